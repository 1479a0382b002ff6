package org.fairprice.sweep.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.Range;
import org.fairprice.internal.Decimals;

/** Reads a user's series of costs, in any of the forms of a points file. */
public final class CostTable {
  private static final String COST = "cost";
  public static final List<String> COLUMNS =
      Stream.concat(Stream.of(COST), RowDates.NAMES.stream()).toList();

  /** A rise by this factor in a quarter, or such a fall at the start, suggests wrong units. */
  private static final double IMPLAUSIBLE_RISE = 10;

  private static final Range USUAL_START = new Range(0.5, true, 2, true);

  private static final Pattern WHOLE = Pattern.compile("^(\\d++)\\.0++$");

  private CostTable() {}

  public static CostSeries read(Source source, Expectation expected, Consumer<String> notes)
      throws IOException {
    try (RowReader reader = RowReader.open(source, expected, notes)) {
      reader.header().require(COST);
      return read(reader, notes);
    }
  }

  private static CostSeries read(RowReader reader, Consumer<String> notes) throws IOException {
    List<RowDates.Column> columns =
        reader.header().names.stream()
            .map(name -> Names.find(name, COLUMNS).orElse(name))
            .map(name -> new RowDates.Column(name, new ArrayList<>()))
            .toList();
    List<Double> costs = new ArrayList<>();
    List<String> places = new ArrayList<>();
    Optional<String> gap = Optional.empty();
    while (reader.next()) {
      if (costs.size() == CostSeries.MAX_QUARTERS) {
        throw reader.refusal("a series may have at most " + CostSeries.MAX_QUARTERS + " quarters");
      }
      costs.add(reader.number(COST, text -> cost(text, costs)));
      places.add(reader.place());
      gap = gap.or(() -> Optional.of(reader.place()).filter(place -> reader.skippedRows()));
      for (int c = 0; c < columns.size(); c++) {
        // Stata and pandas may write whole numbers as 2020.0.
        columns.get(c).cells().add(WHOLE.matcher(reader.text(c)).replaceFirst("$1"));
      }
    }
    RowDates dates = new RowDates(places, notes);
    if (!dates.check(columns.stream().filter(c -> !c.name().equals(COST)).toList())
        && gap.isPresent()) {
      throw new IllegalArgumentException(
          gap.get()
              + ": an empty row above leaves a gap in the quarters; give a cost for every one");
    }
    reader.header().noteUnused(dates.used, COLUMNS);
    if (!USUAL_START.contains(costs.get(0))) {
      notes.accept(
          "Warning: %s: cost starts at %s times its old level. For a rise of 5%%, write 1.05."
              .formatted(places.get(0), Decimals.exact(costs.get(0))));
    }
    return CostSeries.of(costs.stream().mapToDouble(cost -> cost).toArray());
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
