package org.fairprice.cli.internal.result;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.ProgressDisplay;
import org.fairprice.engine.Range;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.query.Quantiles;
import org.fairprice.sweep.internal.query.Selection;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.OrderedWorkers;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Table;
import org.fairprice.sweep.internal.table.TextFormat;

/** {@code fairprice info --quantiles}. */
final class QuantileTable {
  static final Setting SHARES =
      new Setting(
          "quantiles",
          "A,B",
          "Print only these quantiles of each result column, as in 0.05,0.5,0.95.");
  static final Setting COLUMNS =
      new Setting(
          "columns", "A,B", "With --quantiles: the columns to describe. Default: the results.");

  private static final Range SHARE = new Range(0, true, 1, true);
  private static final int MAX_SHARES = 21;

  private QuantileTable() {}

  static Table of(Settings settings, Console console) throws IOException {
    double[] shares = settings.get(SHARES, QuantileTable::shares).orElseThrow();
    Selection selection = Flags.selection(settings);
    List<Column> numeric = selection.columns().stream().filter(column -> !column.isText()).toList();
    Function<String, Column> named =
        name -> selection.column(Names.require("numeric column", name, Column.names(numeric)));
    List<Column> results = numeric.stream().filter(column -> !selection.isKey(column)).toList();
    List<Column> columns = settings.each(COLUMNS, named).orElse(results);
    Table table = new Table().columns(Column.Type.NAMES, "column").counts("values", "nulls");
    for (double share : shares) {
      BigDecimal percent = BigDecimal.valueOf(share).movePointRight(2);
      table.numbers("p" + percent.stripTrailingZeros().toPlainString());
    }
    // A table in a paper must stand alone; the other forms keep the columns that scripts expect.
    boolean withUnits = Flags.style(settings).format() == TextFormat.LATEX;
    if (withUnits) {
      table.texts("unit");
    }
    try (ProgressDisplay progress = new ProgressDisplay(console, "columns")) {
      progress.begin(columns.size());
      OrderedWorkers.run(
          columns.iterator(),
          OrderedWorkers.threadsThatFit(settings.threads(), 5e7),
          () ->
              new OrderedWorkers.Worker<Column>() {
                private List<?> row = List.of();

                @Override
                public void compute(Column column) throws IOException {
                  Quantiles found = Quantiles.of(selection, column, shares);
                  row =
                      Lists.<Object>join(
                          List.of(column.name(), found.count(), found.nulls()),
                          List.copyOf(found.values()),
                          withUnits ? List.of(column.unit()) : List.of());
                }

                @Override
                public void commit(Column column) {
                  table.addRow(row);
                  progress.advance(1);
                }
              });
    }
    selection.result().caveat().ifPresent(console.err()::println);
    return table;
  }

  private static double[] shares(String list) {
    double[] shares =
        Arrays.stream(list.split(",", -1))
            .mapToDouble(text -> SHARE.require("a quantile", NumberText.parse(text)) + 0.0)
            .distinct()
            .toArray();
    new Range(1, true, MAX_SHARES, true).require("the number of quantiles", shares.length);
    return shares;
  }
}
