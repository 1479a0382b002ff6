package org.fairprice.sweep.internal.input.dates;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.input.NumberText;

/**
 * Reads the dates that can mean only one thing, from text in lower case. A date becomes its month,
 * counted from January of the year 0. A month with no year is in the year 0, and one whose year has
 * two digits is negative until it is given a century.
 */
final class DateText {
  static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
  static final String TIME = "(?:[ t]\\d.*)?";
  static final int FIRST_YEAR = 1800;
  static final int CENTURY = 1200;

  private static final int LAST_YEAR = 2300;
  private static final String GAP = "[-_:/.,' ]*+";
  private static final String Q = "(?:q|qtr|quarter|t|k)";
  private static final String MONTH_NAME = "(?<month>\\p{L}{3,})";
  private static final List<String> NUMERALS = List.of("i", "ii", "iii", "iv");

  /** How each month's name starts in English and the larger languages of western Europe. */
  private static final List<Pattern> MONTH_NAMES =
      Stream.of(
              "jan|jän|ene|gen",
              "f[eé][bv]",
              "m[aä]r|mrz|mrt",
              "a[pvb]r",
              "ma[yig]|mei",
              "jun|juin|giu",
              "jul|juil|lug",
              "aug|aoû|ago",
              "se[pt]",
              "o[cktu]t",
              "nov",
              "d[eéi][cz]")
          .map(Pattern::compile)
          .toList();

  private static final List<Pattern> FORMS =
      Stream.of(
              YEAR + GAP + Q + " ?0?(?<quarter>[1-4])",
              YEAR + GAP + "q?(?<quarter>i{1,3}|iv)",
              "(?<year>\\d{4}):(?<quarter>[1-4])",
              Q + " ?(?<quarter>[1-4])" + GAP + YEAR,
              "(?<quarter>[1-4])(?:st|nd|rd|th)? ?" + Q + GAP + YEAR,
              "(?<year>\\d{4})[- ]?m(?<month>\\d\\d?)",
              "(?<year>\\d{4})[-/.:](?<month>\\d\\d?)[-/.]\\d\\d?" + TIME,
              "(?<year>(?:18|19|20)\\d\\d)(?<month>\\d\\d)[0-3]\\d",
              "(?:\\d\\d?[-. ]*)?"
                  + MONTH_NAME
                  + GAP
                  + "(?:\\d\\d?,? )?"
                  + YEAR
                  + "(?: \\d\\d:.*)?",
              "(?<year>\\d{4})" + GAP + MONTH_NAME + "\\.?(?:[- ]\\d\\d?)?")
          .map(Pattern::compile)
          .toList();

  private static final Pattern BARE_MONTH =
      Pattern.compile(
          "m(0?[1-9]|1[0-2])|(\\p{L}{3}|(?:jan|febr)uary|march|april|ju(?:ne|ly)|august|sept|\\p{L}{3,6}ber)");
  private static final Pattern UTC =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[ t](\\d\\d:\\d\\d:\\d\\d)[.\\d]*+(?:z|\\+00:?00)");

  private DateText() {}

  /** The month of a date; NaN if the text is no date, or needs a {@link Notation}. */
  static double month(String text) {
    Matcher match = UTC.matcher(text);
    if (match.matches()) {
      try {
        return monthOfUtc(LocalDateTime.parse(match.group(1) + "T" + match.group(2)));
      } catch (DateTimeParseException noSuchDay) {
        return Double.NaN;
      }
    }
    for (Pattern form : FORMS) {
      double month = match.usePattern(form).matches() ? month(match) : Double.NaN;
      if (!Double.isNaN(month)) {
        return month;
      }
    }
    return bareMonth(text);
  }

  /** From 0 to 11 for a month with no year, such as "jan" or "m01"; else NaN. */
  static double bareMonth(String text) {
    Matcher match = BARE_MONTH.matcher(text);
    return match.matches() ? monthOfYear(match.group(match.group(1) == null ? 2 : 1)) : Double.NaN;
  }

  /** The month of a match whose groups are a year, and either a quarter or a month. */
  static double month(Matcher match) {
    String year = match.group("year");
    double month = 12 * Integer.parseInt(year);
    if (match.pattern().pattern().contains("<quarter>")) {
      String quarter = match.group("quarter");
      month +=
          3
              * (NUMERALS.contains(quarter)
                  ? NUMERALS.indexOf(quarter)
                  : Integer.parseInt(quarter) - 1);
    } else {
      month += monthOfYear(match.group("month"));
    }
    if (year.length() == 2) {
      return month - CENTURY;
    }
    // Simulations are dated 0001Q1, but a bare number is a date only in a likely year.
    return NumberText.looksNumeric(match.group()) ? ifLikely(month) : month;
  }

  static double month(LocalDate date) {
    return ifLikely(12.0 * date.getYear() + date.getMonthValue() - 1);
  }

  /**
   * Programs write a local date as the time in Greenwich at which that day began, or as its last
   * second. Either is within half a day of the same moment in Greenwich's own day.
   */
  static double monthOfUtc(LocalDateTime time) {
    boolean endsDay = time.getMinute() == 59 && time.getSecond() == 59;
    return month(time.plusHours(endsDay ? -12 : 11).toLocalDate());
  }

  /** The month itself if it is in a year that data could have; else NaN. */
  static double ifLikely(double month) {
    return month >= 12 * FIRST_YEAR && month < 12 * LAST_YEAR ? month : Double.NaN;
  }

  /** The month in the calendar, or NaN. A year of two digits is taken from 1950 to 2049. */
  static double inCalendar(double month) {
    if (month < 0) {
      return month + CENTURY * (month < -CENTURY / 2.0 ? 21 : 20);
    }
    return month >= 12 * FIRST_YEAR ? month : Double.NaN;
  }

  private static double monthOfYear(String text) {
    int month =
        Character.isDigit(text.charAt(0))
            ? Integer.parseInt(text) - 1
            : IntStream.range(0, 12)
                .filter(m -> MONTH_NAMES.get(m).matcher(text).lookingAt())
                .findFirst()
                .orElse(-1);
    return month >= 0 && month < 12 ? month : Double.NaN;
  }
}
