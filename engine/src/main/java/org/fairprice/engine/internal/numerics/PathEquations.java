package org.fairprice.engine.internal.numerics;

/**
 * As many equations as variables in each period, each linking that period to its two neighbours.
 * The variables are measured so that the path ends at zero, and is all zero without a shock.
 */
public sealed interface PathEquations {
  int variables();

  /** Scales whatever disturbs the path, from 0 for none of it to 1 for all. */
  void scaleShock(double share);

  /** The variables in the period before the first. */
  void start(double[] into);

  /** The most that may be left of any variable near the end of the horizon. */
  default double tolerance() {
    return 1e-12;
  }

  /** Equations that give only their residuals, and are differentiated numerically. */
  non-sealed interface Residuals extends PathEquations {
    /** One period's residuals. NaN means that these values lie outside the equations' domain. */
    void residuals(int period, double[] last, double[] now, double[] next, double[] into);
  }

  /** Two equations that give their own derivatives, and may have a corner, as max does. */
  non-sealed interface Pair extends PathEquations {
    @Override
    default int variables() {
      return 2;
    }

    boolean hasCorner();

    /**
     * Fills in one period's residuals and derivatives, and says whether it lies past the corner.
     * Periods are asked for from the last to the first.
     *
     * @param path the variables of period t start at index 2(t + 1)
     * @param byLast column-major, like the two after it
     */
    boolean linearise(
        int period,
        double[] path,
        double[] residuals,
        double[] byLast,
        double[] byNow,
        double[] byNext);
  }
}
