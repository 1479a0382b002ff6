package org.fairprice.engine.internal.numerics;

/**
 * As many equations as variables in each period, each linking that period to its two neighbours.
 * The variables are measured so that the path ends at zero, and is all zero without a shock.
 */
public interface PathEquations {
  int variables();

  /** Scales whatever disturbs the path, from 0 for none of it to 1 for all. */
  void scaleShock(double share);

  /** The variables in the period before the first. */
  void start(double[] into);

  /** One period's residuals. NaN means that these values lie outside the equations' domain. */
  void residuals(int period, double[] last, double[] now, double[] next, double[] into);
}
