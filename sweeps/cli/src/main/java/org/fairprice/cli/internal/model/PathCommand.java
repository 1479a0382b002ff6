package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.sweep.internal.request.CostSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;

/** {@code fairprice path}. */
public final class PathCommand implements ModelCommand {
  private static final Set<Parameter> USED = Output.named("passthrough_impact").dependsOn();

  @Override
  public Usage usage() {
    return new Usage(
        "Print a firm's price path after a change in its cost: permanent, temporary, announced, or a series.",
        "--gamma 0.5,0.8,0.9 --cost-shock 0.1 --plot paths.pdf",
        "Price and output are relative to their values without the shock. With --costs, passthrough is undefined and left empty. "
            + Cases.HELP,
        ModelCommand.settings(
            USED,
            Stream.concat(
                    CostSettings.WITH_READING.stream(),
                    Stream.of(Flags.QUARTERS, TimePaths.OUTPUTS))
                .toList(),
            Flags.TABLE_AND_PICTURE));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    int quarters = Flags.quarters(settings);
    CostSettings.forbidWithoutFile(settings, Setting.FOR_READING.toArray(Setting[]::new));
    FirmPaths paths =
        new FirmPaths(
            "A firm's response to a change in its cost",
            settings
                .text(Setting.COSTS)
                .map(file -> "Cost follows " + Path.of(file).getFileName() + ".")
                .orElse(
                    settings.has(Setting.of(Parameter.COST_SHOCK)) ? "" : "The cost shock is 1%."),
            settings.has(Setting.COSTS) ? "price" : "passthrough",
            USED,
            (point, remarks) -> PricePath.solve(point, quarters));
    return new TimePaths(paths, settings, console).run(quarters);
  }
}
