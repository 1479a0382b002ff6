package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.BranchStep.NO_CORNER;

import java.util.Arrays;

/**
 * Finds the path that grows out of no shock at all. It follows that branch in {@link BranchStep
 * steps}, from corner to corner, and lengthens the horizon until the path has died out well before
 * its end. Work is bounded, and all storage is allocated once. Not thread-safe.
 */
public final class Continuation {
  /** The most periods that Newton's method passes over for one path. */
  private static final long MAX_WORK = 1 << 26;

  /** The branch has ended where a step fails that would add this share of the shock so far. */
  private static final double SHORTEST_RISE = 1e-5;

  /**
   * In that test, the shock so far counts as at least this share of the whole. Otherwise the first
   * step could shrink for ever.
   */
  private static final double LEAST_SHARE = 1e-3;

  /** A step towards a fold goes this part of the way, so as to stop just before it. */
  private static final double APPROACH = 0.95;

  /** How much of its size the path may have left near its horizon, on the way to the full shock. */
  private static final double TAIL = 1e-5;

  /** Rough steps, which keep only a few digits, start on this part of the horizon. */
  private static final double SHORT_HORIZON = 0.4;

  /**
   * The share of its size that a rough path may keep near that short horizon. Little of that error
   * reaches the early periods.
   */
  private static final double ROUGH_TAIL = 1e-3;

  /** How a solve ended. */
  public enum Ending {
    SOLVED,
    /** The branch folds back, or leaves the equations' domain, before the full shock. */
    ENDS_EARLY,
    /** The limit on the horizon or on work was reached. */
    TOO_LONG
  }

  private enum Progress {
    UNDER_WAY,
    ARRIVED,
    /** The determinant changed its sign, at a fold or a corner. */
    TURNED_BACK,
    /** Newton's method fails on even the shortest step. */
    STALLED,
    /** The horizon may grow no longer. */
    AT_LIMIT
  }

  private final PathEquations equations;
  private final StackedNewton newton;
  private final BranchStep step;
  private final int maxPeriods;
  private final double[] saved;
  private double shareSolved;
  private int fullHorizon;
  private double nextLength;

  /** Whether the Jacobian's determinant is negative, which cannot change along the branch. */
  private boolean negative;

  public Continuation(PathEquations equations, int maxPeriods) {
    this.equations = equations;
    this.maxPeriods = maxPeriods;
    newton = new StackedNewton(equations, maxPeriods);
    step = new BranchStep(equations, newton);
    saved = new double[newton.path.length];
  }

  /**
   * Solves the equations as they now stand, from a first guess of the horizon. The full shock is
   * tried first, or as much of it as reaches the first corner.
   *
   * @param shockPeriods the periods in which shocks may still arrive
   * @param fadingPeriods the periods after those that the path is thought to need to die out
   */
  public Ending solve(int shockPeriods, double fadingPeriods) {
    double horizon = shockPeriods + fadingPeriods;
    shareSolved = 0;
    newton.periods = 0;
    step.work = 0;
    if (!(horizon <= maxPeriods)) {
      return Ending.TOO_LONG;
    }
    fullHorizon = (int) horizon;
    // Corners make for many steps, which repay a rough start.
    Progress progress =
        Double.isFinite(equations.slackAtRest()) ? followRoughly(shockPeriods) : Progress.STALLED;
    if (progress == Progress.STALLED) {
      restart(fullHorizon);
      progress = follow();
    }
    return switch (progress) {
      case ARRIVED -> Ending.SOLVED;
      case TURNED_BACK, STALLED -> Ending.ENDS_EARLY;
      case UNDER_WAY, AT_LIMIT -> Ending.TOO_LONG;
    };
  }

  /**
   * Follows the branch on a short horizon and with few digits, and finishes on the full horizon. It
   * stalls if the two disagree. A stall may be due to those shortcuts, so it does not show that the
   * branch ends.
   */
  private Progress followRoughly(int shockPeriods) {
    restart(fullHorizon - 2 * (int) ((fullHorizon - shockPeriods) * (1 - SHORT_HORIZON) / 2));
    Progress rough = follow();
    setHorizon(fullHorizon);
    beginStep();
    if (!(Math.abs(step.firstShare() - shareSolved) < shortestRise())) {
      return Progress.STALLED;
    }
    return rough == Progress.TURNED_BACK || rough == Progress.STALLED ? rough : follow();
  }

  /** Goes back to no shock, and begins the first step. */
  private void restart(int horizon) {
    shareSolved = 0;
    newton.periods = 0;
    setHorizon(horizon);
    nextLength = Double.POSITIVE_INFINITY;
    beginStep();
    negative = newton.hasNegativeDeterminant();
  }

  /** Follows the branch from a step that has been begun, until it arrives or cannot go on. */
  private Progress follow() {
    while (!hasTurned()) {
      Progress progress = advance();
      if (progress != Progress.UNDER_WAY || step.work >= MAX_WORK) {
        return progress;
      }
      beginStep();
    }
    return Progress.TURNED_BACK;
  }

  private boolean isRough() {
    return periods() < fullHorizon;
  }

  private double shortestRise() {
    return SHORTEST_RISE * Math.max(shareSolved, LEAST_SHARE);
  }

  private void beginStep() {
    System.arraycopy(saved, 0, newton.path, 0, (periods() + 1) * 2);
    newton.share = shareSolved;
    step.begin();
  }

  private boolean hasTurned() {
    return newton.hasNegativeDeterminant() != negative;
  }

  /** Takes a step, and either keeps it or plans a shorter one. */
  private Progress advance() {
    double shortest = shortestRise();
    boolean converged = step.take(Math.max(nextLength, shortest / step.slope()), isRough());
    boolean canShorten = step.plannedRise() > 2 * shortest;
    boolean pastFold = converged && hasTurned() && step.slope() < 0;
    if (pastFold && !canShorten) {
      return Progress.TURNED_BACK;
    }
    if (pastFold && step.roseEvenly()) {
      nextLength = APPROACH * Math.min(step.plannedLength(), step.length() + step.lengthToFold());
      return Progress.UNDER_WAY;
    }
    if (converged && !hasTurned() && step.slope() > 0 && step.roseEvenly()) {
      // Where even the shortest step cannot part two corners, the missed one is passed late.
      int missed = step.missedCorner();
      if (missed == NO_CORNER || !canShorten) {
        return keep(missed == NO_CORNER ? step.corner() : missed);
      }
    }
    nextLength = step.plannedLength() / 2;
    return canShorten ? Progress.UNDER_WAY : Progress.STALLED;
  }

  /** Keeps a step that stayed on the branch, if its horizon was long enough. */
  private Progress keep(int corner) {
    if (hasTail(isRough() ? ROUGH_TAIL : TAIL)) {
      return lengthen();
    }
    System.arraycopy(newton.path, 0, saved, 0, (periods() + 1) * 2);
    shareSolved = newton.share;
    if (corner != NO_CORNER) {
      newton.pastCorner[corner] ^= true;
    } else if (shareSolved == 1) {
      return isRough() || !hasTail(0) ? Progress.ARRIVED : lengthen();
    } else {
      nextLength = Math.min(2 * step.length(), APPROACH * step.lengthToFold());
    }
    return Progress.UNDER_WAY;
  }

  private Progress lengthen() {
    int periods = periods();
    int longer = Math.min(maxPeriods, periods + periods / 4 * 2);
    if (longer == periods || (isRough() && longer >= fullHorizon)) {
      return Progress.AT_LIMIT;
    }
    setHorizon(longer);
    return Progress.UNDER_WAY;
  }

  /** Each period added may flip the sign of the determinant, so horizons differ by even numbers. */
  private void setHorizon(int horizon) {
    int periods = periods();
    Arrays.fill(saved, periods == 0 ? 0 : (periods + 1) * 2, (horizon + 1) * 2, 0);
    Arrays.fill(newton.pastCorner, periods, horizon, false);
    newton.periods = horizon;
  }

  /** A variable on the last path that was solved, in any period from −1. */
  public double value(int period, int variable) {
    return period < periods() ? saved[(period + 1) * 2 + variable] : 0;
  }

  /** The number of periods in the last path that was solved, after which it is zero. */
  public int periods() {
    return newton.periods;
  }

  /** The largest share of the shock that was found to have a path. */
  public double shareSolved() {
    return shareSolved;
  }

  /** The periods that Newton's method passed over in the last solve. */
  public long work() {
    return step.work;
  }

  /**
   * Whether the last eighth of the path is above both its tolerance and a share of its size. A size
   * above 1 counts as 1: the path is then far larger than its shock, which is what a tail distorts.
   */
  private boolean hasTail(double share) {
    double[] path = newton.path;
    double tail = Math.abs(path[newton.peak(path, periods() - periods() / 8 - 1)]);
    return tail > equations.tolerance()
        && tail > share * Math.min(1, Math.abs(path[newton.peak(path, -1)]));
  }
}
