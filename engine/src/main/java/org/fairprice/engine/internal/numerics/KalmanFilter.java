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
  private final Lanes lanes;
  private final int series;
  private final int width;

  /**
   * What the filter sums as it runs through a sample.
   *
   * @param ownSizes by series and lane, the size of the terms that make up the series
   * @param sizes the same with the terms that updating on earlier series adds. The smaller an
   *     innovation is beside it, the fewer digits it has
   * @param sensitivities by lane, the error in the log likelihood per unit of relative error in the
   *     covariances
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are a workspace, and are never compared.
  record Tally(LogDensity density, double[] ownSizes, double[] sizes, double[] sensitivities) {}

  private final Tally tally;

  /**
   * By lane, the most by which cancellation in a series' weights magnifies their error, squared.
   */
  private final double[] cancellations;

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

  /**
   * The gains: how much each series and each state is revised for the innovation in each series.
   */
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
    tally =
        new Tally(
            new LogDensity(width),
            new double[series * width],
            new double[series * width],
            new double[width]);
    cancellations = new double[width];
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
    cancellations[lane] = 1;
    for (int i = 0; i < series; i++) {
      int output = model.outputs[i];
      double terms = model.space.uncorrelatedVariance(output, unconditional) + get(oneNoise, i, i);
      double gross = model.space.grossVariance(output, unconditional);
      tally.ownSizes[i * width + lane] = Math.sqrt(terms);
      cancellations[lane] = Math.max(cancellations[lane], terms > 0 ? gross / terms : 0);
    }
  }

  private void place(R064Store into, int lane, R064Store matrix) {
    for (int entry = 0; entry < matrix.data.length; entry++) {
      into.data[entry * width + lane] = matrix.data[entry];
    }
  }

  /** Runs every lane through a sample. The result of a lane that was not loaded means nothing. */
  void run(double[] values) {
    clear(stateMean);
    tally.density.clear();
    Arrays.fill(tally.sizes, 0);
    Arrays.fill(tally.sensitivities, 0);
    for (int first = 0; first < values.length; first += series) {
      predict();
      for (int i = 0; i < series; i++) {
        if (Double.isNaN(values[first + i])) {
          Arrays.fill(gains.data, i * gains.getRowDim(), (i + 1) * gains.getRowDim(), 0);
        } else {
          lanes.condition(mean, covariance, gains, i, values[first + i]);
          lanes.score(tally, mean, covariance, gains, i, values[first + i]);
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

  /**
   * The log likelihood of the point in a lane; NaN unless a cautious bound on its error is small.
   */
  double logLikelihood(int lane, Observation model) {
    LogDensity density = tally.density;
    double sensitivity = tally.sensitivities[lane];
    double ofWeights =
        Math.sqrt(cancellations[lane] * sensitivity * (density.count + density.squares[lane]));
    return density.value(
        lane, ROUNDING * sensitivity + model.solutionError * (ofWeights + model.memory));
  }
}
