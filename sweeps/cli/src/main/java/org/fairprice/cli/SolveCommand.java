package org.fairprice.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Status;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.sweep.internal.design.Grid;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.output.Output;
import org.fairprice.sweep.internal.output.Outputs;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.Setting;
import org.fairprice.sweep.internal.spec.Settings;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextSink;

/** {@code fairprice solve}. */
final class SolveCommand implements Subcommand {
  @Override
  public Usage usage() {
    return new Usage(
        "Print every output at one point.",
        "--theta 12 --inflation 0.02",
        "Outputs: " + Outputs.summary() + ".",
        Setting.withParameters(
            new Setting(Setting.OUTPUTS.name(), "A,B", "Print only these outputs."), Flags.FORMAT));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    Parameters point = settings.point();
    TextFormat format = Flags.format(settings);
    List<Output> outputs = settings.has(Setting.OUTPUTS) ? settings.outputs() : Outputs.all();
    Settings.warnOfUnused(point, outputs, console.err()::println);
    Block row =
        new BlockEvaluator(new Grid(Map.of()), point, outputs, Kernel.SCALAR).evaluate(0, 1);
    if (format == TextFormat.TABLE) {
      Table table = new Table().texts("output", "value", "unit");
      row.cells()
          .forEach(
              cells ->
                  table.add(
                      cells.column().name(),
                      format.cell(cells, 0),
                      cells.column().isText() ? "" : cells.column().unit()));
      table.print(format, console.out());
    } else {
      new TextSink(format, row.cells().stream().map(Cells::column).toList(), console.out())
          .writeOnly(row);
    }
    String status = String.valueOf(row.cells().get(outputs.size()).text(0));
    if (status.equals(Status.OK.label())) {
      return ExitStatus.DONE;
    }
    explain(point, outputs, row);
    throw new NoSolutionException(
        Status.NOT_CONVERGED, "Some outputs have no value here: " + status + ".");
  }

  /** Asks the one-point solvers, which throw their reasons in words. */
  private static void explain(Parameters point, List<Output> outputs, Block row) {
    for (int c = 0; c < outputs.size(); c++) {
      if (Double.isNaN(row.cells().get(c).numbers()[0])) {
        Output output = outputs.get(c);
        Set<Parameter> inputs = output.dependence().parameters();
        if (inputs.contains(Parameter.PSI)) {
          new EquilibriumSolver()
              .solve(inputs.contains(Parameter.XI) ? Model.TEXTBOOK : Model.FAIRNESS, point)
              .response(Shock.MONETARY, 1, Variable.OUTPUT);
        } else if (inputs.contains(Parameter.DEMAND)) {
          PricePath.solve(
              point, Math.min(PricePath.MAX_QUARTERS, output.pathQuarter().orElse(0) + 1));
        } else {
          SteadyState.of(point).require();
        }
      }
    }
  }
}
