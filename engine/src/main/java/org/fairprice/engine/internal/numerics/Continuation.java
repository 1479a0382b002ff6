package org.fairprice.engine.internal.numerics;

import java.util.Arrays;

/**
 * Finds the path that grows out of no shock at all. It raises the shock in steps that {@link
 * StackedNewton} can follow, and lengthens the horizon until the path has died out well before its
 * end. Work is bounded, and all storage is allocated once. Not thread-safe.
 */
public final class Continuation {

  private static final int MAX_ITERATIONS = 15;

  /** The most periods that Newton's method passes over for one path. */
  private static final long MAX_WORK = 1 << 26;

  /**
   * Newton's first step follows the tangent. A second step above this share of it may be on its way
   * to another branch.
   */
  private static final double MAX_CORRECTION = 0.1;

  /** A step this small ends the iteration: the error left is far smaller, or is rounding. */
  private static final double CONVERGED = 1e-12;

  /** Below this, steps that stop shrinking are rounding, not divergence. */
  private static final double ROUNDING = 1e-10;

  /** The branch has ended where a step fails that is this share of the shock solved so far. */
  private static final double SHORTEST_STEP = 1e-5;

  /**
   * At least this share of the shock counts as solved there, or the first step could shrink for
   * ever.
   */
  private static final double LEAST_SHARE = 1e-3;

  /** How much of its size the path may have left near its horizon, on the way to the full shock. */
  private static final double ROUGH_TAIL = 1e-5;

  /** An error that Newton's method is predicted to leave, and that needs no further step. */
  private static final double NEGLIGIBLE = 1e-14;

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
  private final int maxPeriods;
  private final double[] saved;
  private int periods;
  private long work;
  private double shareSolved;
  private int corners;

  public Continuation(PathEquations equations, int maxPeriods) {
    this.equations = equations;
    this.maxPeriods = maxPeriods;
    newton = new StackedNewton(equations, maxPeriods);
    saved = new double[newton.path().length];
  }

  /**
   * Solves the equations as they now stand, from a first guess of the horizon. The full shock is
   * tried first.
   */
  public Outcome solve(double horizon) {
    shareSolved = 0;
    corners = 0;
    periods = 0;
    if (!(horizon <= maxPeriods)) {
      return Outcome.TOO_LONG;
    }
    work = 0;

    lengthen((int) horizon);
    // Along a branch the determinant keeps its sign. Passing a corner could change it in the very
    // first step, so equations that have one are first solved with no shock, to learn that sign.
    boolean signKnown = equations.hasCorner() && converge(0);
    boolean negative = newton.hasNegativeDeterminant();
    double step = 1;
    while (work < MAX_WORK && step > shortestStep()) {
      double share = Math.min(1, shareSolved + step);
      if (!converge(share)
          || skipsCorners(share)
          || (signKnown && newton.hasNegativeDeterminant() != negative)) {
        step = (share - shareSolved) / 2;
      } else if (hasTail(share == 1 ? 0 : ROUGH_TAIL)) {
        if (periods == maxPeriods) {
          return Outcome.TOO_LONG;
        }
        // Each period added may flip the sign of the determinant, so an even number is added.
        lengthen(Math.min(maxPeriods, periods + periods / 4 * 2));
      } else {
        System.arraycopy(newton.path(), 0, saved, 0, (periods + 1) * 2);
        negative = newton.hasNegativeDeterminant();
        signKnown = true;
        corners = newton.corners();
        step *= 2;
        shareSolved = share;
        if (share == 1) {
          return Outcome.SOLVED;
        }
      }
    }
    return work < MAX_WORK ? Outcome.ENDS_EARLY : Outcome.TOO_LONG;
  }

  private double shortestStep() {
    return SHORTEST_STEP * Math.max(shareSolved, LEAST_SHARE);
  }

  private void lengthen(int horizon) {
    Arrays.fill(saved, periods == 0 ? 0 : (periods + 1) * 2, (horizon + 1) * 2, 0);
    periods = horizon;
  }

  /**
   * Whether several periods passed their corner in this step. The branch could end at any of them,
   * so they must pass one at a time, unless even the shortest steps cannot part them.
   */
  private boolean skipsCorners(double share) {
    return Math.abs(newton.corners() - corners) > 1 && share - shareSolved > 8 * shortestStep();
  }

  /** A variable on the last path that was solved, in any period from −1. */
  public double value(int period, int variable) {
    return period < periods ? saved[(period + 1) * 2 + variable] : 0;
  }

  /** The periods of that path, after which it is zero. */
  public int periods() {
    return periods;
  }

  /** The largest share of the shock that was found to have a path. */
  public double shareSolved() {
    return shareSolved;
  }

  /** Iterates from the saved path. Steps must shrink fast, or it could land on another branch. */
  private boolean converge(double share) {
    equations.scaleShock(share);
    System.arraycopy(saved, 0, newton.path(), 0, (periods + 1) * 2);
    double limit = Double.MAX_VALUE;
    double last = 0;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      work += periods;
      int before = newton.corners();
      double step = newton.step(periods);
      // Passing a corner changes the equations, so the step after it may be as long as it needs.
      boolean turned = iteration > 0 && newton.corners() != before && step < Double.MAX_VALUE;
      if (step <= CONVERGED || !(step <= limit || turned)) {
        return step <= ROUNDING;
      }
      if (turned && skipsCorners(share)) {
        return false;
      }
      // Without a corner convergence is quadratic, so the error left is about step³/last².
      if (!equations.hasCorner() && step * step * step <= NEGLIGIBLE * last * last && step < 1e-6) {
        return true;
      }
      limit = step * (iteration == 0 ? MAX_CORRECTION : 0.5);
      last = step;
    }
    return false;
  }

  /** Whether the last eighth of the path is above both its tolerance and a share of its size. */
  private boolean hasTail(double share) {
    double[] path = newton.path();
    double largest = 0;
    double tail = 0;
    for (int k = 0; k < (periods + 1) * 2; k++) {
      largest = Math.max(largest, Math.abs(path[k]));
      tail = k < (periods - periods / 8) * 2 ? 0 : Math.max(tail, Math.abs(path[k]));
    }
    return tail > Math.max(share * largest, equations.tolerance());
  }
}
