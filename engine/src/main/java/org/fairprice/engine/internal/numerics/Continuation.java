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

  /** Equations that give their derivatives are so much quicker, and get so much more work. */
  private static final int PAIR_FACTOR = 16;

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
  private final int size;
  private final int maxPeriods;
  private final long maxWork;
  private final double[] saved;
  private int periods;
  private long work;
  private double shareSolved;
  private int corners;

  public Continuation(PathEquations equations, int maxPeriods) {
    this.equations = equations;
    this.maxPeriods = maxPeriods;
    maxWork = equations instanceof PathEquations.Pair ? PAIR_FACTOR * MAX_WORK : MAX_WORK;
    size = equations.variables();
    newton = new StackedNewton(equations, maxPeriods);
    saved = new double[newton.path().length];
  }

  /** Solves the equations cautiously, on a horizon that is at least twice {@code lastPeriod}. */
  public Outcome solve(int lastPeriod) {
    return solve(Math.max(FIRST_HORIZON, 2.0 * lastPeriod + 2), FIRST_SHARE);
  }

  /** Solves the equations as they now stand, from a first guess of the horizon and of the step. */
  public Outcome solve(double horizon, double firstShare) {
    shareSolved = 0;
    corners = 0;
    periods = 0;
    if (!(horizon <= maxPeriods)) {
      return Outcome.TOO_LONG;
    }
    work = 0;

    lengthen((int) horizon);
    // The sign without a shock, from a step that goes nowhere. One smooth step cannot change it.
    boolean signKnown = hasCorner() && converge(0);
    boolean negative = newton.hasNegativeDeterminant();
    double step = firstShare;
    while (work < maxWork && step > SHORTEST_STEP * Math.max(shareSolved, FIRST_SHARE)) {
      double share = Math.min(1, shareSolved + step);
      if (!converge(share)
          || skipsCorners(share)
          || (signKnown && newton.hasNegativeDeterminant() != negative)) {
        step = (share - shareSolved) / 2;
      } else if (hasTail(share == 1 ? 0 : ROUGH_TAIL)) {
        if (periods == maxPeriods) {
          return Outcome.TOO_LONG;
        }
        // An even number more keeps the sign of the determinant.
        lengthen(Math.min(maxPeriods, periods + periods / 4 * 2));
      } else {
        System.arraycopy(newton.path(), 0, saved, 0, (periods + 1) * size);
        negative = newton.hasNegativeDeterminant();
        signKnown = true;
        corners = newton.corners();
        step = shareSolved == 0 && step == FIRST_SHARE ? 1 : 2 * step;
        shareSolved = share;
        if (share == 1) {
          return Outcome.SOLVED;
        }
      }
    }
    return work < maxWork ? Outcome.ENDS_EARLY : Outcome.TOO_LONG;
  }

  private void lengthen(int horizon) {
    Arrays.fill(saved, periods == 0 ? 0 : (periods + 1) * size, (horizon + 1) * size, 0);
    periods = horizon;
  }

  private boolean hasCorner() {
    return equations instanceof PathEquations.Pair pair && pair.hasCorner();
  }

  /**
   * A branch can end at any corner, so periods pass it one at a time, unless they do so together.
   */
  private boolean skipsCorners(double share) {
    return Math.abs(newton.corners() - corners) > 1
        && share - shareSolved > 8 * SHORTEST_STEP * Math.max(shareSolved, FIRST_SHARE);
  }

  /** A variable on the last path that was solved, in any period from −1. */
  public double value(int period, int variable) {
    return period < periods ? saved[(period + 1) * size + variable] : 0;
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
    System.arraycopy(saved, 0, newton.path(), 0, (periods + 1) * size);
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
      if (isNewton() && step * step * step <= NEGLIGIBLE * last * last && step < 1e-6) {
        return true;
      }
      limit = step * (iteration == 0 ? MAX_CORRECTION : 0.5);
      last = step;
    }
    return false;
  }

  /** Whether convergence is quadratic, so that the last two steps predict the error. */
  private boolean isNewton() {
    return equations instanceof PathEquations.Pair && !hasCorner();
  }

  /** Whether the last eighth of the path is above both its tolerance and a share of its size. */
  private boolean hasTail(double share) {
    double[] path = newton.path();
    double largest = 0;
    double tail = 0;
    for (int k = 0; k < (periods + 1) * size; k++) {
      largest = Math.max(largest, Math.abs(path[k]));
      tail = k < (periods - periods / 8) * size ? 0 : Math.max(tail, Math.abs(path[k]));
    }
    return tail > Math.max(share * largest, equations.tolerance());
  }
}
