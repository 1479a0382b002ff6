package org.fairprice.engine.internal.numerics;

/**
 * Two equations in two variables for each period, which link that period to its two neighbours. The
 * variables are measured so that the path ends at zero, and is all zero without a shock.
 */
public interface PathEquations {
  /** Scales whatever disturbs the path, from 0 for none of it to 1 for all. */
  void scaleShock(double share);

  /** The variables in the period before the first. */
  void start(double[] into);

  /** The most that may be left of any variable near the end of the horizon. */
  double tolerance();

  /** Whether an equation switches between two forms, as one with a max does. */
  boolean hasCorner();

  /**
   * Fills in one period's residuals and derivatives, and says whether it lies past the corner.
   * Periods are asked for from the last to the first.
   *
   * @param path the variables of period t start at index 2(t + 1)
   * @param residuals NaN if the path lies outside the equations' domain
   * @param byLast the derivatives in the last period's variables; column-major, like the two after
   *     it
   */
  boolean linearise(
      int period,
      double[] path,
      double[] residuals,
      double[] byLast,
      double[] byNow,
      double[] byNext);
}
