package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.optimum.Optimum;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.request.Settings;

/** {@code fairprice optimum}. */
public final class OptimumCommand implements ModelCommand {
  private static Set<Parameter> used() {
    Set<Parameter> used = EnumSet.of(Parameter.COST_SHOCK);
    used.addAll(Output.named("cycle_gain").dependsOn());
    return used;
  }

  @Override
  public Usage usage() {
    return new Usage(
        "Print the prices that earn a firm most after a permanent change in its cost.",
        "--epsilon 2.5 --cost-shock 0.05",
        "The firm faces the paper's own demand, which --demand calls derived. The columns are those of path; passthrough is empty if the price cycles and there is no shock. Whether the price settles or cycles is said on standard error. "
            + Cases.HELP,
        ModelCommand.settings(
            used(), List.of(Flags.QUARTERS, TimePaths.OUTPUTS), Flags.TABLE_AND_PICTURE));
  }

  @Override
  public Set<Parameter> tolerated() {
    // Leaving these two out would answer another question than the one asked.
    return EnumSet.complementOf(EnumSet.of(Parameter.COST_PERSISTENCE, Parameter.COST_DELAY));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {

    int quarters = settings.whole(Flags.QUARTERS, 1, Optimum.MAX_QUARTERS).orElse(21L).intValue();
    FirmPaths paths =
        new FirmPaths(
            "The prices that earn a firm most",
            "Demand is the one that the paper derives.",
            "price",
            used(),
            (point, remarks) -> {
              Optimum best = Optimum.solve(point, quarters);
              remarks.accept(course(best) + " " + gain(best));
              return best.path();
            });
    return new TimePaths(paths, settings, console).run(quarters);
  }

  private static String course(Optimum best) {
    boolean sellsNothing = best.path().stream().anyMatch(quarter -> quarter.fairness() == 0);
    String ceiling =
        sellsNothing
            ? " Where fairness is 0 the firm sells nothing, and lets customers believe that its cost is high."
            : "";
    if (best.settles()) {
      return "The price settles at its new steady level." + ceiling;
    }
    String every =
        Double.isNaN(best.quartersBetweenSales())
            ? ""
            : ", with a sale about every "
                + Decimals.rounded(best.quartersBetweenSales(), 2)
                + " quarters";
    return "The price cycles for ever" + every + "." + ceiling;
  }

  private static String gain(Optimum best) {
    return best.cycleGain() == 0
        ? "From the steady state, no cycle earns more than the steady price: the gain is 0."
        : "From the steady state, the firm gains "
            + Decimals.rounded(100 * best.cycleGain(), 3)
            + "% over holding the steady price.";
  }
}
