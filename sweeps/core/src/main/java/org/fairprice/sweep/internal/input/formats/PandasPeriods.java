package org.fairprice.sweep.internal.input.formats;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * In Parquet, pandas stores a period as a count from 1970, and its length only in the footer. Taken
 * for bare counts, months would pass for quarters.
 */
final class PandasPeriods {
  private static final List<String> MONTHS =
      List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

  private PandasPeriods() {}

  /** If a column holds periods, what gives the date on which each one ends. */
  static Optional<LongFunction<Object>> of(String column, Map<String, String> footer) {
    Matcher type =
        Pattern.compile(
                "\"field_name\": \"%s\",[^{}]*\"numpy_type\": \"period\\[([AYQMD])(?:-(\\w+))?]"
                    .formatted(Pattern.quote(column)))
            .matcher(footer.getOrDefault("pandas", ""));
    if (!type.find()) {
      return Optional.empty();
    }
    // A fiscal year is named for the year in which it ends, and here is the month of that end.
    YearMonth end = YearMonth.of(1970, 1).plusMonths(MONTHS.indexOf(String.valueOf(type.group(2))));
    return Optional.of(
        switch (type.group(1)) {
          case "Q" -> count -> end.plusMonths(3 * count - 9).atEndOfMonth();
          case "M" -> count -> YearMonth.of(1970, 1).plusMonths(count).atEndOfMonth();
          case "D" -> LocalDate::ofEpochDay;
          default -> count -> end.plusYears(count).atEndOfMonth();
        });
  }
}
