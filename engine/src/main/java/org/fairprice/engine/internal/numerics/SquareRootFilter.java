package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.ROUNDING;
import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.clear;
import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.norm;
import static org.fairprice.engine.internal.numerics.Matrices.orthogonalise;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import java.util.Arrays;
import org.ojalgo.array.operation.AXPY;
import org.ojalgo.matrix.store.R064Store;

/**
 * The Kalman filter in square-root form, which carries a factor S of the state's covariance S·Sᵀ.
 * It loses half as many digits as {@link KalmanFilter} where a shock is very persistent or the
 * series nearly predict one another, but is slower. So it takes the points for which the other
 * loses too many.
 *
 * <p>The joint vector's prediction error is [loadings·S, impacts] times independent sources with a
 * variance of 1. Writing that matrix as L·Qᵀ, with L lower triangular, gives all that the update
 * needs: L holds the innovations' standard deviations, the gains, and the next S.
 */
final class SquareRootFilter {
  /** A power of the transition that is this small adds nothing more to S. */
  private static final double NEGLIGIBLE = 1e-17;

  /** A standard deviation below this counts as zero, because its square would lose digits. */
  private static final double UNDERFLOW = 1e-140;

  /**
   * The estimate of error adds up worst cases, which mostly cancel. Against 70-digit arithmetic,
   * the true error stayed below a quarter of this share of it.
   */
  private static final double TYPICAL = 1.0 / 16;

  private static final int MAX_DOUBLINGS = 64;

  /** The factor S, which is lower triangular. */
  final R064Store root;

  /** Q for the last period, with a row for each source and a column for each joint entry. */
  final R064Store rotation;

  /** The last period's innovations over their standard deviations; zero for a missing value. */
  final double[] standardised;

  private Observation model;
  private final LogDensity density = new LogDensity(1);
  private final R064Store triangle;
  private final R064Store product;
  private final R064Store stateMean;
  private final R064Store mean;

  /** The error in the log likelihood so far, per unit of error in the solution. */
  private double sensitivity;

  // For each series, the error in its standardised innovation that comes from the state's mean, and
  // the relative error in its standard deviation, per unit of error in the solution.
  private final double[] meanErrors;
  private final double[] deviationErrors;

  // Room for finding the first S.
  private final R064Store power;
  private final R064Store square;
  private final R064Store stacked;

  SquareRootFilter(Observation model) {
    this.model = model;
    int states = model.states;
    root = zeros(states, states);
    rotation = zeros(states + model.disturbances, model.joint);
    standardised = new double[model.series];
    meanErrors = new double[model.series];
    deviationErrors = new double[model.series];
    triangle = zeros(model.joint, model.joint);
    product = zeros(model.joint, states);
    stateMean = zeros(states, 1);
    mean = zeros(model.joint, 1);
    power = zeros(states, states);
    square = zeros(states, states);
    stacked = zeros(2 * states, states);
  }

  /** Starts from the unconditional distribution, by doubling: S becomes a factor of [S, Tᵗ·S]. */
  void begin(Observation point) {
    model = point;
    density.clear();
    sensitivity = 0;
    clear(stateMean);
    clear(root);
    for (int i = 0; i < model.states; i++) {
      for (int j = 0; j < model.states; j++) {
        set(power, i, j, get(model.loadings, model.series + i, j));
      }
      for (int shock = 0; shock < model.space.shocks; shock++) {
        add(root, i, i, get(model.impacts, model.series + i, shock));
      }
    }
    for (int k = 0; k < MAX_DOUBLINGS && norm(power) > NEGLIGIBLE; k++) {
      multiply(square, power, root);
      transposeInto(stacked, 0, root);
      transposeInto(stacked, model.states, square);
      orthogonalise(stacked, root, UNDERFLOW);
      multiply(square, power, power);
      copy(power, square);
    }
  }

  private static void transposeInto(R064Store into, int firstRow, R064Store from) {
    for (int j = 0; j < from.getColDim(); j++) {
      for (int i = 0; i < from.getRowDim(); i++) {
        set(into, firstRow + j, i, get(from, i, j));
      }
    }
  }

  /** Predicts one period and updates on its values. */
  void step(double[] values, int period) {
    int series = model.series;
    int sources = rotation.getRowDim();
    multiply(mean, model.loadings, stateMean);
    multiply(product, model.loadings, root);
    transposeInto(rotation, 0, product);
    transposeInto(rotation, model.states, model.impacts);
    for (int i = 0; i < series; i++) {
      if (Double.isNaN(values[period * series + i])) {
        Arrays.fill(rotation.data, i * sources, (i + 1) * sources, 0);
      }
    }
    orthogonalise(rotation, triangle, UNDERFLOW);
    for (int i = 0; i < series; i++) {
      standardised[i] = 0;
      if (!Double.isNaN(values[period * series + i])) {
        double innovation = values[period * series + i] - mean.data[i];
        double deviation = get(triangle, i, i);
        standardised[i] = innovation / deviation;
        density.add(standardised[i] * standardised[i], deviation * deviation);
        AXPY.invoke(mean.data, 0, standardised[i], triangle.data, i * model.joint, i, model.joint);
      }
    }
    addErrors();
    for (int j = 0; j < model.states; j++) {
      stateMean.data[j] = mean.data[series + j];
      for (int i = j; i < model.states; i++) {
        set(root, i, j, get(triangle, series + i, series + j));
      }
    }
  }

  /**
   * A series' error is in proportion to the state, and conditioning passes it on to later series.
   */
  private void addErrors() {
    Arrays.fill(meanErrors, 0);
    Arrays.fill(deviationErrors, 0);
    for (int j = 0; j < model.states; j++) {
      int row = model.series + j;
      double size = Math.max(Math.abs(stateMean.data[j]), Math.abs(mean.data[row]));
      double variance = 0;
      for (int k = 0; k <= row; k++) {
        variance += get(triangle, row, k) * get(triangle, row, k);
      }
      AXPY.invoke(meanErrors, 0, size, model.gross.data, j * model.series, 0, model.series);
      AXPY.invoke(
          deviationErrors,
          0,
          Math.sqrt(variance),
          model.gross.data,
          j * model.series,
          0,
          model.series);
    }
    for (int i = 0; i < model.series; i++) {
      // A missing value has a standard deviation of zero here.
      double inverse = get(triangle, i, i) > 0 ? 1 / get(triangle, i, i) : 0;
      meanErrors[i] *= inverse;
      deviationErrors[i] *= inverse;
      double size = Math.abs(standardised[i]);
      sensitivity += meanErrors[i] * size + deviationErrors[i] * (1 + size * size);
      for (int later = i + 1; later < model.series; later++) {
        meanErrors[later] += Math.abs(get(triangle, later, i)) * meanErrors[i];
        deviationErrors[later] += Math.abs(get(triangle, later, i)) * deviationErrors[i];
      }
    }
  }

  /** The log likelihood of a point for a whole sample; NaN if rounding would spoil it. */
  double logLikelihood(Observation point, double[] sample) {
    begin(point);
    for (int period = 0; period < sample.length / model.series; period++) {
      step(sample, period);
    }
    // The first S is a sum over many periods, whose errors add up.
    return density.value(
        0,
        model.solutionError * (TYPICAL * sensitivity + model.memory) + ROUNDING * model.lifetime);
  }
}
