package org.fairprice.sweep.internal.input.dates;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;

/** A column's cells as dates, in the notation that suits the whole column best. */
final class Timeline {
  /** Longer text is a note, and is not searched for a date. */
  private static final int MAX_LENGTH = 60;

  private final List<String> cells;
  private final Notation notation;

  /** Each cell's month, or NaN. */
  private final double[] months;

  /** The positions of the cells that are dates. */
  private final int[] dated;

  private final boolean hasNoYears;

  private Timeline(List<String> cells, List<String> texts, double[] plain, Notation notation) {
    this.cells = cells;
    this.notation = notation;
    months = new double[plain.length];
    for (int row = 0; row < months.length; row++) {
      // A column may mix plain dates only with a notation that needs no evidence of its own.
      double month = notation.month(texts.get(row));
      months[row] = Double.isNaN(month) && notation.standsAlone() ? plain[row] : month;
    }
    dated = IntStream.range(0, months.length).filter(this::isDated).toArray();
    hasNoYears =
        Arrays.stream(dated).noneMatch(row -> Double.isNaN(DateText.bareMonth(texts.get(row))));
  }

  /**
   * The best notation reads the most cells, and only then has the most quarterly steps. Otherwise
   * the first four months of each year could pass for its quarters.
   */
  static Timeline of(List<String> cells) {
    List<String> texts =
        cells.stream()
            .map(
                cell ->
                    cell.length() > MAX_LENGTH
                        ? ""
                        : NumberText.normalise(cell).toLowerCase(Locale.ROOT))
            .toList();
    double[] plain = texts.stream().mapToDouble(DateText::month).toArray();
    return Arrays.stream(Notation.values())
        .map(notation -> new Timeline(cells, texts, plain, notation))
        .filter(Timeline::isCredible)
        .min(
            Comparator.comparingInt((Timeline line) -> -line.dated.length)
                .thenComparingLong(line -> -line.steps(step -> step == 3))
                .thenComparingLong(line -> line.steps(step -> step == 0)))
        .orElseThrow();
  }

  /** Some notations would read almost any number, and so need evidence from the column. */
  private boolean isCredible() {
    return switch (notation) {
      case QUARTER_COUNT -> dated.length > 0 && months[dated[0]] < 3 * DateText.FIRST_YEAR;
      case DAY_COUNT -> dated.length > 1 && steps(step -> step != 3) == 0;
      case DAYS_SINCE_1970 -> dated.length > 3;
      // Stata's first days of quarters are a spreadsheet's last days, 60 years earlier. Few samples
      // end before 1967, so that is where the one reading gives way to the other.
      case DAYS_SINCE_1960 -> dated.length > 3 && months[dated[dated.length - 1]] < 12 * 2027;
      case YEAR_AND_PERIOD, PERIOD_AND_YEAR ->
          IntStream.range(1, dated.length)
              .anyMatch(k -> step(k) == 3 && months[dated[k]] % 12 == 0);
      default -> true;
    };
  }

  boolean isDated(int row) {
    return !Double.isNaN(months[row]);
  }

  /** Whether there are dates both above and below a row. */
  boolean surrounds(int row) {
    return dated.length > 0 && dated[0] < row && row < dated[dated.length - 1];
  }

  /** How many cells are dates. */
  int size() {
    return dated.length;
  }

  boolean isCount() {
    return notation.isCount();
  }

  /** The first date, if it is a count that does not start at 0. */
  Optional<String> shiftedStart() {
    return Optional.of(dated[0]).filter(row -> isCount() && months[row] != 0).map(cells::get);
  }

  /** How many of the steps from one date to the next, in months, pass a test. */
  long steps(DoublePredicate test) {
    return IntStream.range(1, dated.length).mapToDouble(this::step).filter(test).count();
  }

  /**
   * The months from date k - 1 to date k. Months with no year, and years with no century, wrap
   * around.
   */
  private double step(int k) {
    double before = months[dated[k - 1]];
    double after = months[dated[k]];
    if (isCount()) {
      // A quarter has from 89 to 92 days.
      return Math.abs(after - before - 3) < 0.1 ? 3 : after - before;
    } else if (hasNoYears) {
      return (after - before + 12) % 12;
    }
    return Math.min(before, after) < 0
        ? Math.IEEEremainder(after - before, DateText.CENTURY)
        : after - before;
  }

  /** The quarter of the last date, if the dates have a place in the calendar. */
  Optional<Quarter> last() {
    double month = DateText.inCalendar(months[dated[dated.length - 1]]);
    return isCount() || Double.isNaN(month)
        ? Optional.empty()
        : Optional.of(Quarter.ofMonth(month));
  }

  /** A date that is not one quarter after the date before it. */
  record Fault(int row, String reason) {}

  /** The first such date. {@code gapAdvice} tells how to fill a missing quarter. */
  Optional<Fault> firstFault(String gapAdvice) {
    for (int k = 1; k < dated.length; k++) {
      if (step(k) != 3) {
        String before = cells.get(dated[k - 1]);
        String reason =
            "%s follows %s: %s"
                .formatted(
                    Names.show(cells.get(dated[k])),
                    Names.show(before),
                    explain(step(k), before, gapAdvice));
        return Optional.of(new Fault(dated[k], reason));
      }
    }
    return Optional.empty();
  }

  private String explain(double step, String before, String gapAdvice) {
    if (step < 0) {
      return "the rows must run forward in time, one to a quarter"
          + (isCount() && step == -9
              ? ". If these are quarters of years, add a column named year, or use --rename OLD=year."
              : "");
    } else if (step == 0) {
      return before.matches("\\d{4}") && !isCount()
          ? "a year has more than one row; name the column of its quarters with --rename OLD=quarter"
          : "a quarter has more than one row; keep one, or their average";
    } else if (step == 1 && !isCount()) {
      return "the dates are monthly, but the model is quarterly; average each quarter's three months";
    } else if (step == 12 && !isCount()) {
      return "the dates are a year apart, but the model is quarterly; give a row for every quarter";
    }
    return step < 3
        ? "the rows are less than a quarter apart; give one row a quarter"
        : "there is a gap in the quarters; " + gapAdvice;
  }
}
