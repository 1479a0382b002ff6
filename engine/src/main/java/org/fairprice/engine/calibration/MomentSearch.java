package org.fairprice.engine.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PathResults;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.steadystate.SteadyState;
import org.jspecify.annotations.Nullable;

/**
 * Scans a coarse grid, then runs Levenberg-Marquardt from its best cells.
 *
 * <p>The markup target fixes ε(1 + kθ) = M̄/(M̄−1), which leaves two unknowns: γ, and kθ as a share
 * of the most that keeps ε above 1. Both lie in (0, 1), so the search moves in their log odds and
 * every trial is a valid point.
 */
final class MomentSearch {
  private static final double TOLERANCE = 1e-9;
  private static final int STARTS = 12;
  private static final int STEPS_PER_START = 150;
  private static final double DIFFERENCE_STEP = 1e-5;

  /** Stands in for the moments where there is no path, so that the optimiser steps back. */
  private static final double PENALTY = 1e3;

  private final Targets targets;
  private final Parameters base;
  private final PathSolver solver = new PathSolver(Kernel.SCALAR);
  private final PointBatch batch = new PointBatch(Parameters.defaults(), 1);
  private final PathResults results;
  private @Nullable Calibration best;

  private record Start(double gammaOdds, double shareOdds, double distance) {}

  MomentSearch(Targets targets, Parameters base) {
    this.targets = targets;
    this.base = base;
    results = new PathResults(1, 0, targets.laterQuarter());
  }

  Calibration run() {
    for (Start start : scan()) {
      descend(start);
      if (best != null && best.met()) {
        break;
      }
    }
    if (best == null) {
      throw new NoSolutionException(
          Reason.WORK_LIMIT,
          "No point with a markup of " + targets.markup() + " was found to have a price path.");
    }
    return best;
  }

  /** The best cell at each γ, nearest first, so that the starts do not crowd into one valley. */
  private List<Start> scan() {
    List<Start> starts = new ArrayList<>();
    for (int row = -10; row <= 12; row++) {
      Start nearest = new Start(0, 0, PENALTY);
      for (int column = -32; column <= 14; column++) {
        double[] moments = moments(row / 2.0, column / 2.0);
        double distance = distance(moments[0], moments[1]);
        if (distance < nearest.distance()) {
          nearest = new Start(row / 2.0, column / 2.0, distance);
        }
      }
      starts.add(nearest);
    }
    return starts.stream()
        .sorted(Comparator.comparingDouble(Start::distance))
        .limit(STARTS)
        .toList();
  }

  private void descend(Start start) {
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(0.1)
          .withCostRelativeTolerance(1e-12)
          .optimize(
              new LeastSquaresBuilder()
                  .start(new double[] {start.gammaOdds(), start.shareOdds()})
                  .target(new double[] {targets.impact(), targets.later()})
                  .model(at -> moments(at[0], at[1]), at -> jacobian(at[0], at[1]))
                  .lazyEvaluation(true)
                  .checker((iteration, previous, current) -> current.getCost() < TOLERANCE / 1000)
                  .maxEvaluations(STEPS_PER_START)
                  .maxIterations(STEPS_PER_START)
                  .build());
    } catch (MathIllegalStateException stalled) {
      // The best point so far is already kept, and the next start may do better.
    }
  }

  private double[][] jacobian(double gammaOdds, double shareOdds) {
    double[] byGamma = derivative(step -> moments(gammaOdds + step, shareOdds));
    double[] byShare = derivative(step -> moments(gammaOdds, shareOdds + step));
    return new double[][] {{byGamma[0], byShare[0]}, {byGamma[1], byShare[1]}};
  }

  /** A central difference, or a one-sided one at the edge of the region that has paths. */
  private static double[] derivative(DoubleFunction<double[]> moments) {
    double[] above = moments.apply(DIFFERENCE_STEP);
    double[] below = moments.apply(-DIFFERENCE_STEP);
    double width =
        above[0] == PENALTY || below[0] == PENALTY ? DIFFERENCE_STEP : 2 * DIFFERENCE_STEP;
    above = above[0] == PENALTY ? moments.apply(0) : above;
    below = below[0] == PENALTY ? moments.apply(0) : below;
    return new double[] {(above[0] - below[0]) / width, (above[1] - below[1]) / width};
  }

  private double[] moments(double gammaOdds, double shareOdds) {
    double gamma = logistic(Math.max(-12, Math.min(12, gammaOdds)));
    double netElasticity = 1 / (targets.markup() - 1);
    double kTheta = netElasticity * logistic(Math.max(-40, Math.min(14, shareOdds)));
    Parameters point =
        base.with(Parameter.GAMMA, gamma)
            .with(Parameter.THETA, kTheta / Acclimation.weight(gamma, base.get(Parameter.DELTA)))
            .with(Parameter.EPSILON, (1 + netElasticity) / (1 + kTheta));
    batch.set(0, point);
    solver.solve(batch, results);
    if (results.status(0) != Status.OK) {
      return new double[] {PENALTY, PENALTY};
    }
    double impact = results.passthrough(0, 0);
    double later = results.passthrough(0, 1);
    double distance = distance(impact, later);
    if (best == null || distance < distance(best.impact(), best.later())) {
      best =
          new Calibration(
              point, SteadyState.of(batch, 0).markup(), impact, later, distance < TOLERANCE);
    }
    return new double[] {impact, later};
  }

  private double distance(double impact, double later) {
    return Math.hypot(impact - targets.impact(), later - targets.later());
  }

  private static double logistic(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }
}
