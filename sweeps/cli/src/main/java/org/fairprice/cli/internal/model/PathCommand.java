package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.table.TextFormat;

/** {@code fairprice path}. */
public final class PathCommand implements Subcommand {
  @Override
  public Usage usage() {
    return new Usage(
        "Print a firm's price path after a permanent change in its cost.",
        "--cost-shock 0.1 --quarters 13",
        "Price and output are relative to their values without the shock.",
        Setting.withParameters(
            Output.named("passthrough_impact").dependsOn(), Flags.QUARTERS, Flags.FORMAT));
  }

  @Override
  public Set<Parameter> tolerated() {
    return EnumSet.allOf(Parameter.class);
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    TextFormat format = Flags.format(settings);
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
    for (PricePath.Quarter q : PricePath.solve(settings.point(), Flags.quarters(settings))) {
      table.add(
          q.quarter(),
          q.passthrough(),
          q.price(),
          q.markup(),
          q.perceivedMarkup(),
          q.fairness(),
          q.output());
    }
    table.print(format, console.out());
    return ExitStatus.DONE;
  }
}
