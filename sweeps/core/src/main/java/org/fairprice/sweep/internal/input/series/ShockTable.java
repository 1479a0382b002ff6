package org.fairprice.sweep.internal.input.series;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.TableSource;
import org.fairprice.sweep.internal.input.columns.Header;
import org.fairprice.sweep.internal.input.columns.RowReader;
import org.fairprice.sweep.internal.input.dates.DateColumn;

/** Reads a user's series of shocks, in any of the forms of a points file. */
public final class ShockTable {
  /** A column may end so, like the parameter that it replaces: monetary_shock. */
  private static final String SUFFIX = "_shock";

  private static final List<String> SPELLINGS =
      Lists.join(
          QuarterlySeries.SHOCKS,
          QuarterlySeries.SHOCKS.stream().map(shock -> shock + SUFFIX).toList());

  public static final List<String> COLUMNS = Lists.join(SPELLINGS, DateColumn.NAMES);

  private static final SeriesTable.Kind KIND =
      new SeriesTable.Kind(
          QuarterlySeries.SHOCKS, "a shock", "give a number, such as 0, for every one", true);

  /**
   * A shock as large as {@code limit} must be a percentage, and one as large as {@code doubt} may
   * be.
   */
  private record Unit(double doubt, double limit, String advice) {
    static final Unit RATE =
        new Unit(
            0.025,
            0.1,
            "It is a fraction per quarter: for one percentage point a year, write 0.0025 or 0.25%.");
    static final Unit LEVEL =
        new Unit(0.25, 1, "It is a fraction: for one percent, write 0.01 or 1%.");

    static Unit of(String shock) {
      return List.of("monetary", "natural_rate").contains(shock) ? RATE : LEVEL;
    }

    double parse(String text) {
      double value = NumberText.parse(text);
      if (Math.abs(value) >= limit) {
        throw new IllegalArgumentException(
            "%1$s must be above -%2$s and below %2$s. %3$s"
                .formatted(Names.show(text), Decimals.exact(limit), advice));
      }
      // A spreadsheet's -0 must not make it another series.
      return value + 0.0;
    }
  }

  private ShockTable() {}

  public static QuarterlySeries read(
      TableSource source, Expectation expected, Consumer<String> notes) throws IOException {
    try (RowReader reader = RowReader.open(source, expected, notes)) {
      Map<String, String> columns = columns(reader.header());
      List<String> shocks = List.copyOf(columns.keySet());
      SeriesTable.Cell cell =
          (shock, earlier) ->
              reader.number(Objects.requireNonNull(columns.get(shock)), Unit.of(shock)::parse);
      SeriesTable table = SeriesTable.read(reader, KIND, shocks, cell, notes);
      shocks.forEach(shock -> warnIfLarge(table, shock, notes));
      return table.series();
    }
  }

  /**
   * The column of each shock that has one. A shock without one is zero, so a misspelt name is
   * refused.
   */
  private static Map<String, String> columns(Header header) {
    Map<String, String> columns = new LinkedHashMap<>();
    for (String column : SPELLINGS.stream().filter(header.names()::contains).toList()) {
      String other = columns.put(column.replace(SUFFIX, ""), column);
      if (other != null) {
        throw header.refusal(other + " and " + column + " are the same shock; keep one");
      }
    }
    header.refuseSlips(SPELLINGS, "shock");
    if (columns.isEmpty()) {
      throw header.lacksAll(QuarterlySeries.SHOCKS);
    }
    return columns;
  }

  private static void warnIfLarge(SeriesTable table, String shock, Consumer<String> notes) {
    QuarterlySeries series = table.series();
    Unit unit = Unit.of(shock);
    IntStream.range(0, series.size())
        .filter(t -> Math.abs(series.value(shock, t)) >= unit.doubt())
        .limit(1)
        .forEach(
            t ->
                notes.accept(
                    "Warning: %s: a %s shock of %s is very large. %s"
                        .formatted(
                            table.places().get(t),
                            shock,
                            Decimals.exact(series.value(shock, t)),
                            unit.advice())));
  }
}
