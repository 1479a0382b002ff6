package org.fairprice.sweep.internal.input;

import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the ways in which people date a row, as a count of months. */
final class Dates {
  private static final List<String> MONTHS =
      Arrays.stream(Month.values()).map(month -> month.name().toLowerCase(Locale.ROOT)).toList();

  /** A smaller number counts quarters. A larger is a year, or a spreadsheet's count of days. */
  private static final int FIRST_YEAR = 1800;

  private static final int LAST_YEAR = 2300;
  private static final int FIRST_DAY_COUNT = 15_000;
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  private static final String TIME = "(?:[ t]\\d.*)?";
  private static final Pattern YEAR_QUARTER =
      Pattern.compile("(\\d{4})(?:[-_:/. ]*q ?0?|:)([1-4])");
  private static final Pattern PACKED_QUARTER = Pattern.compile("((?:19|20)\\d\\d)([1-4])");
  private static final Pattern PACKED_MONTH =
      Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(?:\\d\\d)?");
  private static final Pattern QUARTER_YEAR =
      Pattern.compile("(?=\\d?q)q?([1-4])q?[-_/. ]*(\\d{4})");
  private static final Pattern YEAR_MONTH =
      Pattern.compile(
          "(\\d{4})(?:[-/:]|[- ]?m|\\.(?=\\d+\\.))(\\d\\d?)(?:[-/.]\\d\\d?" + TIME + ")?");
  private static final Pattern DAY_AND_MONTH =
      Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d)" + TIME);
  private static final Pattern MONTH_NAME =
      Pattern.compile("(?:\\d\\d?[- ]?)?([a-z]{3})[a-z]*[-. ]*(?:\\d\\d?, )?(\\d{4}|\\d\\d)");
  private static final Pattern YEAR_MONTH_NAME =
      Pattern.compile("(\\d{4})[-_/. ]*([a-z]{3})[a-z]*\\.?(?:[- ]\\d\\d?)?");

  /** The ways to read an ambiguous date. The same way must fit every row of a file. */
  enum Reading {
    /** 4/1/2020 is in April; 2020 is a year, and 2020.25 its second quarter. */
    MONTH_FIRST,
    /** 4/1/2020 is in January; 2020.2 and 20202 are the year's second quarter. */
    DAY_FIRST
  }

  private Dates() {}

  /**
   * The months since the year 0, or three for each quarter of a plain count; NaN if this is no
   * date. A month with no year is in the year 0.
   *
   * @param counting whether the file began with a plain count, which may then grow as large as a
   *     year
   */
  static double months(String cell, Reading reading, boolean counting) {
    String text = cell.toLowerCase(Locale.ROOT);
    Matcher m = YEAR_QUARTER.matcher(text);
    if (m.matches() || (reading == Reading.DAY_FIRST && m.usePattern(PACKED_QUARTER).matches())) {
      return 12 * number(m, 1) + 3 * (number(m, 2) - 1);
    } else if (m.usePattern(QUARTER_YEAR).matches()) {
      return 12 * number(m, 2) + 3 * (number(m, 1) - 1);
    } else if (m.usePattern(YEAR_MONTH).matches() || m.usePattern(PACKED_MONTH).matches()) {
      return inMonth(number(m, 1), number(m, 2));
    } else if (m.usePattern(DAY_AND_MONTH).matches()) {
      return inMonth(number(m, 3), number(m, reading == Reading.DAY_FIRST ? 2 : 1));
    } else if (m.usePattern(MONTH_NAME).matches()) {
      return inMonth(number(m, 2), month(m.group(1)));
    } else if (m.usePattern(YEAR_MONTH_NAME).matches()) {
      return inMonth(number(m, 1), month(m.group(2)));
    } else if (isMonth(text)) {
      return month(text) - 1;
    }
    String numeral = text.replace(',', '.').replaceFirst("^q", "");
    if (!NumberText.isNumber(numeral)) {
      return Double.NaN;
    }
    return counting
        ? 3 * NumberText.parse(numeral)
        : fromNumber(NumberText.parse(numeral), reading);
  }

  /** Whether a first row's date is a plain count of quarters. */
  static boolean isCount(String cell) {
    String numeral = cell.replace(',', '.').replaceFirst("^[qQ]", "");
    return NumberText.isNumber(numeral) && NumberText.parse(numeral) < FIRST_YEAR;
  }

  /** Whether a cell is a date of the calendar, and no plain count. */
  static boolean isDate(String cell) {
    return !isCount(cell) && !Double.isNaN(months(cell, Reading.DAY_FIRST, false));
  }

  /** Whether a count of {@link #months} has a year, as a bare month and NaN have not. */
  static boolean isInCalendar(double months) {
    return months >= 12 * FIRST_YEAR;
  }

  /** Whether a cell names a month and no year, as Jan and M01 do. */
  static boolean isMonth(String cell) {
    return month(cell.toLowerCase(Locale.ROOT)) > 0;
  }

  /** From 1 to 12, or 0 if the text is no month. */
  private static int month(String text) {
    return IntStream.rangeClosed(1, 12)
        .filter(
            n ->
                (text.length() >= 3 && MONTHS.get(n - 1).startsWith(text))
                    || text.equals("m" + n)
                    || text.equals("m0" + n))
        .findFirst()
        .orElse(0);
  }

  private static double fromNumber(double value, Reading reading) {
    // In JSON, pandas writes a date as the milliseconds since 1970.
    boolean millis = value >= 1e11 && value < 1e13;
    if (millis || (value >= FIRST_DAY_COUNT && value < 10 * FIRST_DAY_COUNT)) {
      LocalDate date =
          millis
              ? LocalDate.ofEpochDay(Math.round(value / 86_400_000))
              : DAY_ZERO.plusDays((long) value);
      return inMonth(date.getYear(), date.getMonthValue());
    }
    if (value > LAST_YEAR) {
      return Double.NaN;
    }
    double year = Math.floor(value);
    return Math.rint(
        reading == Reading.MONTH_FIRST ? 12 * value : 12 * year + 30 * (value - year) - 3);
  }

  /** A year of two digits is taken from 1970 to 2069. */
  private static double inMonth(double year, double month) {
    double full = year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
    return month >= 1 && month <= 12 ? 12 * full + month - 1 : Double.NaN;
  }

  private static double number(Matcher matcher, int group) {
    return Double.parseDouble(matcher.group(group));
  }
}
