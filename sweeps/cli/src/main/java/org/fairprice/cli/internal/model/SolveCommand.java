package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.Plan;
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
                Setting.MODEL,
                Setting.SET,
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
    // A list of values is refused before any file is read.
    settings.point();
    settings.byDefault(Setting.OUTPUTS, "all");
    Consumer<String> notes = console.err()::println;
    try (Plan plan = ModelCommands.sweep(settings, notes).evenIfHopeless().open(notes)) {
      Block row = plan.evaluator(Kernel.SCALAR).evaluate(0, 1);
      if (style.format() == TextFormat.TABLE) {
        upright(row, style).print(style, console.printer());
      } else {
        new Table().columns(plan.columns()).append(row).print(style, console.printer());
      }
      for (Output output : plan.computed()) {
        if (Double.isNaN(row.cells(Column.of(output)).numberAtRow(0))) {
          throw whyMissing(output, plan.fixed());
        }
      }
    }
    return ExitStatus.DONE;
  }

  private static NoSolutionException whyMissing(Output output, Parameters point) {
    Reason reason =
        new Evaluator(List.of(output), Kernel.SCALAR).evaluate(PointBatch.of(point)).reason(0);
    return Case.whyMissing(reason, List.of(output), point);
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
