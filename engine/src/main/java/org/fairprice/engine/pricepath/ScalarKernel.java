package org.fairprice.engine.pricepath;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Status;
import org.fairprice.engine.internal.Elementary;

/**
 * Solves one point at a time, however hard: it grows the shock from zero in steps that Newton's
 * method can follow, and lengthens the horizon until its end no longer matters.
 */
final class ScalarKernel implements BatchKernel {
  static final int MAX_HORIZON = 1 << 16;

  /** The most quarter-iterations spent on one point: about a quarter of a second. */
  private static final long MAX_WORK = 1 << 24;

  private static final double TRUNCATION_TOLERANCE = 1e-12;
  private static final double SMALLEST_STEP = 1e-6;

  private final PricingEquation equation = new PricingEquation();
  private final ScalarNewton newton = new ScalarNewton(equation);
  private boolean linear;
  private double shareSolved;

  @Override
  public void solve(PointBatch points, PathResults results) {
    for (int i = 0; i < points.size(); i++) {
      solve(points, i, results);
    }
  }

  void solve(PointBatch points, int i, PathResults results) {
    Status status = solve(points, i, results.lastQuarter());
    if (status == Status.OK) {
      for (int k = 0; k < results.quarters.length; k++) {
        results.passthrough[k][i] =
            PricingEquation.passthrough(
                logPrice(results.quarters[k]), equation.start, equation.shock);
      }
    }
    results.finish(i, status, linear ? 0 : newton.iterations());
  }

  /** Solves a point, accurately up to {@code lastQuarter}, and keeps its path for reading. */
  Status solve(PointBatch points, int i, int lastQuarter) {
    linear = true;
    shareSolved = 0;
    Status status = equation.load(points, i);
    // Without fairness concerns or underinference the linear path is exact at any shock.
    if (status != Status.OK
        || equation.gamma * equation.phi == 0
        || equation.nonlinearity() < 1e-15) {
      return status;
    }
    linear = false;
    newton.reset(firstHorizon(lastQuarter));
    return growShock(lastQuarter);
  }

  PricingEquation equation() {
    return equation;
  }

  /** The largest cost shock on the way to the one asked for that was found to have a path. */
  double largestShockSolved() {
    return Math.expm1(-shareSolved * equation.start);
  }

  /** v(t). */
  double gap(int t) {
    if (linear) {
      return equation.slope * equation.start * decay(t);
    }
    int last = Math.min(t, newton.horizon());
    return newton.gap(last) * decay(t - last);
  }

  /** p(t). */
  double logPrice(int t) {
    if (linear) {
      return (1 + equation.slope) * equation.start * decay(t);
    }
    int last = Math.min(t, newton.horizon());
    return (newton.perceivedCost(last) + newton.gap(last)) * decay(t - last);
  }

  /** λs to a power, taken from 1 − λs where that has more digits. */
  private double decay(int quarters) {
    if (quarters == 0) {
      return 1;
    }
    return equation.stableRoot > 0.5
        ? Math.exp(quarters * Elementary.log1p((1 - equation.gamma) * equation.slope))
        : Math.pow(equation.stableRoot, quarters);
  }

  /**
   * The end condition errs by λs² a quarter, and the error fades by λu a quarter on its way back.
   */
  private int firstHorizon(int lastQuarter) {
    double needed = Math.max(0, Math.log(equation.nonlinearity() / TRUNCATION_TOLERANCE));
    double decay = -2 * Math.log(Math.abs(equation.stableRoot));
    double damping = -Math.log(Math.max(1e-100, Math.abs(equation.unstableRootInverse)));
    double quarters =
        Math.min(needed / decay, (needed + damping * lastQuarter) / (decay + damping));
    return (int) Math.min(MAX_HORIZON, 4 + Math.abs(quarters));
  }

  private Status growShock(int lastQuarter) {
    double step = Math.min(1, 0.15 / equation.nonlinearity());
    double fairness = 1;
    long work = 0;
    boolean justFailed = false;
    while (work < MAX_WORK && step > SMALLEST_STEP * shareSolved) {
      double share = Math.min(1, shareSolved + step);
      int before = newton.iterations();
      newton.restore(share * equation.start);
      boolean converged = newton.converge(lastQuarter);
      work += (long) (newton.iterations() - before) * Math.max(newton.horizon(), 1024);
      if (!converged) {
        step = (share - shareSolved) / 2;
        justFailed = true;
        continue;
      }
      newton.save();
      if (horizonTooShort(lastQuarter, share == 1 ? TRUNCATION_TOLERANCE : 1e-5)) {
        if (newton.horizon() == MAX_HORIZON) {
          return Status.NOT_CONVERGED;
        }
        newton.extend(Math.min(MAX_HORIZON, newton.horizon() * 3 / 2));
        continue;
      }
      fairness = newton.lowestFairness();
      if (!(fairness > 0)) {
        return Status.FAIRNESS_NOT_POSITIVE;
      }
      shareSolved = share;
      if (share == 1) {
        return Status.OK;
      }
      step *= justFailed ? 1 : 2;
      justFailed = false;
    }
    // Under the derived demand F = 0 is a singularity, which the branch nears but cannot cross.
    return work < MAX_WORK && fairness < 1e-3 ? Status.FAIRNESS_NOT_POSITIVE : Status.NOT_CONVERGED;
  }

  private boolean horizonTooShort(int lastQuarter, double tolerance) {
    int horizon = newton.horizon();
    double scale = Math.abs(newton.perceivedCost(0));
    double error = newton.truncationError();
    if (horizon <= lastQuarter + 1) {
      // Later quarters are read off the stable root, which is right only once the path is linear.
      double remaining = newton.perceivedCost(horizon) / equation.start;
      error = Math.max(error, equation.nonlinearity() * remaining * remaining * scale);
    }
    return !(error <= tolerance * Math.min(scale, 1));
  }
}
