package org.fairprice.engine.internal.numerics;

import java.util.Arrays;

/**
 * Finds the path that grows out of no shock at all. It raises the shock in steps that {@link
 * StackedNewton} can follow, and lengthens the horizon until the path has died out well before its
 * end. Work is bounded, and all storage is allocated once. Not thread-safe.
 */
public final class Continuation {
  private static final int FIRST_HORIZON = 32;
  private static final int MAX_ITERATIONS = 15;

  /** The most periods that Newton's method passes over for one path. */
  private static final long MAX_WORK = 1 << 22;

  /** Newton's first step follows the tangent. The second may correct it by this share at most. */
  private static final double MAX_CORRECTION = 0.1;

  /** A step this small ends the iteration: the error left is far smaller, or is rounding. */
  private static final double CONVERGED = 1e-12;

  /** Below this, steps that stop shrinking are rounding, not divergence. */
  private static final double ROUNDING = 1e-10;

  /** The share of the shock at which the horizon is first sized, while the path is still linear. */
  private static final double FIRST_SHARE = 1e-3;

  /** Where steps this short fail, as a share of the way come, the branch has ended. */
  private static final double SHORTEST_STEP = 1e-5;

  /**
   * How much of its size the path may have left at half its horizon: on the way, and in the end.
   */
  private static final double ROUGH_TAIL = 1e-3;

  private static final double FINE_TAIL = 1e-7;

  /** How a solve ended. */
  public enum Outcome {
    SOLVED,
    /** The branch folds back, or leaves the equations' domain, before the full shock. */
    ENDS_EARLY,
    /** The limit on the horizon or on work was reached. */
    TOO_LONG
  }

  private final PathEquations equations;
  private final StackedNewton newton;
  private final int size;
  private final int maxPeriods;
  private final double[] saved;
  private int periods;
  private long work;
  private double shareSolved;

  public Continuation(PathEquations equations, int maxPeriods) {
    this.equations = equations;
    this.maxPeriods = maxPeriods;
    size = equations.variables();
    newton = new StackedNewton(equations, maxPeriods);
    saved = new double[newton.path().length];
  }

  /** Solves the equations as they now stand. Periods up to {@code lastPeriod} can then be read. */
  public Outcome solve(int lastPeriod) {
    if (2L * lastPeriod >= maxPeriods) {
      return Outcome.TOO_LONG;
    }
    periods = Math.min(maxPeriods, Math.max(FIRST_HORIZON, 2 * lastPeriod + 2));
    work = 0;
    shareSolved = 0;
    Arrays.fill(saved, 0);
    boolean negative = false;
    double step = FIRST_SHARE;
    while (work < MAX_WORK && step > SHORTEST_STEP * Math.max(shareSolved, FIRST_SHARE)) {
      double share = Math.min(1, shareSolved + step);
      if (!converge(share) || (shareSolved > 0 && newton.hasNegativeDeterminant() != negative)) {
        step = (share - shareSolved) / 2;
      } else if (hasTail(share == 1 ? FINE_TAIL : ROUGH_TAIL)) {
        if (periods == maxPeriods) {
          return Outcome.TOO_LONG;
        }
        periods = Math.min(maxPeriods, 2 * periods);
      } else {
        System.arraycopy(newton.path(), 0, saved, 0, (periods + 1) * size);
        negative = newton.hasNegativeDeterminant();
        step = shareSolved == 0 && step == FIRST_SHARE ? 1 : 2 * step;
        shareSolved = share;
        if (share == 1) {
          return Outcome.SOLVED;
        }
      }
    }
    return work < MAX_WORK ? Outcome.ENDS_EARLY : Outcome.TOO_LONG;
  }

  /** A variable on the last path that was solved. */
  public double value(int period, int variable) {
    return saved[(period + 1) * size + variable];
  }

  /** The largest share of the shock that was found to have a path. */
  public double shareSolved() {
    return shareSolved;
  }

  /** Iterates from the saved path. Steps must shrink fast, or it could land on another branch. */
  private boolean converge(double share) {
    equations.scaleShock(share);
    System.arraycopy(saved, 0, newton.path(), 0, (periods + 1) * size);
    double limit = Double.MAX_VALUE;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      work += periods;
      double step = newton.step(periods);
      if (step <= CONVERGED || !(step <= limit)) {
        return step <= ROUNDING;
      }
      limit = step * (iteration == 0 ? MAX_CORRECTION : 0.5);
    }
    return false;
  }

  private boolean hasTail(double tolerance) {
    double[] path = newton.path();
    double largest = 0;
    double tail = 0;
    for (int k = 0; k < (periods + 1) * size; k++) {
      largest = Math.max(largest, Math.abs(path[k]));
      tail = k < (periods / 2 + 1) * size ? 0 : Math.max(tail, Math.abs(path[k]));
    }
    return tail > Math.max(tolerance * largest, CONVERGED);
  }
}
