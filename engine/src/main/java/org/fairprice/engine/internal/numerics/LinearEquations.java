package org.fairprice.engine.internal.numerics;

/**
 * Linear equations that link a period to the last and to what is expected of the next, and some
 * quantities that are reported. A period's array has the shocks, which are independent AR(1)s, and
 * then the variables. Equation i should be the one that mainly settles variable i.
 */
public interface LinearEquations {
  int variables();

  /** As many as variables, or fewer if a planner is to choose. */
  int equations();

  /** A shock's autocorrelation, in [0, 1). */
  double persistence(int shock);

  /** Gives each equation's residual, in which no shock may be lagged. */
  void residuals(double[] last, double[] now, double[] next, double[] into);

  /** Gives each quantity. */
  void quantities(double[] last, double[] now, double[] next, double[] into);
}
