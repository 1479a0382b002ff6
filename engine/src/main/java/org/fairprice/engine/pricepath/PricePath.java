package org.fairprice.engine.pricepath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairprice.engine.Demand;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Range;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.internal.numerics.Elementary;
import org.fairprice.engine.steadystate.SteadyState;

/**
 * One firm's response, quarter by quarter, to a change in its cost (docs/model.md, "The price
 * path"). Passthrough is accurate to 1e-9 absolute.
 */
public final class PricePath {
  /** The longest path that {@link #solve} returns. */
  public static final int MAX_QUARTERS = 100_000;

  private PricePath() {}

  /**
   * One quarter of the path. Price and output are relative to their values without the shock.
   *
   * @param passthrough the relative change in price over {@code cost_shock}; NaN if cost follows a
   *     series
   * @param markup price over marginal cost
   * @param perceivedMarkup price over the cost that customers infer
   */
  public record Quarter(
      int quarter,
      double passthrough,
      double price,
      double markup,
      double perceivedMarkup,
      double fairness,
      double output) {}

  /**
   * Quarters 0 to {@code quarters − 1} of the path.
   *
   * @throws NoSolutionException if the point has no path
   */
  public static List<Quarter> solve(Parameters point, int quarters) {
    new Range(1, true, MAX_QUARTERS, true).require("quarters", quarters);
    SteadyState steady = SteadyState.of(point).require();
    PointBatch batch = PointBatch.of(point);
    CostShape costs = new CostShape().load(batch, 0);
    double[] logPrices = new double[quarters];
    double[] gaps = new double[quarters];
    if (CostShape.Kind.of(batch, 0) == CostShape.Kind.SURPRISES) {
      followSurprises(point, costs, logPrices, gaps);
    } else {
      ScalarKernel kernel = new ScalarKernel();
      Reason failure = kernel.solve(batch, 0, quarters - 1);
      if (failure != Reason.NONE) {
        throw new NoSolutionException(
            failure,
            failure == Reason.NO_STABLE_PATH
                ? whyUnstable(point)
                : ShockLimit.find(point, kernel, failure).explain());
      }
      Arrays.setAll(logPrices, kernel::logPrice);
      Arrays.setAll(gaps, kernel::gap);
    }
    double epsilon = point.get(Parameter.EPSILON);
    double fairnessExponent = point.demand().fairnessExponent(epsilon);
    List<Quarter> path = new ArrayList<>();
    double shape = costs.origin;
    for (int t = 0; t < quarters; t++) {
      shape = costs.at(t, shape);
      double rise = logPrices[t] - costs.size * costs.origin;
      double logPerceivedMarkup = point.get(Parameter.GAMMA) * gaps[t];
      double fairness =
          Acclimation.relativeFairness(steady.fairnessElasticity(), logPerceivedMarkup);
      path.add(
          new Quarter(
              t,
              point.costs().isPresent() ? Double.NaN : Elementary.expm1(rise) / costs.shock,
              Math.exp(rise),
              steady.markup() * Math.exp(logPrices[t] - costs.size * shape),
              steady.perceivedMarkup() * Math.exp(logPerceivedMarkup),
              steady.fairness() * fairness,
              Math.exp(-epsilon * rise) * Math.pow(fairness, fairnessExponent)));
    }
    return List.copyOf(path);
  }

  /** Fills in p and v, in the notation of {@link PricingEquation}. */
  private static void followSurprises(
      Parameters point, CostShape costs, double[] logPrices, double[] gaps) {
    PathResults results = new PathResults(1, IntStream.range(0, gaps.length).toArray());
    new PathSolver(Kernel.SCALAR).solve(PointBatch.of(point), results);
    Reason failure = results.reason(0);
    if (failure != Reason.NONE) {
      long reached =
          Arrays.stream(results.passthrough).filter(column -> !Double.isNaN(column[0])).count();
      throw new NoSolutionException(
          failure,
          failure == Reason.NO_STABLE_PATH
              ? whyUnstable(point)
              : "%s This happens in quarter %s."
                  .formatted(new ShockLimit("", failure).explain(), reached));
    }
    double belief = 0;
    for (int t = 0; t < gaps.length; t++) {
      double rise = Elementary.log1p(results.passthrough[t][0] * costs.shock);
      logPrices[t] = rise + costs.size * costs.origin;
      gaps[t] = rise - belief;
      belief += (1 - point.get(Parameter.GAMMA)) * gaps[t];
    }
  }

  private static String whyUnstable(Parameters point) {
    return "There is no stable price path: the firm earns more by alternating high and low prices"
        + " than by settling at its steady price, so the steady state is not a saddle."
        + (point.demand() == Demand.DERIVED
            ? " A lower epsilon, or the published demand curve, restores one."
            : "");
  }
}
