package org.fairprice.engine.optimum;

import java.util.List;
import java.util.stream.IntStream;
import org.fairprice.engine.Demand;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Range;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.search.BestPath;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;

/**
 * The prices that earn a firm most after a permanent change in its cost, under the paper's own
 * demand (docs/firm.md). Unlike a {@link PricePath}, they need not settle: the firm may sell
 * nothing for a while, let customers believe that its cost is high, and then hold a sale.
 *
 * @param path from quarter 0; passthrough is NaN if the price cycles and there is no shock
 * @param settles whether the price comes to rest at its new steady level
 * @param quartersBetweenSales their average in the long run; NaN if the price settles
 * @param cycleGain how much more the best prices earn than the steady price, from the steady state,
 *     as a fraction; exactly 0 where the steady price is best
 */
public record Optimum(
    List<PricePath.Quarter> path, boolean settles, double quartersBetweenSales, double cycleGain) {
  /** The longest path that {@link #solve} returns. */
  public static final int MAX_QUARTERS = 10_000;

  /** Passthrough is a ratio, so below this shock the search would leave it too few digits. */
  private static final double TINY_SHOCK = 1e-6;

  /** Keeps a copy of the path. */
  public Optimum {
    path = List.copyOf(path);
  }

  /**
   * Quarters 0 to {@code quarters − 1} of the best path, whatever the point's {@code demand}.
   *
   * @throws IllegalArgumentException unless the change in cost is permanent and comes at once
   * @throws NoSolutionException if there is no steady state, or the search exceeds its limits
   */
  public static Optimum solve(Parameters point, int quarters) {
    new Range(1, true, MAX_QUARTERS, true).require("quarters", quarters);
    if (point.get(Parameter.COST_PERSISTENCE) != 1
        || point.get(Parameter.COST_DELAY) != 0
        || point.costs().isPresent()) {
      throw new IllegalArgumentException(
          "the optimum is found only after a permanent change in cost, with no delay");
    }
    SteadyState steady = SteadyState.of(point).require();
    Parameters own = point.with(Demand.DERIVED);
    if (point.get(Parameter.GAMMA) * steady.fairnessElasticity() == 0) {
      return new Optimum(PricePath.solve(own, quarters), true, Double.NaN, 0);
    }
    BestPath best = new BestPath(point, quarters);
    if (best.failure() != Reason.NONE) {
      throw new NoSolutionException(
          best.failure(),
          best.failure() == Reason.OVERFLOW
              ? "No optimum was found: the profit of a sale is too large for double precision."
              : "No optimum was found within the search's limits on work and memory. They bind where gamma is very near 0 or 1, or the shock is vast.");
    }
    boolean settles = best.settles();
    List<PricePath.Quarter> path =
        settles && Math.abs(point.get(Parameter.COST_SHOCK)) < TINY_SHOCK
            ? PricePath.solve(own, quarters)
            : IntStream.range(0, quarters).mapToObj(t -> describe(best, t, point, steady)).toList();
    return new Optimum(
        path, settles, settles ? Double.NaN : best.quartersBetweenSales(), best.cycleGain());
  }

  private static PricePath.Quarter describe(
      BestPath best, int t, Parameters point, SteadyState steady) {
    double shock = point.get(Parameter.COST_SHOCK);
    double epsilon = point.get(Parameter.EPSILON);
    double rise = best.logPrice(t) + Math.log1p(shock);
    return new PricePath.Quarter(
        t,
        shock == 0 ? Double.NaN : Math.expm1(rise) / shock,
        Math.exp(rise),
        steady.markup() * Math.exp(best.logPrice(t)),
        steady.perceivedMarkup() * Math.exp(point.get(Parameter.GAMMA) * best.gap(t)),
        steady.fairness() * best.fairness(t),
        Math.exp(-epsilon * rise) * Math.pow(best.fairness(t), epsilon - 1));
  }
}
