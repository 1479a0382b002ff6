package org.fairprice.engine.internal.numerics;

/**
 * Two equations in two variables for each period, which link that period to its two neighbours. The
 * variables are measured so that the path ends at zero, and is all zero without a shock. In a path,
 * those of period t start at index 2(t + 1). A share scales whatever disturbs the path, from 0 for
 * none of it to 1 for all.
 *
 * <p>An equation may have a corner, where it switches between two forms, as one with a max does.
 */
public interface PathEquations {
  /**
   * One equation in one period: its residual, and its derivatives in the share and in variables 0
   * and 1 of the last, this and the next period. What is never set stays zero.
   */
  final class Row {
    /** NaN if the path lies outside the equations' domain. */
    public double residual;

    public double byShare;
    public double byLast0;
    public double byLast1;
    public double byNow0;
    public double byNow1;
    public double byNext0;
    public double byNext1;
  }

  /** A variable in the period before the first, under the full shock. */
  double start(int variable);

  /** The most that may be left of any variable near the end of the horizon. */
  double tolerance();

  /**
   * How far a period is from its corner; negative past it. It must be a constant plus terms that
   * are linear in the share and the path.
   */
  double slack(int period, double share, double[] path);

  /** The slack without a shock, which is positive; infinite if there is no corner. */
  double slackAtRest();

  /**
   * Computes once, for a whole path, the terms that {@link #linearise} will need, up to the period
   * after its horizon.
   */
  void evaluate(int periods, double share, double[] path);

  /** Linearises one period's equations in the form that is asked for, whatever its slack. */
  void linearise(int period, double share, double[] path, boolean pastCorner, Row upper, Row lower);
}
