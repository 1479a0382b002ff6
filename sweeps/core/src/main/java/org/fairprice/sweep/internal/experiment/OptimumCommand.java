package org.fairprice.sweep.internal.experiment;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.optimum.Optimum;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.table.Column;

/** {@code fairprice optimum}. */
final class OptimumCommand implements ModelCommand {
  @Override
  public String name() {
    return "optimum";
  }

  @Override
  public Usage usage() {
    return new Usage(
            "Print the prices that earn a firm most after a permanent change in its cost.",
            "--epsilon 2.5 --cost-shock 0.05",
            "The firm faces the paper's own demand, which --demand calls derived. The columns are those of path; passthrough is empty if the price cycles and there is no shock. "
                + OverTime.HELP,
            ModelCommand.settings(
                BestPrices.used(), Setting.QUARTERS, BestPrices.COLUMNS.setting()))
        // To pass these two over would answer another question than the one asked.
        .toleratingAllBut(Parameter.COST_PERSISTENCE, Parameter.COST_DELAY);
  }

  @Override
  public List<Column> printed() {
    return BestPrices.COLUMNS.own();
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs, Consumer<String> notes) {
    return Optional.of(new BestPrices(settings, inputs));
  }

  private static final class BestPrices extends OverTime {
    static final Column COURSE =
        Column.category(
            "price_course",
            "Whether the best price settles or cycles",
            List.of("settles", "cycles"));
    static final Column SALES =
        Column.number("quarters_between_sales", "quarters", "Mean time from one sale to the next");
    static final Columns COLUMNS = FirmPaths.columns(List.of(COURSE, SALES), "cycle_gain");

    BestPrices(Settings settings, Inputs inputs) {
      super(settings, inputs, COLUMNS, Optimum.MAX_QUARTERS);
    }

    static Set<Parameter> used() {
      Set<Parameter> used = EnumSet.of(Parameter.COST_SHOCK);
      used.addAll(Output.named("cycle_gain").dependsOn());
      return used;
    }

    @Override
    public Set<Parameter> uses(int variant) {
      return used();
    }

    @Override
    public double seconds() {
      return 0.05;
    }

    @Override
    public Consumer<Case> solver() {
      return next -> {
        Parameters point = next.met();
        Optimum best = Optimum.solve(point, rowsPerCase());
        FirmPaths.fill(next, point, best.path());
        next.set(COURSE, best.settles() ? 0 : 1);
        next.set(SALES, best.quartersBetweenSales());
        next.remark(course(best) + " " + gain(best));
      };
    }

    @Override
    public Optional<Drawing> drawing() {
      return draw(
          "The prices that earn a firm most",
          "Demand is the one that the paper derives.",
          FirmPaths.panels(false));
    }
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
