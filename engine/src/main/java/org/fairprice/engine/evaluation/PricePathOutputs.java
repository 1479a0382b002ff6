package org.fairprice.engine.evaluation;

import static org.fairprice.engine.Parameter.COST_DELAY;
import static org.fairprice.engine.Parameter.COST_PERSISTENCE;
import static org.fairprice.engine.Parameter.COST_SHOCK;
import static org.fairprice.engine.Parameter.DEMAND;
import static org.fairprice.engine.Parameter.EXPECTATIONS;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Output.Label;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.internal.economy.Inputs;

/** The firm's price path after a change in its cost, and what its true optimum earns. */
final class PricePathOutputs {
  private static final Pattern ANY_QUARTER =
      Pattern.compile("(passthrough|price)_q(0|[1-9][0-9]{0,8})");

  private static final Inputs PATH =
      Inputs.MARKUP.and(COST_SHOCK, DEMAND, COST_PERSISTENCE, COST_DELAY, EXPECTATIONS);

  private static final Source ROOTS =
      new Source(
          (b, i) -> PathSolver.whyNoPersistence(b.points, i),
          point -> PricePath.solve(point, 1),
          0);
  private static final Source SEARCH =
      new Source((b, i) -> b.search().failure(), point -> SteadyState.of(point).require(), 0.008);

  static final List<Output> ALL =
      List.of(
          passthrough("passthrough_impact", 0),
          passthrough("passthrough_2y", 8),
          new Label("path_persistence", "per quarter", "Stable root of the price path")
              .computed(
                  Inputs.MARKUP.and(DEMAND), ROOTS, (b, i) -> PathSolver.persistence(b.points, i)),
          new Label(
                  "cycle_gain",
                  "fraction",
                  "Profit of the best prices over that of the steady price, less 1")
              .computed(Inputs.MARKUP, SEARCH, (b, i) -> b.search().cycleGain(b.points, i)));

  private PricePathOutputs() {}

  /** A member of a family that has an output for every quarter. */
  static Optional<Output> find(String name) {
    Matcher parts = ANY_QUARTER.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int quarter = Integer.parseInt(parts.group(2));
    return Optional.of(
        parts.group(1).equals("price") ? price(name, quarter) : passthrough(name, quarter));
  }

  private static Output price(String name, int quarter) {
    return new Label(
            name, "ratio", "Price in quarter " + quarter + " over its value without the shock")
        .computed(
            PATH,
            new PathAt(quarter, true),
            (b, i) -> b.paths().price(i, b.indexOfQuarter(quarter)));
  }

  private static Output passthrough(String name, int quarter) {
    return new Label(name, "fraction", "Share of the cost shock in the price in quarter " + quarter)
        .computed(
            PATH,
            new PathAt(quarter, false),
            (b, i) -> b.paths().passthrough(i, b.indexOfQuarter(quarter)));
  }

  private static final class PathAt extends Source {
    private final int quarter;
    private final boolean isPrice;

    PathAt(int quarter, boolean isPrice) {
      super(
          (b, i) -> failure(b, i, quarter),
          point -> PricePath.solve(point, Math.min(PricePath.MAX_QUARTERS, quarter + 1)),
          0);
      this.quarter = quarter;
      this.isPrice = isPrice;
    }

    private static Reason failure(Workbench bench, int point, int quarter) {
      Reason reason = bench.paths().reason(point);
      if (reason == Reason.NONE && bench.points.costs(point) != null) {
        throw new IllegalArgumentException(
            "passthrough is undefined where cost follows a series; ask for price_q" + quarter);
      }
      return reason;
    }

    @Override
    boolean allowsCostSeries() {
      return isPrice;
    }

    @Override
    OptionalInt pathQuarter() {
      return OptionalInt.of(quarter);
    }
  }
}
