package org.fairprice.sweep.internal.input.series;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.Range;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.TableSource;
import org.fairprice.sweep.internal.input.columns.RowReader;
import org.fairprice.sweep.internal.input.dates.DateColumn;

/** Reads a user's series of costs, in any of the forms of a points file. */
public final class CostTable {
  public static final String COST = "cost";
  public static final List<String> COLUMNS =
      Stream.concat(Stream.of(COST), DateColumn.NAMES.stream()).toList();

  private static final SeriesTable.Kind KIND =
      new SeriesTable.Kind(List.of(COST), "the cost", "give a cost for every one", true);

  /** A rise by this factor in a quarter, or such a fall at the start, suggests wrong units. */
  private static final double IMPLAUSIBLE_RISE = 10;

  /** A first cost outside this range gets a warning. */
  private static final Range USUAL_START = new Range(0.5, true, 2, true);

  private CostTable() {}

  public static QuarterlySeries read(
      TableSource source, Expectation expected, Consumer<String> notes) throws IOException {
    try (RowReader reader = RowReader.open(source, expected, notes)) {
      reader.header().require(COST);
      SeriesTable.Cell cell = (name, earlier) -> reader.number(name, text -> cost(text, earlier));
      SeriesTable table = SeriesTable.read(reader, KIND, KIND.names(), cell, notes);
      double first = table.series().value(COST, 0);
      if (!USUAL_START.contains(first)) {
        notes.accept(
            "Warning: %s: cost starts at %s times its old level. For a rise of 5%%, write 1.05."
                .formatted(table.places().get(0), Decimals.exact(first)));
      }
      return table.series();
    }
  }

  private static double cost(String text, List<Double> earlier) {
    double cost = NumberText.parse(text);
    if (!Range.above(0).contains(cost)) {
      throw new IllegalArgumentException(
          Names.show(text)
              + " must be > 0. Cost is a ratio to its old level: 1 is no change, and 0.95 a fall of 5%.");
    }
    if (earlier.isEmpty() && cost <= 1 / IMPLAUSIBLE_RISE) {
      throw new IllegalArgumentException(
          Names.show(text)
              + " would take nine tenths or more off cost, and the first must be > 0.1. For a rise of 5%, write 1.05.");
    }
    double before = earlier.isEmpty() ? 1 : earlier.get(earlier.size() - 1);
    if (cost >= IMPLAUSIBLE_RISE * before) {
      throw new IllegalArgumentException(
          "%s would multiply cost by %s in one quarter, and the limit is below %s. If this is an index or a price, divide every row by its level before the change: 100, 104, 103 become 1, 1.04, 1.03."
              .formatted(
                  Names.show(text),
                  Decimals.rounded(cost / before, 4),
                  Decimals.exact(IMPLAUSIBLE_RISE)));
    }
    return cost;
  }
}
