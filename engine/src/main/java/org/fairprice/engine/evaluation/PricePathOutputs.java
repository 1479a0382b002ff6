package org.fairprice.engine.evaluation;

import static org.fairprice.engine.Parameter.COST_SHOCK;
import static org.fairprice.engine.Parameter.DEMAND;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.pricepath.PricePath;

/** The firm's price path after a change in its cost. */
final class PricePathOutputs {
  private static final Pattern ANY_QUARTER =
      Pattern.compile("(passthrough|price)_q(0|[1-9][0-9]{0,8})");

  private static final Inputs PATH =
      Inputs.MARKUP.and(
          COST_SHOCK,
          DEMAND,
          Parameter.COST_PERSISTENCE,
          Parameter.COST_DELAY,
          Parameter.EXPECTATIONS);

  static final List<Output> ALL =
      List.of(
          passthrough("passthrough_impact", 0),
          passthrough("passthrough_2y", 8),
          new Output(
              new Output.Label("path_persistence", "per quarter", "Stable root of the price path"),
              Inputs.MARKUP.and(DEMAND),
              new Roots(),
              (b, i) -> PathSolver.persistence(b.points, i)));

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
    return new Output(
        new Output.Label(
            name, "ratio", "Price in quarter " + quarter + " over its value without the shock"),
        PATH,
        new PathAt(quarter, true),
        (b, i) -> b.paths().price(i, b.indexOfQuarter(quarter)));
  }

  private static Output passthrough(String name, int quarter) {
    return new Output(
        new Output.Label(
            name, "fraction", "Share of the cost shock in the price in quarter " + quarter),
        PATH,
        new PathAt(quarter, false),
        (b, i) -> b.paths().passthrough(i, b.indexOfQuarter(quarter)));
  }

  private record PathAt(int quarter, boolean allowsCostSeries) implements Output.Source {
    @Override
    public Reason whyMissing(Workbench bench, int point) {
      Reason reason = bench.paths().reason(point);
      if (reason == Reason.NONE && bench.points.costs(point) != null) {
        throw new IllegalArgumentException(
            "passthrough is undefined where cost follows a series; ask for price_q" + quarter);
      }
      return reason == Reason.NONE ? Reason.OVERFLOW : reason;
    }

    @Override
    public void explain(Parameters point) {
      PricePath.solve(point, Math.min(PricePath.MAX_QUARTERS, quarter + 1));
    }

    @Override
    public OptionalInt pathQuarter() {
      return OptionalInt.of(quarter);
    }
  }

  private record Roots() implements Output.Source {
    @Override
    public Reason whyMissing(Workbench bench, int point) {
      return PathSolver.whyNoPersistence(bench.points, point);
    }

    @Override
    public void explain(Parameters point) {
      PricePath.solve(point, 1);
    }
  }
}
