package org.fairprice.engine.pricepath;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.engine.internal.numerics.Elementary;

/**
 * Solves one point at a time, however hard, whatever cost the firm foresees: it grows the shock
 * from zero in steps that Newton's method can follow, and lengthens the horizon until its end no
 * longer matters.
 */
final class ScalarKernel implements BatchKernel {
  static final int MAX_HORIZON = 1 << 16;

  /** The most quarter-iterations spent on one point: about half a second. */
  private static final long MAX_WORK = 1 << 24;

  /** Below this nonlinearity the linear path is exact. */
  static final double LINEAR_BELOW = 1e-15;

  private static final double TRUNCATION_TOLERANCE = 1e-12;

  /** Newton may correct a prediction by this share of the change that was predicted. */
  static final double MAX_CORRECTION = 0.1;

  /** Fairness this close to zero is zero to the precision of a double. */
  private static final double NO_FAIRNESS = 1e-9;

  /**
   * If the shock can be grown no further and F/F̄ is below this, the cause is taken to be zero
   * fairness.
   */
  private static final double STALLED_FAIRNESS = 1e-6;

  /** The branch has ended where a step fails that is this share of the shock solved so far. */
  static final double SHORTEST_STEP = 1e-6;

  /** Under the derived demand F = 0 is a singularity, and below this the steps shrink with F. */
  private static final double LOW_FAIRNESS = 1e-3;

  private static final double SHORTEST_STEP_NEAR_ZERO = 1e-10;

  /** A step of this share of the shock is too short to reach another branch. */
  private static final double SHORT_STEP = 1e-3;

  /** The end condition's error that is allowed on the way to the full shock. */
  static final double ROUGH_TRUNCATION = 1e-5;

  /**
   * With less nonlinearity than this left at the horizon, a failure is not the fault of the end
   * condition.
   */
  private static final double NEARLY_LINEAR = 0.01;

  /**
   * An iteration counts as at least so many quarters, which bounds the iterations on short paths
   * too.
   */
  private static final int LEAST_WORK = 1024;

  /** The end condition's error is measured on the last quarters, so there must be a few. */
  private static final int SHORTEST_HORIZON = 4;

  /** Stands in for a root of zero, whose logarithm is needed. */
  private static final double LEAST_ROOT = 1e-100;

  private final PricingEquation equation = new PricingEquation();
  private final CostShape costs = equation.costs;
  private final ScalarNewton newton = new ScalarNewton(equation);
  private boolean linear;
  private double shareSolved;
  private long work;

  @Override
  public void solve(PointBatch points, PathResults results) {
    for (int i = 0; i < points.size(); i++) {
      solve(points, i, results);
    }
  }

  void solve(PointBatch points, int i, PathResults results) {
    Reason failure = solve(points, i, results.lastQuarter());
    if (failure == Reason.NONE) {
      for (int k = 0; k < results.quarters.length; k++) {
        results.passthrough[k][i] = Elementary.expm1(priceRise(results.quarters[k])) / costs.shock;
      }
    }
    results.finish(i, failure, linear ? 0 : newton.iterations());
  }

  /** Solves a point, accurately up to {@code lastQuarter}, and keeps its path for reading. */
  Reason solve(PointBatch points, int i, int lastQuarterRead) {
    linear = true;
    shareSolved = 0;
    Reason failure = equation.load(points, i);
    // Without fairness concerns or underinference the linear path is exact at any shock.
    boolean exact = equation.gamma * equation.phi == 0 || equation.nonlinearity() < LINEAR_BELOW;
    if (failure != Reason.NONE
        || (exact && CostShape.Kind.of(points, i) == CostShape.Kind.PERMANENT)) {
      return failure;
    }
    // Whether there is a path is decided where cost changes, so those quarters must be right too.
    int lastQuarter = Math.max(lastQuarterRead, costs.settled);
    linear = false;
    work = 0;
    newton.reset(firstHorizon(lastQuarter));
    failure = growShock(lastQuarter);
    // A path that could not be lengthened, or is far from linear at its end, may have failed on the
    // end condition alone.
    while (failure.status() == Status.NOT_CONVERGED
        && (failure == Reason.WORK_LIMIT || !endsLinear())
        && newton.horizon() < MAX_HORIZON
        && work < MAX_WORK) {
      newton.reset(Math.min(MAX_HORIZON, 3 * newton.horizon()));
      failure = growShock(lastQuarter);
    }
    return failure;
  }

  /**
   * Whether the last path that was solved, before the attempt that failed, is nearly linear at its
   * end.
   */
  private boolean endsLinear() {
    newton.restore();
    double left = newton.perceivedCost(newton.horizon()) - newton.cost(newton.horizon());
    return equation.nonlinearity() * Math.abs(left / costs.size) < NEARLY_LINEAR;
  }

  /** The largest share of the shock's size that was found to have a path. */
  double shareSolved() {
    return shareSolved;
  }

  /** v(t). */
  double gap(int t) {
    if (linear) {
      return equation.slope * costs.size * decay(t);
    }
    int last = Math.min(t, newton.horizon());
    return newton.gap(last) * decay(t - last);
  }

  /** The log of price over its old level. */
  private double priceRise(int t) {
    return logPrice(t) - costs.size * costs.origin;
  }

  /** p(t). */
  double logPrice(int t) {
    if (linear) {
      return (1 + equation.slope) * costs.size * decay(t);
    }
    int last = Math.min(t, newton.horizon());
    return (newton.perceivedCost(last) + newton.gap(last)) * decay(t - last);
  }

  /**
   * λs to a power. Near 1 it is computed from λs − 1 = (1−γ)·slope, which has more digits than λs.
   */
  private double decay(int quarters) {
    if (quarters == 0) {
      return 1;
    }
    return equation.stableRoot > 0.5
        ? Math.exp(quarters * Elementary.log1p((1 - equation.gamma) * equation.slope))
        : Math.pow(equation.stableRoot, quarters);
  }

  /**
   * A horizon that should suffice. The end condition is linear, so its error is the square of what
   * is left of the shock. That error shrinks by 1/λu for each quarter back from the horizon.
   */
  private int firstHorizon(int lastQuarter) {
    double needed = Math.max(0, Math.log(equation.nonlinearity() / TRUNCATION_TOLERANCE));
    double decay = -2 * Math.log(Math.max(costs.decay, Math.abs(equation.stableRoot)));
    double damping = -Math.log(Math.max(LEAST_ROOT, Math.abs(equation.unstableRootInverse)));
    double quarters =
        Math.min(
            needed / decay, (needed + damping * (lastQuarter - costs.settled)) / (decay + damping));
    return (int) Math.min(MAX_HORIZON, costs.settled + SHORTEST_HORIZON + Math.abs(quarters));
  }

  private Reason growShock(int lastQuarter) {
    double step = Math.min(1, MAX_CORRECTION / equation.nonlinearity());
    double fairness = 1;
    int negativePivots = 0;
    boolean justFailed = false;
    shareSolved = 0;
    while (work < MAX_WORK && step > shortestStep(fairness)) {
      double share = Math.min(1, shareSolved + step);
      boolean converged =
          converge(MAX_CORRECTION * newton.predict(share * costs.size), lastQuarter);
      if (!converged
          || !onSameBranch(negativePivots, newton.negativePivots(), shareSolved, share)) {
        step = (share - shareSolved) / 2;
        justFailed = true;
        continue;
      }
      if (!settleHorizon(share, lastQuarter)) {
        return Reason.WORK_LIMIT;
      }
      negativePivots = newton.negativePivots();
      fairness = newton.lowestFairness();
      if (!(fairness > NO_FAIRNESS)) {
        return Reason.FAIRNESS_REACHES_ZERO;
      }
      shareSolved = share;
      if (share == 1) {
        return Reason.NONE;
      }
      step *= justFailed ? 1 : 2;
      justFailed = false;
    }
    if (fairness < STALLED_FAIRNESS) {
      return Reason.FAIRNESS_REACHES_ZERO;
    }
    return work < MAX_WORK && shareSolved > 0 ? Reason.PATH_FOLDS_BACK : Reason.WORK_LIMIT;
  }

  /** A shock may lie just short of a fold, so the last stretch may take shorter steps. */
  private double shortestStep(double fairness) {
    double usual = Math.min(SHORTEST_STEP * shareSolved, (1 - shareSolved) / 64);
    return fairness < LOW_FAIRNESS ? SHORTEST_STEP_NEAR_ZERO * shareSolved : usual;
  }

  private boolean converge(double firstStepLimit, int lastQuarter) {
    int before = newton.iterations();
    boolean converged = newton.converge(firstStepLimit, lastQuarter);
    work += (long) (newton.iterations() - before) * Math.max(newton.horizon(), LEAST_WORK);
    return converged;
  }

  /**
   * The determinant, which is the product of the pivots, changes sign only where a branch ends. Two
   * pivots can change sign together along one branch, but so they can in a jump to another. That is
   * therefore accepted only after a step too short for a jump.
   */
  static boolean onSameBranch(int negativeBefore, int negative, double shareBefore, double share) {
    return negative == negativeBefore
        || (negative % 2 == 0 && share - shareBefore < SHORT_STEP * share);
  }

  /**
   * Saves the solved path, lengthening and solving it again until its end no longer matters. The
   * new quarters are guessed to be linear, so they too can land on another branch.
   */
  private boolean settleHorizon(double share, int lastQuarter) {
    int negativePivots = newton.negativePivots();
    newton.save();
    while (horizonTooShort(lastQuarter, share)) {
      if (newton.horizon() == MAX_HORIZON) {
        return false;
      }
      newton.extend(Math.min(MAX_HORIZON, newton.horizon() * 3 / 2));
      newton.restore();
      if (!converge(MAX_CORRECTION * newton.largestGap(), lastQuarter)
          || newton.negativePivots() != negativePivots) {
        return false;
      }
      newton.save();
    }
    return true;
  }

  private boolean horizonTooShort(int lastQuarter, double share) {
    double tolerance = share == 1 ? TRUNCATION_TOLERANCE : ROUGH_TRUNCATION;
    int horizon = newton.horizon();
    double scale = Math.abs(share * costs.size);
    double error = newton.truncationError();
    if (horizon <= lastQuarter + 1) {
      // Later quarters are read off the stable root, which is right only once the path is linear
      // and cost is at rest.
      double remaining = newton.perceivedCost(horizon) / costs.size;
      error =
          Math.max(
              error,
              equation.nonlinearity() * remaining * remaining * scale
                  + Math.abs(newton.cost(horizon)));
    }
    return !(error <= tolerance * Math.min(scale, 1))
        || CostShape.mayStrainLater(
            newton.cost(horizon) - newton.cost(horizon - 1),
            newton.gap(horizon - 1) - newton.gap(horizon - 2),
            equation.gamma,
            equation.phi);
  }
}
