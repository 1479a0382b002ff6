package org.fairprice.sweep.internal.input.dates;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.sweep.internal.input.NumberText;

/**
 * The ways to read a date that could mean several things. One notation must fit a whole column; of
 * two that fit equally well, the earlier one here is taken.
 */
enum Notation {
  /** Quarters counted from any start, as in 0, 1, 2 or Q1, Q2. */
  QUARTER_COUNT("q?(.+)"),
  /** 4/1/2020 is in April. */
  MONTH_FIRST("(?<month>\\d\\d?)[-/.]\\d\\d?[-/.]" + DateText.YEAR + DateText.TIME),
  /** 4/1/2020 is in January. */
  DAY_FIRST("\\d\\d?[-/.](?<month>\\d\\d?)[-/.]" + DateText.YEAR + DateText.TIME),
  /** 2020.25 is the second quarter. */
  YEAR_AND_FRACTION("(\\d{4}([.,]\\d+)?)"),
  /** 2020-04, 2020:4 and 202004 are in April. */
  YEAR_AND_MONTH("(?<year>\\d{4})(?:[-/: ]|[.,]?(?=\\d\\d))(?<month>\\d\\d?)"),
  /** 2020.4 and 20204 are the fourth quarter. */
  YEAR_AND_QUARTER("(?<year>\\d{4})(?:[.,]|(?=\\d$))(?<quarter>[1-4])0*"),
  /** 2020:04, 202004 and 20.4 are the fourth quarter, in a column that turns from 4 to 1. */
  YEAR_AND_PERIOD(DateText.YEAR + "[-/:.,_ ]?0?(?<quarter>[1-4])"),
  /** 4/2020 is the fourth quarter, in such a column. */
  PERIOD_AND_YEAR("0?(?<quarter>[1-4])[-/:.,_ ](?<year>\\d{4})"),
  /** 20-04-01 and 200401 are in April 2020. */
  SHORT_YEAR_FIRST("(?<year>\\d\\d)([-/.]?)(?<month>\\d\\d)\\2\\d\\d"),
  /** 04/2020 is in April. */
  MONTH_AND_YEAR("(?<month>\\d\\d?)[-/.](?<year>\\d{4})"),
  /** R's days since 1970, which show themselves by starting or ending each quarter. */
  DAYS_SINCE_1970("(-?\\d{1,5})"),
  /** The same for the days of Stata and SAS. */
  DAYS_SINCE_1960("(-?\\d{1,5})"),
  /** A spreadsheet's days since 1900, from 1941 on: a smaller number is likelier something else. */
  SPREADSHEET_DAYS("((1[5-9]|[2-9]\\d)\\d{3}([.,]\\d+)?)"),
  /** The time since 1970, as pandas writes it in JSON. The next three are its other units. */
  MILLISECONDS("(.+)"),
  SECONDS("(.+)"),
  MICROSECONDS("(.+)"),
  NANOSECONDS("(.+)"),
  /** Days counted from a start that the file does not tell, as MATLAB does. */
  DAY_COUNT("(.+)");

  private static final LocalDate SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30);
  private static final double DAYS_IN_A_MONTH = 365.25 / 12;

  private final Pattern pattern;

  Notation(String regex) {
    pattern = Pattern.compile(regex);
  }

  /** Whether its dates only tell how far apart they are, and have no place in the calendar. */
  boolean isCount() {
    return this == QUARTER_COUNT || this == DAY_COUNT;
  }

  /** Whether a single date, such as a flag's, may be in it. The others need a column's evidence. */
  boolean standsAlone() {
    return switch (this) {
      case QUARTER_COUNT, DAY_COUNT, YEAR_AND_PERIOD, PERIOD_AND_YEAR, SHORT_YEAR_FIRST -> false;
      case DAYS_SINCE_1970, DAYS_SINCE_1960 -> false;
      case MILLISECONDS, SECONDS, MICROSECONDS, NANOSECONDS -> false;
      default -> true;
    };
  }

  /** The month of some text in lower case, as {@link DateText} counts it; NaN if it has none. */
  double month(String text) {
    Matcher match = pattern.matcher(text);
    if (!match.matches()) {
      return Double.NaN;
    }
    return switch (this) {
      case QUARTER_COUNT -> 3 * number(match);
      case DAY_COUNT -> number(match) / DAYS_IN_A_MONTH;
      // A fraction such as .083 falls a little short of the month that it stands for.
      case YEAR_AND_FRACTION -> DateText.ifLikely(Math.floor(12 * number(match) + 0.1));
      case SPREADSHEET_DAYS -> DateText.month(SPREADSHEET_DAY_ZERO.plusDays((long) number(match)));
      case DAYS_SINCE_1970 -> edgeOfQuarter(1970, number(match));
      case DAYS_SINCE_1960 -> edgeOfQuarter(1960, number(match));
      case SECONDS -> sinceEpoch(number(match));
      case MILLISECONDS -> sinceEpoch(number(match) / 1e3);
      case MICROSECONDS -> sinceEpoch(number(match) / 1e6);
      case NANOSECONDS -> sinceEpoch(number(match) / 1e9);
      default -> DateText.month(match);
    };
  }

  /** The month of a day that is counted from this year, if it is a quarter's first or last. */
  private static double edgeOfQuarter(int year, double days) {
    LocalDate day = LocalDate.of(year, 1, 1).plusDays((long) days);
    return day.get(IsoFields.DAY_OF_QUARTER) == 1
            || day.plusDays(1).get(IsoFields.DAY_OF_QUARTER) == 1
        ? DateText.month(day)
        : Double.NaN;
  }

  private static double number(Matcher match) {
    String numeral = match.group(1).replace(',', '.');
    return NumberText.isNumber(numeral) ? NumberText.parse(numeral) : Double.NaN;
  }

  /**
   * Dates fall on a whole minute, or just before one, which tells them from other large numbers.
   */
  private static double sinceEpoch(double seconds) {
    double early = 60 * Math.ceil(seconds / 60) - seconds;
    if (!(Math.abs(seconds) < 1e11 && early <= 1)) {
      return Double.NaN;
    }
    return DateText.monthOfUtc(
        LocalDateTime.ofEpochSecond(
            Math.round(seconds + early) - (early > 0 ? 1 : 0), 0, ZoneOffset.UTC));
  }
}
