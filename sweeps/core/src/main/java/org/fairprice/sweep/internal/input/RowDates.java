package org.fairprice.sweep.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.input.Dates.Reading;

/**
 * Finds what dates the rows of a series, and refuses rows that are not successive quarters. A
 * column that is named for dates decides. Without one, or if it merely counts, every column that
 * holds dates is checked, and one must fit: the others may be days of publication.
 */
final class RowDates {
  private static final String QUARTER = "quarter";
  private static final String MONTH = "month";
  private static final String YEAR = "year";

  /** The names that mean dates, the most telling first. */
  static final List<String> NAMES =
      List.of(
          "date", "observation_date", "time_period", MONTH, QUARTER, "period", "time", "t", YEAR);

  private static final String A_YEAR = "(18|19|2[0-2])\\d\\d";

  private final List<String> places;
  private final Consumer<String> notes;
  private boolean warned;

  /** The names of the columns that were found to date the rows. */
  final List<String> used = new ArrayList<>();

  /** The first row's quarter, if the dates were found to be of the calendar. */
  Optional<Quarter> start = Optional.empty();

  /** One of a table's columns. */
  record Column(String name, List<String> cells) {
    boolean isNamed() {
      return NAMES.contains(name);
    }

    boolean all(String regex) {
      return cells.stream().allMatch(Pattern.compile(regex).asMatchPredicate());
    }

    boolean counts() {
      return Dates.isCount(cells.get(0));
    }

    /** Bare numbers may be anything, so they must also move as a calendar does. */
    boolean holdsDates() {
      if (Header.isLabel(name) && Dates.isDate(cells.get(0))) {
        return true;
      }
      // One date throughout is a vintage or a base period.
      if (Set.copyOf(cells).size() == 1 || !most(0, row -> Dates.isDate(cells.get(row)))) {
        return false;
      }
      Set<Double> steps = all(A_YEAR) ? Set.of(0.0, 12.0) : Set.of(1.0, 3.0, 12.0);
      return all("\\d{8}")
          || !most(0, row -> TextLayout.looksNumeric(cells.get(row)))
          || Arrays.stream(Reading.values())
              .anyMatch(way -> most(1, row -> steps.contains(Math.abs(step(row, 1, way)))));
    }

    double step(int row, int back, Reading way) {
      return Dates.months(cells.get(row), way, false)
          - Dates.months(cells.get(row - back), way, false);
    }

    boolean most(int from, IntPredicate test) {
      return 2 * IntStream.range(from, cells.size()).filter(test).count() > cells.size() - from;
    }

    /** If its cells are quarters or months of a year, the letter that they lack, as in 2020 Q1. */
    Optional<String> partPrefix() {
      String key = Names.key(name);
      if (cells.get(0).matches("(?i)q\\d\\d?") || Dates.isMonth(cells.get(0))) {
        return Optional.of("");
      } else if (key.startsWith("mon") && all("0?[1-9]|1[0-3]")) {
        return Optional.of("M");
      }
      boolean quarters = key.matches("q|qtr|quart(er|al)") || (isNamed() && all("0?[1-4]"));
      return quarters && counts() ? Optional.of("Q") : Optional.empty();
    }
  }

  /** {@code places} names each row in messages. */
  RowDates(List<String> places, Consumer<String> notes) {
    this.places = places;
    this.notes = notes;
  }

  /** Whether the dates show every quarter to be there. If they show otherwise, it throws. */
  boolean check(List<Column> table) {
    List<Column> columns = new ArrayList<>(table);
    columns.sort(
        Comparator.comparingInt(c -> c.isNamed() ? NAMES.indexOf(c.name()) : NAMES.size()));
    joinYears(columns);
    Optional<Column> named =
        columns.stream().filter(c -> c.isNamed() && !c.name().equals(YEAR)).findFirst();
    named.ifPresent(this::require);
    if (named.filter(c -> !c.counts() || c.name().equals(QUARTER)).isPresent()) {
      return true;
    }
    List<IllegalArgumentException> faults = new ArrayList<>();
    for (Column column : columns) {
      boolean years = column.name().equals(YEAR);
      try {
        if (column.all(A_YEAR)
            && Set.copyOf(column.cells()).size() < places.size()
            && (years ? named.isPresent() : column.holdsDates())) {
          requireFourToAYear(column);
        } else if (column.holdsDates() || (years && named.isEmpty())) {
          require(column);
          return true;
        }
      } catch (IllegalArgumentException e) {
        faults.add(e);
      }
    }
    if (!faults.isEmpty()) {
      throw faults.get(0);
    }
    if (named.isEmpty()) {
      columns.forEach(this::warnIfInDoubt);
    }
    return named.isPresent();
  }

  /** A column of years and one of quarters or months become one column of dates. */
  private void joinYears(List<Column> columns) {
    Optional<Column> years =
        columns.stream()
            .filter(c -> c.name().equals(YEAR) ? !c.counts() : c.all(A_YEAR) && c.holdsDates())
            .findFirst();
    for (Column part : List.copyOf(columns)) {
      String prefix = part.partPrefix().orElse(null);
      if (prefix != null && (years.isPresent() || (prefix.equals("M") && !part.isNamed()))) {
        List<String> dates = new ArrayList<>();
        for (String cell : part.cells()) {
          dates.add(years.map(y -> y.cells().get(dates.size()) + " ").orElse("") + prefix + cell);
        }
        columns.set(columns.indexOf(part), new Column(part.name(), dates));
        years.filter(columns::remove).ifPresent(y -> used.add(y.name()));
        return;
      }
    }
  }

  private void require(Column column) {
    used.add(column.name());
    if (column.counts() && List.of(MONTH, YEAR).contains(column.name())) {
      throw refusal(
          column,
          0,
          "the rows count %ss, but the model is quarterly; give one row a quarter"
              .formatted(column.name()));
    }
    QuarterlyOrder order = new QuarterlyOrder();
    for (int row = 0; row < places.size(); row++) {
      try {
        String cell = column.cells().get(row);
        // A cell such as 2020Q5 is a wrong date, to be refused, and not one in an unknown form.
        if (column.isNamed() || Dates.isDate(cell) || cell.matches("(?i).*\\d ?[qm]\\d+")) {
          order.accept(cell);
        } else {
          order.skip();
          warn(row, Names.show(cell) + " cannot be read as a date");
        }
      } catch (IllegalArgumentException e) {
        throw refusal(column, row, String.valueOf(e.getMessage()));
      }
    }
    start = order.latest().map(last -> last.plus(1 - places.size()));
    String first = column.cells().get(0);
    if (column.counts() && Dates.months(first, Reading.MONTH_FIRST, true) != 0) {
      notes.accept(
          "%s: the first row, %s, is quarter 0 of the result."
              .formatted(places.get(0), Names.show(first)));
    }
  }

  private void requireFourToAYear(Column years) {
    used.add(years.name());
    for (int row = 1; row < places.size(); row++) {
      for (int back = 1; back <= Math.min(4, row); back++) {
        double months = years.step(row, back, Reading.MONTH_FIRST);
        if (months != 12 && (months != 0 || back == 4)) {
          throw refusal(years, row, "the years must run forward, with four rows to each");
        }
      }
    }
  }

  /** Row numbers skip where rows were filtered out, which may or may not leave a gap in time. */
  private void warnIfInDoubt(Column column) {
    List<String> cells = column.cells();
    if (Header.isLabel(column.name()) && column.all("\\d{1,9}")) {
      IntStream.range(1, cells.size())
          .filter(row -> Long.parseLong(cells.get(row)) != Long.parseLong(cells.get(row - 1)) + 1)
          .forEach(row -> warn(row, "the row numbers skip"));
    } else if (Set.copyOf(cells).size() > 1
        && column.all("(.*\\D)?" + A_YEAR + "(\\D.*)?")
        && cells.stream().noneMatch(TextLayout::looksNumeric)) {
      warn(0, Names.show(cells.get(0)) + " cannot be read as a date");
    }
  }

  private void warn(int row, String doubt) {
    if (!warned) {
      notes.accept(
          "Warning: %s: %s, but each row is taken for the next quarter."
              .formatted(places.get(row), doubt));
    }
    warned = true;
  }

  private IllegalArgumentException refusal(Column column, int row, String reason) {
    String advice =
        column.isNamed() || Header.isLabel(column.name())
            ? ""
            : ". If %s does not date the rows, remove it, or name the column that does with --rename OLD=quarter."
                .formatted(Names.show(column.name()));
    return new IllegalArgumentException(places.get(row) + ": " + reason + advice);
  }
}
