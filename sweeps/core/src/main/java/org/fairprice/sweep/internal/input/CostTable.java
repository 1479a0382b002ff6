package org.fairprice.sweep.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.Range;
import org.fairprice.internal.Decimals;

/** Reads a user's series of costs, in any of the forms of a points file. */
public final class CostTable {
  private static final String COST = "cost";
  private static final String QUARTER = "quarter";
  private static final String YEAR = "year";
  private static final String MONTH = "month";

  /** Of the columns after the first, which date the rows, the earliest that is there is checked. */
  public static final List<String> COLUMNS =
      List.of(
          COST,
          "date",
          "observation_date",
          "time_period",
          MONTH,
          QUARTER,
          "period",
          "time",
          "t",
          YEAR);

  /**
   * A rise by this factor in one quarter, or such a fall at the start, is taken for a mistake of
   * units.
   */
  private static final double IMPLAUSIBLE_RISE = 10;

  private static final Range USUAL_START = new Range(0.5, true, 2, true);

  private final RowReader reader;
  private final QuarterlyOrder order = new QuarterlyOrder();
  private final List<Double> costs = new ArrayList<>();
  private final Consumer<String> notes;
  private double rowNumber = Double.NaN;
  private boolean warned;

  private CostTable(RowReader reader, Consumer<String> notes) {
    this.reader = reader;
    this.notes = notes;
  }

  /** {@code columns} names those of a file with no header. */
  public static CostSeries read(
      Path file, List<String> columns, Dialect dialect, Consumer<String> notes) throws IOException {
    try (RowReader reader =
        RowReader.open(file, Expectation.withoutKeeping(COLUMNS, columns, dialect), notes)) {
      if (!reader.has(COST)) {
        throw new IllegalArgumentException(UserFile.name(file) + " has no column named cost");
      }
      CostTable table = new CostTable(reader, notes);
      while (reader.next()) {
        table.takeRow();
      }
      return CostSeries.of(table.costs.stream().mapToDouble(cost -> cost).toArray());
    }
  }

  private void takeRow() {
    Optional<String> date = date();
    try {
      if (costs.size() == CostSeries.MAX_QUARTERS) {
        throw new IllegalArgumentException(
            "a series may have at most " + CostSeries.MAX_QUARTERS + " quarters");
      }
      if (date.isEmpty() && reader.skippedRows()) {
        throw new IllegalArgumentException(
            "an empty row above leaves a gap in the quarters; give a cost for every one");
      }
      date.ifPresent(order::accept);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(reader.place() + ": " + e.getMessage(), e);
    }
    double cost = reader.number(COST, this::cost);
    if (costs.isEmpty()) {
      noteStart(date, cost);
    }
    costs.add(cost);
  }

  private Optional<String> date() {
    Optional<String> column = COLUMNS.stream().skip(1).filter(reader::has).findFirst();
    if (column.isEmpty()) {
      checkRowNumber();
      // pandas and R write the dates as row labels.
      return reader
          .label()
          .filter(
              label ->
                  !Dates.isCount(label)
                      && !Double.isNaN(Dates.months(label, Dates.Reading.DAY_FIRST, false)));
    }
    String cell = reader.text(column.get());
    boolean month = column.get().equals(MONTH);
    if (reader.has(YEAR) && (month || column.get().equals(QUARTER)) && Dates.isCount(cell)) {
      return Optional.of(
          whole(reader.text(YEAR)) + (month ? "M" : "Q") + whole(cell).replaceFirst("^[qQ]", ""));
    }
    if (Dates.isCount(cell) && (month || column.get().equals(YEAR))) {
      throw new IllegalArgumentException(
          reader.place()
              + ": the rows count "
              + column.get()
              + "s, but the model is quarterly; give one row a quarter");
    }
    return Optional.of(cell);
  }

  /** Row numbers skip where rows were filtered out, which may or may not leave a gap in time. */
  private void checkRowNumber() {
    double number =
        reader
            .label()
            .filter(NumberText::isNumber)
            .filter(Dates::isCount)
            .map(NumberText::parse)
            .orElse(Double.NaN);
    if (Math.abs(number - rowNumber - 1) > 0 && !warned) {
      notes.accept(
          "Warning: "
              + reader.place()
              + ": the row numbers skip, but each row is taken for the next quarter.");
      warned = true;
    }
    rowNumber = number;
  }

  private static String whole(String numeral) {
    return numeral.replaceFirst("\\.0+$", "");
  }

  private double cost(String text) {
    double cost = NumberText.parse(text);
    if (!Range.above(0).contains(cost)) {
      throw new IllegalArgumentException(
          Names.show(text)
              + " must be > 0. Cost is a ratio to its old level: 1 is no change, and 0.95 a fall of 5%.");
    }
    if (costs.isEmpty() && cost <= 1 / IMPLAUSIBLE_RISE) {
      throw new IllegalArgumentException(
          Names.show(text)
              + " would take nine tenths or more off cost, and the first must be > 0.1. For a rise of 5%, write 1.05.");
    }
    double before = costs.isEmpty() ? 1 : costs.get(costs.size() - 1);
    if (cost >= IMPLAUSIBLE_RISE * before) {
      throw new IllegalArgumentException(
          Names.show(text)
              + " would multiply cost by "
              + Decimals.rounded(cost / before, 4)
              + " in one quarter, and the limit is below "
              + Decimals.exact(IMPLAUSIBLE_RISE)
              + ". If this is an index or a price, divide every row by its level before the change: 100, 104, 103 become 1, 1.04, 1.03.");
    }
    return cost;
  }

  private void noteStart(Optional<String> date, double cost) {
    date.filter(
            cell -> Dates.isCount(cell) && Dates.months(cell, Dates.Reading.MONTH_FIRST, true) != 0)
        .ifPresent(
            cell ->
                notes.accept(
                    reader.place()
                        + ": the first row, "
                        + Names.show(cell)
                        + ", is quarter 0 of the result."));
    if (!USUAL_START.contains(cost)) {
      notes.accept(
          "Warning: "
              + reader.place()
              + ": cost starts at "
              + Decimals.exact(cost)
              + " times its old level. For a rise of 5%, write 1.05.");
    }
  }
}
