package org.fairprice.engine.pricepath;

import java.util.ArrayList;
import java.util.List;
import org.fairprice.engine.Demand;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Range;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.steadystate.SteadyState;

/**
 * One firm's response, quarter by quarter, to a permanent change in its cost at quarter 0
 * (docs/model.md, "The price path"). Passthrough is accurate to 1e-9 absolute.
 */
public final class PricePath {
  /** The longest path that {@link #solve} returns. */
  public static final int MAX_QUARTERS = 100_000;

  private PricePath() {}

  /**
   * One quarter of the path. Price and output are relative to their values without the shock.
   *
   * @param passthrough the relative change in price over the relative change in cost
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
    ScalarKernel kernel = new ScalarKernel();
    Reason failure = kernel.solve(PointBatch.of(point), 0, quarters - 1);
    if (failure != Reason.NONE) {
      throw new NoSolutionException(failure, explain(failure, point, kernel));
    }
    PricingEquation equation = kernel.equation();
    double kappa = point.demand().fairnessExponent(equation.epsilon);
    List<Quarter> path = new ArrayList<>();
    for (int t = 0; t < quarters; t++) {
      double logPrice = kernel.logPrice(t);
      double priceRise = logPrice - equation.start;
      double logPerceivedMarkup = equation.gamma * kernel.gap(t);
      double fairness = Acclimation.relativeFairness(equation.phi, logPerceivedMarkup);
      path.add(
          new Quarter(
              t,
              PricingEquation.passthrough(logPrice, equation.start, equation.shock),
              Math.exp(priceRise),
              steady.markup() * Math.exp(logPrice),
              steady.perceivedMarkup() * Math.exp(logPerceivedMarkup),
              steady.fairness() * fairness,
              Math.exp(-equation.epsilon * priceRise) * Math.pow(fairness, kappa)));
    }
    return List.copyOf(path);
  }

  private static String explain(Reason failure, Parameters point, ScalarKernel kernel) {
    if (failure != Reason.NO_STABLE_PATH) {
      return ShockLimit.find(point, kernel, failure).explain();
    }
    return "There is no stable price path: the firm earns more by alternating high and low prices"
        + " than by settling at its steady price, so the steady state is not a saddle."
        + (point.demand() == Demand.DERIVED
            ? " A lower epsilon, or the published demand curve, restores one."
            : "");
  }
}
