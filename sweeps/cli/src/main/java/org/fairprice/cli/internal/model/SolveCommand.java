package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.SeriesSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.SeriesFile;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Table;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextStyle;

/** {@code fairprice solve}. */
public final class SolveCommand implements Subcommand {
  @Override
  public Usage usage() {
    return new Usage(
        "Print outputs at one point.",
        "--theta 12 --inflation 0.02",
        "Outputs: " + OutputNames.summary() + ".",
        Lists.join(
            Setting.withParameters(
                new Setting(
                    Setting.OUTPUTS.name(),
                    "A,B",
                    "The outputs to print. Default: the 65 of 'all'; ask for the others by name.")),
            Setting.FOR_SERIES,
            Setting.FOR_READING,
            List.of(Setting.SPEC, Flags.FORMAT, Setting.DIGITS)));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    TextStyle style = Flags.style(settings);
    List<Output> asked = settings.has(Setting.OUTPUTS) ? settings.outputs() : Output.all();
    Parameters point =
        SeriesFile.apply(
            SeriesSettings.read(settings, asked, console.err()::println), settings.point());
    Coherence.warn(List.of(), point, p -> false, asked, "these outputs", console.err()::println);
    List<Output> outputs = Lists.join(Output.impliedBy(point.targets()), asked);
    Results results = new Evaluator(outputs, Kernel.SCALAR).evaluate(PointBatch.of(point));
    List<Column> columns =
        Stream.concat(outputs.stream().map(Column::of), Stream.of(Column.STATUS)).toList();
    List<Double> values = new ArrayList<>();
    outputs.forEach(output -> values.add(results.value(output, 0)));
    values.add((double) results.status(0).ordinal());
    Block row = Block.of(columns, List.of(values));
    if (style.format() == TextFormat.TABLE) {
      upright(row, style).print(style, console.printer());
    } else {
      new Table().columns(columns).append(row).print(style, console.printer());
    }
    List<Output> missing =
        outputs.stream().filter(output -> results.reason(output, 0) != Reason.NONE).toList();
    if (!missing.isEmpty()) {
      throw Case.whyMissing(results.reason(missing.get(0), 0), missing, point);
    }
    return ExitStatus.DONE;
  }

  /** A line for each cell of the row. */
  private static Table upright(Block row, TextStyle style) {
    Table table = new Table().columns(Column.Type.NAMES, "output").texts("value", "unit");
    for (Cells cells : row.cells()) {
      Column column = cells.column();
      double value = cells.numbers()[0];
      String text = column.isText() ? cells.text(0) : style.number(value, column);
      table.add(
          column.name(),
          Double.isNaN(value) ? "-" : String.valueOf(text),
          column.isText() ? "" : column.unit());
    }
    return table;
  }
}
