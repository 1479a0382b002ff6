package org.fairprice.engine.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Reason;
import org.fairprice.internal.Decimals;

/**
 * Weighted least squares over a {@link MarkupFamily}. It scans a coarse grid, and runs
 * Levenberg-Marquardt from the best cells.
 */
final class PathFit {
  private static final int STEPS_PER_START = 150;
  private static final int REAL_STARTS = 12;
  private static final int RETREATS = 12;
  private static final double DIFFERENCE_STEP = 1e-5;

  /** Stands in for passthrough where there is no path, so that the optimiser steps back. */
  private static final double PENALTY = 1e3;

  private final MarkupFamily family;
  private final double[] scales;

  /** The estimates over their scales. Every path in this class is scaled likewise. */
  private final double[] data;

  private final double[] noPath;
  private Cell best = new Cell(0, 0, Double.POSITIVE_INFINITY);
  private boolean metEdge;

  /** A point of the family, with the length of its residuals. */
  record Cell(double gammaOdds, double shareOdds, double distance) {}

  /** A residual is the gap to {@code estimates} over its scale, in the family's quarters. */
  PathFit(MarkupFamily family, double[] estimates, double[] scales) {
    this.family = family;
    this.scales = scales;
    data = scaled(k -> estimates[k]);
    noPath = scaled(k -> PENALTY);
  }

  /**
   * Searches from cells chosen on the linear path, which costs next to nothing.
   *
   * @param starts how many to try, unless the search comes upon points with no path
   * @param tolerance a search ends when a step gains less than this share of the squares
   */
  PathFit fromLinearPaths(int starts, double tolerance) {
    double shock = family.get(Parameter.COST_SHOCK);
    family.set(Parameter.COST_SHOCK, 0);
    List<Cell> cells = scan();
    family.set(Parameter.COST_SHOCK, shock);
    // A search stalls wherever it runs into points with no path. Once one has, any other start may
    // do better, so all are tried.
    for (int k = 0; k < cells.size() && (k < starts || (metEdge && !isFlat())); k++) {
      startNear(cells.get(k), tolerance);
    }
    return this;
  }

  /** Starts afresh, and solves every cell. It is slow, but follows narrow valleys to their end. */
  PathFit fromRealPaths() {
    best = new Cell(0, 0, Double.POSITIVE_INFINITY);
    scan().stream()
        .limit(REAL_STARTS)
        .takeWhile(cell -> !isExact())
        .forEachOrdered(cell -> startNear(cell, 1e-12));
    return this;
  }

  /**
   * The best point so far, which the family is left having solved.
   *
   * @throws NoSolutionException if no start had a path
   */
  Cell best() {
    if (Double.isInfinite(best.distance())) {
      throw new NoSolutionException(
          Reason.WORK_LIMIT,
          "No point with a markup of %s was found to have a price path."
              .formatted(Decimals.rounded(1 + 1 / family.netElasticity(), 10)));
    }
    family.solve(best.gammaOdds(), best.shareOdds());
    return best;
  }

  /** Whether the best point leaves no residual. If so, the family is left at it. */
  boolean meetsData() {
    family.moveTo(best.gammaOdds(), best.shareOdds());
    return isExact();
  }

  private boolean isExact() {
    return best.distance() < MomentSolver.TOLERANCE;
  }

  /** Whether the best point has γ so near 1 that passthrough stays where it starts. */
  boolean isFlat() {
    return best.gammaOdds() > 8;
  }

  /** Whether a search came upon a point with no path. */
  boolean metEdge() {
    return metEdge;
  }

  /** At the point that the family solved last. */
  double[] residuals() {
    double[] residuals = scaled(family::passthrough);
    Arrays.setAll(residuals, k -> residuals[k] - data[k]);
    return residuals;
  }

  /** The best cell at each γ, nearest first, so that the starts do not crowd into one valley. */
  private List<Cell> scan() {
    List<Cell> cells = new ArrayList<>();
    for (int row = -10; row <= 12; row++) {
      Cell nearest = new Cell(0, 0, Double.POSITIVE_INFINITY);
      for (int column = -32; column <= 14; column++) {
        if (family.solve(row / 2.0, column / 2.0) && distance() < nearest.distance()) {
          nearest = new Cell(row / 2.0, column / 2.0, distance());
        }
      }
      cells.add(nearest);
    }
    return cells.stream()
        .filter(cell -> Double.isFinite(cell.distance()))
        .sorted(Comparator.comparingDouble(Cell::distance))
        .toList();
  }

  /** From the cell or, if the shock leaves it no path, from one where fairness matters less. */
  private void startNear(Cell cell, double tolerance) {
    for (int k = 0; k < RETREATS; k++) {
      if (path(cell.gammaOdds(), cell.shareOdds() - k) != noPath) {
        descend(new double[] {cell.gammaOdds(), cell.shareOdds() - k}, tolerance);
        return;
      }
    }
  }

  private void descend(double[] start, double tolerance) {
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(0.1)
          .withCostRelativeTolerance(tolerance)
          .optimize(
              new LeastSquaresBuilder()
                  .start(start)
                  .target(data)
                  .model(at -> path(at[0], at[1]), at -> jacobian(at[0], at[1]))
                  .lazyEvaluation(true)
                  .checker((step, before, now) -> now.getCost() < 1e-12)
                  .maxEvaluations(STEPS_PER_START)
                  .maxIterations(STEPS_PER_START)
                  .build());
    } catch (MathIllegalStateException stalled) {
      // The best point so far is already kept, and the next start may do better.
    }
  }

  private double[][] jacobian(double gammaOdds, double shareOdds) {
    double[] byGamma = derivative(step -> path(gammaOdds + step, shareOdds));
    double[] byShare = derivative(step -> path(gammaOdds, shareOdds + step));
    double[][] jacobian = new double[data.length][];
    Arrays.setAll(jacobian, k -> new double[] {byGamma[k], byShare[k]});
    return jacobian;
  }

  /** A central difference, or a one-sided one at the edge of the region that has paths. */
  private double[] derivative(DoubleFunction<double[]> path) {
    double[] above = path.apply(DIFFERENCE_STEP);
    double[] below = path.apply(-DIFFERENCE_STEP);
    double width = above == noPath || below == noPath ? DIFFERENCE_STEP : 2 * DIFFERENCE_STEP;
    double[] high = above == noPath ? path.apply(0) : above;
    double[] low = below == noPath ? path.apply(0) : below;
    return IntStream.range(0, data.length).mapToDouble(k -> (high[k] - low[k]) / width).toArray();
  }

  private double[] path(double gammaOdds, double shareOdds) {
    if (!family.solve(gammaOdds, shareOdds)) {
      metEdge = true;
      return noPath;
    }
    if (distance() < best.distance()) {
      best = new Cell(gammaOdds, shareOdds, distance());
    }
    return scaled(family::passthrough);
  }

  private double[] scaled(IntToDoubleFunction value) {
    double[] values = new double[scales.length];
    Arrays.setAll(values, k -> value.applyAsDouble(k) / scales[k]);
    return values;
  }

  private double distance() {
    double distance = 0;
    for (int k = 0; k < data.length; k++) {
      distance = Math.hypot(distance, family.passthrough(k) / scales[k] - data[k]);
    }
    return distance;
  }
}
