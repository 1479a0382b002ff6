package org.fairprice.engine.internal.numerics;

import java.util.Arrays;

/**
 * The exact Gaussian likelihood of some of a state space's quantities, seen without error, with the
 * state starting from its unconditional distribution. Loaded anew in place, and not thread-safe.
 *
 * <p>Each period forms the joint distribution of the series and the new state, and conditions it on
 * one series after another. So a missing value is simply skipped.
 */
public final class KalmanFilter {
  // The sizes are fixed, which makes the loops several times quicker.
  public static final int SERIES = 3;
  static final int SHOCKS = 4;
  private static final int INHERITED = StateSpace.INHERITED;
  static final int STATE = INHERITED + SHOCKS;
  static final int JOINT = SERIES + STATE;

  /**
   * The series and the inherited variables, which unlike the shocks can depend on all the state.
   */
  static final int DENSE = JOINT - SHOCKS;

  static final double ROUNDING = 4e-16;

  /** A series is taken to be foreseen exactly where this share of its variance is left. */
  static final double SINGULAR = 1e-13;

  // The joint vector is byState·state(t−1) + byInnovation·innovations(t). Both are held by rows.
  final double[] byState = new double[JOINT * STATE];
  final double[] byInnovation = new double[JOINT * SHOCKS];

  final double[] innovationVariances = new double[SHOCKS];
  final double[] unconditional = new double[STATE * STATE];

  /**
   * Of the joint vector: its lower triangle, by rows. A column stays as it was when it was seen.
   */
  final double[] covariance = new double[JOINT * JOINT];

  final double[] mean = new double[JOINT];

  final double[] noise = new double[JOINT * JOINT];
  final double[] persistences = new double[SHOCKS];
  private final double[] product = new double[STATE];
  private final double[] precisions = new double[SERIES];
  private final double[] surprises = new double[SERIES];

  // The state's mean and covariance, given the values so far.
  private final double[] expected = new double[STATE];
  private final double[] state = new double[STATE * STATE];

  final double[] scales = new double[SERIES];
  private double solutionError;

  // Sums over the values seen so far. The determinant is folded into its logarithm now and then.
  double squares;
  double determinant;
  private double logDeterminant;
  double error;
  int count;
  boolean singular;

  /**
   * Takes a stationary state space.
   *
   * @param sums its undiscounted covariances
   * @param quantities the quantity behind each series
   * @param variances of the innovations
   */
  public void load(StateSpace space, Covariances sums, int[] quantities, double[] variances) {
    System.arraycopy(variances, 0, innovationVariances, 0, SHOCKS);
    for (int i = 0; i < JOINT; i++) {
      for (int j = 0; j < STATE; j++) {
        byState[i * STATE + j] =
            i < SERIES ? space.byState.get(quantities[i], j) : space.transition.get(i - SERIES, j);
      }
      for (int shock = 0; shock < SHOCKS; shock++) {
        double own = i == DENSE + shock ? 1 : 0;
        byInnovation[i * SHOCKS + shock] =
            i < SERIES ? space.byInnovation.get(quantities[i], StateSpace.INHERITED + shock) : own;
      }
      for (int j = 0; j <= i; j++) {
        noise[i * JOINT + j] = 0;
        for (int shock = 0; shock < SHOCKS; shock++) {
          noise[i * JOINT + j] +=
              byInnovation[i * SHOCKS + shock]
                  * byInnovation[j * SHOCKS + shock]
                  * variances[shock];
        }
      }
    }
    Arrays.fill(unconditional, 0);
    solutionError = 0;
    for (int shock = 0; shock < SHOCKS; shock++) {
      persistences[shock] = space.persistence(shock);
      sums.addState(shock, variances[shock], unconditional, STATE);
      solutionError = Math.max(solutionError, variances[shock] > 0 ? sums.solutionError(shock) : 0);
    }
    // What each series' variance would be if none of its terms cancelled.
    for (int i = 0; i < SERIES; i++) {
      scales[i] = noise[i * JOINT + i];
      for (int j = 0; j < STATE; j++) {
        scales[i] += byState[i * STATE + j] * byState[i * STATE + j] * unconditional[j * STATE + j];
      }
    }
  }

  /**
   * Of the values that it has run through, constants included; NaN if there is none, or rounding
   * would spoil it.
   */
  public double logLikelihood() {
    double sum =
        -(count * Math.log(2 * Math.PI) + logDeterminant + Math.log(determinant) + squares) / 2;
    double allowed = 1e-9 * Math.max(Math.abs(sum), count);
    return !singular && error + solutionError * (squares + count) <= allowed && Double.isFinite(sum)
        ? sum
        : Double.NaN;
  }

  /** Whether the last values had no density, because the earlier ones foretold one exactly. */
  public boolean isSingular() {
    return singular;
  }

  void begin() {
    System.arraycopy(unconditional, 0, state, 0, state.length);
    Arrays.fill(expected, 0);
    squares = 0;
    determinant = 1;
    logDeterminant = 0;
    error = 0;
    count = 0;
    singular = false;
  }

  void step(double[] values, int period) {
    predict();
    for (int series = 0; series < SERIES; series++) {
      see(series, values[period * SERIES + series]);
      separate(series);
    }
    for (int i = 0; i < STATE; i++) {
      condition(i);
    }
    determinant = fold(determinant);
  }

  /** Moves a determinant into its logarithm before it can overflow, and returns what is left. */
  double fold(double factor) {
    if (factor > 1e-100 && factor < 1e100) {
      return factor;
    }
    logDeterminant += Math.log(factor);
    return 1;
  }

  private void predict() {
    for (int i = 0; i < DENSE; i++) {
      mean[i] = dot(expected, 0, byState, i);
      for (int j = 0; j < STATE; j++) {
        product[j] = dot(byState, i, state, j);
      }
      for (int j = 0; j <= i; j++) {
        foresee(i, j, dot(product, 0, byState, j));
      }
      for (int shock = 0; shock < SHOCKS; shock++) {
        foresee(DENSE + shock, i, persistences[shock] * product[INHERITED + shock]);
      }
    }
    for (int i = 0; i < SHOCKS; i++) {
      mean[DENSE + i] = persistences[i] * expected[INHERITED + i];
      for (int j = 0; j <= i; j++) {
        foresee(
            DENSE + i,
            DENSE + j,
            persistences[i] * persistences[j] * state[(INHERITED + i) * STATE + INHERITED + j]);
      }
    }
  }

  private void foresee(int i, int j, double fromState) {
    covariance[i * JOINT + j] = noise[i * JOINT + j] + fromState;
  }

  /** Of two rows of six, in halves that need not wait for each other. */
  private static double dot(double[] left, int row, double[] right, int other) {
    int a = row * STATE;
    int b = other * STATE;
    return (left[a] * right[b] + left[a + 1] * right[b + 1] + left[a + 2] * right[b + 2])
        + (left[a + 3] * right[b + 3] + left[a + 4] * right[b + 4] + left[a + 5] * right[b + 5]);
  }

  /** Adds a value to the sums. A missing one has no surprise and no precision. */
  private void see(int series, double value) {
    if (Double.isNaN(value)) {
      surprises[series] = 0;
      precisions[series] = 0;
      return;
    }
    double variance = covariance[series * JOINT + series];
    precisions[series] = 1 / variance;
    surprises[series] = value - mean[series];
    double square = surprises[series] * surprises[series] * precisions[series];
    singular |= !(variance > SINGULAR * scales[series]);
    squares += square;
    determinant *= variance;
    error += ROUNDING * scales[series] * precisions[series] * (1 + square);
    count++;
  }

  /** Makes the later series independent of this one. */
  private void separate(int series) {
    for (int j = series + 1; j < SERIES; j++) {
      double gain = covariance[j * JOINT + series] * precisions[series];
      mean[j] += gain * surprises[series];
      for (int row = j * JOINT; row < JOINT * JOINT; row += JOINT) {
        covariance[row + j] -= gain * covariance[row + series];
      }
    }
  }

  /** Conditions one entry of the state on all three series in one pass. */
  private void condition(int i) {
    int row = (SERIES + i) * JOINT;
    double gain0 = covariance[row] * precisions[0];
    double gain1 = covariance[row + 1] * precisions[1];
    double gain2 = covariance[row + 2] * precisions[2];
    expected[i] =
        mean[SERIES + i] + gain0 * surprises[0] + gain1 * surprises[1] + gain2 * surprises[2];
    for (int j = 0; j <= i; j++) {
      int other = (SERIES + j) * JOINT;
      double left =
          covariance[row + SERIES + j]
              - gain0 * covariance[other]
              - gain1 * covariance[other + 1]
              - gain2 * covariance[other + 2];
      state[i * STATE + j] = left;
      state[j * STATE + i] = left;
    }
  }
}
