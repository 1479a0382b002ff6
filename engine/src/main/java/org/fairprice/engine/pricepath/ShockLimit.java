package org.fairprice.engine.pricepath;

import java.math.BigDecimal;
import java.math.MathContext;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;

/**
 * Where the path ends as the cost shock grows from zero toward one that has no path.
 *
 * @param shock the last shock with a path, to about five digits
 */
record ShockLimit(double shock, Reason cause) {
  private static final double PRECISION = 1e-6;

  /** Bisects on the log of cost, starting from the kernel's failed attempt at the point. */
  static ShockLimit find(Parameters point, ScalarKernel failed, Reason cause) {
    double reached = Math.log1p(failed.largestShockSolved());
    double beyond = Math.log1p(point.get(Parameter.COST_SHOCK));
    // The kernel itself closes in on a fold, but may step far past zero fairness.
    for (int step = 0;
        step < 200
            && cause == Reason.FAIRNESS_REACHES_ZERO
            && Math.abs(beyond - reached) > PRECISION * Math.abs(beyond);
        step++) {
      double middle = (reached + beyond) / 2;
      if (failed.solve(PointBatch.of(point.with(Parameter.COST_SHOCK, Math.expm1(middle))), 0, 0)
          == Reason.NONE) {
        reached = middle;
      } else {
        beyond = middle;
      }
    }
    return new ShockLimit(Math.expm1(reached), cause);
  }

  /** The limit and its economics, in words. */
  String explain() {
    BigDecimal digits = new BigDecimal(shock, new MathContext(4));
    String limit = "a cost shock of " + digits.setScale(digits.scale() + 4 - digits.precision());
    return switch (cause) {
      case FAIRNESS_REACHES_ZERO ->
          "There is no price path: the price that the firm would set looks wholly unfair to customers, and they stop buying. The limit is "
              + limit
              + ", where fairness falls to zero.";
      case PATH_FOLDS_BACK ->
          "There is no price path: the firm's smooth adjustment cannot reach so large a shock. The limit is "
              + limit
              + ", where the path folds back while fairness is still positive.";
      case OVERFLOW ->
          "No price path was found: the numbers here are too large for double precision.";
      default ->
          "No price path was found within the solver's limits on work and precision, and its horizon of "
              + ScalarKernel.MAX_HORIZON
              + " quarters."
              + (shock == 0
                  ? ""
                  : " It followed the path as far as "
                      + limit
                      + "; the true limit may lie further.");
    };
  }
}
