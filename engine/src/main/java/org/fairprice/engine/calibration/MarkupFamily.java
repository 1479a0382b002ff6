package org.fairprice.engine.calibration;

import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Range;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PathResults;
import org.fairprice.engine.pricepath.PathSolver;

/**
 * The points that have one markup at zero inflation, and their passthrough of a permanent shock.
 *
 * <p>The markup fixes ε(1 + kθ) = M̄/(M̄−1), which leaves two unknowns: γ, and kθ as a share of the
 * most that keeps ε above 1. Both lie in (0, 1), so searches move in their log odds and every trial
 * is a valid point. A search magnifies the error of a path, so paths come from the scalar kernel,
 * which is the more accurate.
 */
final class MarkupFamily {
  static final Range GAMMA_ODDS = new Range(-12, true, 12, true);
  static final Range SHARE_ODDS = new Range(-40, true, 14, true);

  private final PathSolver solver = new PathSolver(Kernel.SCALAR);
  private final PointBatch trial = PointBatch.of(Parameters.defaults());
  private final PathResults results;
  private double netElasticity;
  private long pathsSolved;

  /** A family whose passthrough is read in these quarters, which ascend. */
  MarkupFamily(int... quarters) {
    results = new PathResults(1, quarters);
  }

  /** Turns to a markup, and to the δ, size of shock and demand curve of a point. */
  MarkupFamily load(double markup, PointBatch points, int i) {
    netElasticity = 1 / (markup - 1);
    set(Parameter.DELTA, points.get(i, Parameter.DELTA));
    set(Parameter.COST_SHOCK, shock(points, i));
    set(Parameter.DEMAND, points.get(i, Parameter.DEMAND));
    return this;
  }

  /** The size of the shock at which a point's passthrough targets hold. */
  static double shock(PointBatch points, int i) {
    double chosen = points.get(i, Parameter.TARGET_SHOCK);
    return Double.isNaN(chosen) ? points.get(i, Parameter.COST_SHOCK) : chosen;
  }

  /** The point at zero inflation, with that shock, which is permanent and comes at once. */
  static Parameters experiment(Parameters base) {
    if (base.costs().isPresent()) {
      throw new IllegalArgumentException(
          "the targets are for a permanent change in cost, not for a series");
    }
    return base.requireNoTargets()
        .with(Parameter.INFLATION, 0)
        .with(Parameter.COST_SHOCK, shock(PointBatch.of(base), 0))
        .with(Parameter.COST_PERSISTENCE, 1)
        .with(Parameter.COST_DELAY, 0);
  }

  /** The ε that gives this markup; at most 1 if fairness alone holds the markup below it. */
  static double epsilon(double markup, double theta, double gamma, double delta) {
    return markup / (markup - 1) / (1 + Acclimation.weight(gamma, delta) * theta);
  }

  /** 1/(M̄−1). */
  double netElasticity() {
    return netElasticity;
  }

  /** A parameter of the last trial. */
  double get(Parameter parameter) {
    return trial.get(0, parameter);
  }

  void set(Parameter parameter, double value) {
    trial.fill(0, 1, parameter, value);
  }

  /** Makes this the trial, or else the nearest point within the bounds. */
  void moveTo(double gammaOdds, double shareOdds) {
    double gamma = logistic(clamp(gammaOdds, GAMMA_ODDS));
    double kTheta = netElasticity * logistic(clamp(shareOdds, SHARE_ODDS));
    set(Parameter.GAMMA, gamma);
    set(Parameter.THETA, kTheta / Acclimation.weight(gamma, get(Parameter.DELTA)));
    set(Parameter.EPSILON, Math.max(Math.nextUp(1.0), (1 + netElasticity) / (1 + kTheta)));
  }

  /** Moves to a point and solves it; false if it has no path. */
  boolean solve(double gammaOdds, double shareOdds) {
    moveTo(gammaOdds, shareOdds);
    return solve();
  }

  boolean solve() {
    solver.solve(trial, results);
    pathsSolved += get(Parameter.COST_SHOCK) == 0 ? 0 : 1;
    return results.status(0) == Status.OK;
  }

  /** Moves to a point, and says whether it has a path after the smallest shock. */
  boolean isStable(double gammaOdds, double shareOdds) {
    moveTo(gammaOdds, shareOdds);
    return PathSolver.whyNoPersistence(trial, 0) == Reason.NONE;
  }

  /** Of the last point solved, in the quarter at this position. */
  double passthrough(int quarterIndex) {
    return results.passthrough(0, quarterIndex);
  }

  /** Another point, with the θ, γ and ε of the last trial. */
  Parameters applyTo(Parameters base) {
    return base.with(Parameter.THETA, get(Parameter.THETA))
        .with(Parameter.GAMMA, get(Parameter.GAMMA))
        .with(Parameter.EPSILON, get(Parameter.EPSILON));
  }

  /** Not counting linear ones, which have a closed form. */
  long pathsSolved() {
    return pathsSolved;
  }

  private static double clamp(double odds, Range bounds) {
    return Math.max(bounds.low(), Math.min(bounds.high(), odds));
  }

  private static double logistic(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }
}
