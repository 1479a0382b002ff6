package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.List;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.sweep.internal.request.CostSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.CostFile;
import org.fairprice.sweep.internal.table.TextFormat;

/** {@code fairprice path}. */
public final class PathCommand implements ModelCommand {
  @Override
  public Usage usage() {
    return new Usage(
        "Print a firm's price path after a change in its cost: permanent, temporary, announced, or a series.",
        "--cost-shock 0.1 --quarters 13",
        "Price and output are relative to their values without the shock. With --costs, passthrough is undefined and left empty.",
        ModelCommand.settings(
            Output.named("passthrough_impact").dependsOn(),
            List.of(
                Setting.COSTS,
                Setting.COLUMNS,
                Setting.SHEET,
                Setting.ENCODING,
                Setting.DECIMAL,
                Flags.QUARTERS,
                Flags.FORMAT)));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    TextFormat format = Flags.format(settings);
    int quarters = Flags.quarters(settings);
    CostSettings.forbidWithoutFile(
        settings, Setting.COLUMNS, Setting.SHEET, Setting.ENCODING, Setting.DECIMAL);
    Parameters point =
        CostFile.apply(
            CostSettings.read(settings, console.err()::println), Calibrator.meet(settings.point()));
    table(PricePath.solve(point, quarters)).print(format, console.out());
    return ExitStatus.DONE;
  }

  static Table table(List<PricePath.Quarter> path) {
    Table table =
        new Table()
            .numbers(
                "quarter",
                "passthrough",
                "price",
                "markup",
                "perceived_markup",
                "fairness",
                "output");
    for (PricePath.Quarter q : path) {
      table.add(
          q.quarter(),
          q.passthrough(),
          q.price(),
          q.markup(),
          q.perceivedMarkup(),
          q.fairness(),
          q.output());
    }
    return table;
  }
}
