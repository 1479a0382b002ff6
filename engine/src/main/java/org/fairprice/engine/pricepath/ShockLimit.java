package org.fairprice.engine.pricepath;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;

/**
 * Where the path ends as the cost shock grows from zero toward one that has no path.
 *
 * @param limit the last shock with a path, in words; empty if none is known
 */
record ShockLimit(String limit, Reason cause) {
  private static final double PRECISION = 1e-6;

  /**
   * Bisects on the share of the change in log cost, starting from the kernel's failed attempt at
   * the point.
   */
  static ShockLimit find(Parameters point, ScalarKernel failed, Reason cause) {
    double reached = failed.shareSolved();
    double beyond = 1;
    // The kernel itself closes in on a fold, but may step far past zero fairness.
    for (int step = 0;
        step < 200
            && cause == Reason.FAIRNESS_REACHES_ZERO
            && Math.abs(beyond - reached) > PRECISION * Math.abs(beyond);
        step++) {
      double middle = (reached + beyond) / 2;
      if (failed.solve(PointBatch.of(scaled(point, middle)), 0, 0) == Reason.NONE) {
        reached = middle;
      } else {
        beyond = middle;
      }
    }
    String limit =
        point.costs().isPresent()
            ? fourDigits(100 * reached) + "% of each change in log cost"
            : "a cost shock of " + fourDigits(scaled(point, reached).get(Parameter.COST_SHOCK));
    return new ShockLimit(reached == 0 ? "" : limit, cause);
  }

  private static Parameters scaled(Parameters point, double share) {
    if (point.costs().isEmpty()) {
      double logShock = Math.log1p(point.get(Parameter.COST_SHOCK));
      return point.with(Parameter.COST_SHOCK, Math.expm1(share * logShock));
    }
    CostSeries series = point.costs().get();
    double[] costs = new double[series.size()];
    Arrays.setAll(costs, t -> Math.exp(share * series.logCost(t)));
    return point.withCosts(CostSeries.of(costs));
  }

  private static String fourDigits(double value) {
    BigDecimal digits = new BigDecimal(value, new MathContext(4));
    return digits.setScale(digits.scale() + 4 - digits.precision()).toString();
  }

  private String at(String place) {
    return limit.isEmpty() ? "" : " The limit is " + limit + ", where " + place + ".";
  }

  /** The limit and its economics, in words. */
  String explain() {
    return switch (cause) {
      case FAIRNESS_REACHES_ZERO ->
          "There is no price path: the price that the firm would set looks wholly unfair to customers, and they stop buying."
              + at("fairness falls to zero");
      case PATH_FOLDS_BACK ->
          "There is no price path: the firm's smooth adjustment cannot reach so large a shock."
              + at("the path folds back while fairness is still positive");
      case OVERFLOW ->
          "No price path was found: the numbers here are too large for double precision.";
      default ->
          "No price path was found within the solver's limits on work and precision, and its horizon of %s quarters."
                  .formatted(ScalarKernel.MAX_HORIZON)
              + (limit.isEmpty()
                  ? ""
                  : " It followed the path as far as %s; the true limit may lie further."
                      .formatted(limit));
    };
  }
}
