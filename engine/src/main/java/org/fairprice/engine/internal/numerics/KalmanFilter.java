package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.ROUNDING;
import static org.fairprice.engine.internal.numerics.Matrices.clear;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.transpose;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;

/**
 * The Kalman filter, for a point in each lane, with the state starting from its unconditional
 * distribution. Each period predicts the series together with the new state, and then updates on
 * one series after another. So it inverts no matrix, and a missing value is simply skipped.
 */
final class KalmanFilter {
  /** Errors have been seen to reach five times their estimate, and a doubt costs only time. */
  private static final double CAUTION = 8;

  private final Lanes lanes;
  private final int series;
  private final int width;

  /** For each lane, the density of the values that the filter has run through. */
  private final LogDensity[] densities;

  // By series and lane, the size of the terms that make up the series' variance, and of those that
  // make up its weights. The smaller an innovation's variance is beside them, the fewer its digits.
  private final double[] termVariances;
  private final double[] grossVariances;

  /** By series and lane, the sum of (1 + innovation²/variance)/variance. */
  private final double[] sensitivities;

  // The model, as in Observation. The noise is the covariance that the disturbances add.
  private final R064Store loadings;
  private final R064Store noise;

  /** For each row of the loadings, how many of its first entries are zero at every point. */
  private final int[] leadingZeros;

  // The distribution of the last state, given the values so far.
  private final R064Store stateMean;
  private final R064Store stateCovariance;

  // The distribution of the series and the new state, and their covariance with the last state.
  private final R064Store mean;
  private final R064Store covariance;
  private final R064Store crossCovariance;

  /** How each of those responds to the innovation in each series. */
  private final R064Store gains;

  // Room for the matrices of one point.
  private final R064Store oneImpacts;
  private final R064Store oneNoise;

  KalmanFilter(Observation shape, boolean vector) {
    // The vector products need three rows and three columns.
    lanes =
        vector && shape.states >= 3 ? Kernels.loadVector(Lanes.class, "VectorLanes") : new Lanes();
    series = shape.series;
    width = lanes.count();
    termVariances = new double[series * width];
    grossVariances = new double[series * width];
    sensitivities = new double[series * width];
    densities = new LogDensity[width];
    Arrays.setAll(densities, lane -> new LogDensity());
    loadings = zeros(width * shape.joint, shape.states);
    noise = zeros(width * shape.joint, shape.joint);
    stateMean = zeros(width * shape.states, 1);
    stateCovariance = zeros(width * shape.states, shape.states);
    mean = zeros(width * shape.joint, 1);
    covariance = zeros(width * shape.joint, shape.joint);
    crossCovariance = zeros(width * shape.joint, shape.states);
    gains = zeros(width * shape.joint, series);
    // A shock depends only on its own past.
    int firstShock = series + shape.space.lags;
    leadingZeros =
        IntStream.range(0, shape.joint).map(i -> i < firstShock ? 0 : i - series).toArray();
    oneImpacts = zeros(shape.disturbances, shape.joint);
    oneNoise = zeros(shape.joint, shape.joint);
  }

  int lanes() {
    return width;
  }

  /** Puts a point in a lane, with the unconditional covariance of its state. */
  void load(int lane, Observation model, R064Store unconditional) {
    transpose(oneImpacts, model.impacts);
    multiply(oneNoise, model.impacts, oneImpacts);
    place(loadings, lane, model.loadings);
    place(noise, lane, oneNoise);
    place(stateCovariance, lane, unconditional);
    for (int i = 0; i < series; i++) {
      double terms = model.space.uncorrelatedVariance(model.outputs[i], unconditional);
      termVariances[i * width + lane] = terms + get(oneNoise, i, i);
      grossVariances[i * width + lane] = model.space.grossVariance(model.outputs[i], unconditional);
    }
    densities[lane].clear();
  }

  private void place(R064Store into, int lane, R064Store matrix) {
    for (int entry = 0; entry < matrix.data.length; entry++) {
      into.data[entry * width + lane] = matrix.data[entry];
    }
  }

  /** Runs the first so many lanes, which must have been loaded, through a sample. */
  void run(int loaded, double[] values) {
    clear(stateMean);
    Arrays.fill(sensitivities, 0);
    for (int first = 0; first < values.length; first += series) {
      predict();
      for (int i = 0; i < series; i++) {
        if (Double.isNaN(values[first + i])) {
          Arrays.fill(gains.data, i * gains.getRowDim(), (i + 1) * gains.getRowDim(), 0);
        } else {
          update(loaded, i, values[first + i]);
        }
      }
      System.arraycopy(mean.data, series * width, stateMean.data, 0, stateMean.size());
      lanes.takeRemainder(stateCovariance, covariance, gains);
    }
  }

  private void predict() {
    lanes.multiply(mean, loadings, leadingZeros, stateMean);
    lanes.multiply(crossCovariance, loadings, leadingZeros, stateCovariance);
    lanes.multiplyAndAdd(covariance, loadings, leadingZeros, crossCovariance, noise);
  }

  private void update(int loaded, int i, double value) {
    lanes.condition(mean, covariance, gains, i, value);
    for (int lane = 0; lane < loaded; lane++) {
      int row = i * width + lane;
      double innovation = value - mean.data[row];
      double variance = get(covariance, row, i);
      double precision = variance > 0 ? get(gains, row, i) : Double.NaN;
      double square = innovation * innovation * precision;
      sensitivities[row] += precision * (1 + square);
      densities[lane].add(square, variance);
    }
  }

  /**
   * The log likelihood of the point in a lane; NaN unless a cautious bound on its error is small.
   */
  double logLikelihood(int lane, Observation model) {
    LogDensity density = densities[lane];
    double ofTerms = 0;
    double ofWeights = 0;
    for (int row = lane; row < sensitivities.length; row += width) {
      ofTerms += termVariances[row] * sensitivities[row];
      ofWeights += grossVariances[row] * sensitivities[row];
    }
    double ofSolution = Math.sqrt(ofWeights * (density.count + density.squares)) + model.memory;
    return density.value(CAUTION * ROUNDING * ofTerms + model.solutionError * ofSolution);
  }
}
