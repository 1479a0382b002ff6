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
  static final int STATE = StateSpace.INHERITED + SHOCKS;
  static final int JOINT = SERIES + STATE;

  /**
   * The series and the inherited variables, which unlike the shocks can depend on all the state.
   */
  private static final int DENSE = JOINT - SHOCKS;

  private static final double ROUNDING = 4e-16;

  /** A series is taken to be foreseen exactly where this share of its variance is left. */
  private static final double SINGULAR = 1e-13;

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

  private final double[] noise = new double[JOINT * JOINT];
  private final double[] state = new double[STATE * STATE];
  private final double[] product = new double[DENSE * STATE];
  private final double[] work = new double[JOINT];
  private final double[] scales = new double[SERIES];
  private double solutionError;

  // Sums over the values seen so far. The determinant is folded into its logarithm now and then.
  private double squares;
  private double determinant;
  private double logDeterminant;
  private double error;
  private int count;
  private boolean singular;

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
   * The log density, constants included; NaN if there is none, or rounding would spoil it.
   *
   * @param values {@link #SERIES} for each period, with NaN for those that are missing
   */
  public double logLikelihood(double[] values, int periods) {
    begin();
    for (int t = 0; t < periods && !singular; t++) {
      step(values, t);
    }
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
    for (int i = 0; i < STATE; i++) {
      System.arraycopy(unconditional, i * STATE, covariance, (SERIES + i) * JOINT + SERIES, STATE);
    }
    Arrays.fill(mean, 0);
    squares = 0;
    determinant = 1;
    logDeterminant = 0;
    error = 0;
    count = 0;
    singular = false;
  }

  void step(double[] values, int period) {
    predict();
    observe(0, values[period * SERIES]);
    observe(1, values[period * SERIES + 1]);
    observe(2, values[period * SERIES + 2]);
    if (!(determinant > 1e-100 && determinant < 1e100)) {
      logDeterminant += Math.log(determinant);
      determinant = 1;
    }
  }

  private void predict() {
    for (int i = 0; i < STATE; i++) {
      for (int j = 0; j <= i; j++) {
        state[i * STATE + j] = covariance[(SERIES + i) * JOINT + SERIES + j];
        state[j * STATE + i] = state[i * STATE + j];
      }
    }
    for (int i = 0; i < DENSE; i++) {
      for (int j = 0; j < STATE; j++) {
        product[i * STATE + j] = dot(byState, i * STATE, state, j * STATE);
      }
      for (int j = 0; j <= i; j++) {
        covariance[i * JOINT + j] =
            noise[i * JOINT + j] + dot(product, i * STATE, byState, j * STATE);
      }
    }
    for (int i = 0; i < DENSE; i++) {
      work[i] = dot(byState, i * STATE, mean, SERIES);
    }
    System.arraycopy(work, 0, mean, 0, DENSE);
    for (int i = DENSE; i < JOINT; i++) {
      double persistence = byState[i * STATE + i - SERIES];
      mean[i] *= persistence;
      for (int j = 0; j < DENSE; j++) {
        covariance[i * JOINT + j] =
            noise[i * JOINT + j] + persistence * product[j * STATE + i - SERIES];
      }
      for (int j = DENSE; j <= i; j++) {
        covariance[i * JOINT + j] =
            noise[i * JOINT + j]
                + persistence * byState[j * STATE + j - SERIES] * covariance[i * JOINT + j];
      }
    }
  }

  private static double dot(double[] left, int from, double[] right, int start) {
    double sum = 0;
    for (int j = 0; j < STATE; j++) {
      sum += left[from + j] * right[start + j];
    }
    return sum;
  }

  private void observe(int series, double value) {
    if (Double.isNaN(value)) {
      return;
    }
    double variance = covariance[series * JOINT + series];
    double inverse = 1 / variance;
    double surprise = value - mean[series];
    double square = surprise * surprise * inverse;
    singular |= !(variance > SINGULAR * scales[series]);
    squares += square;
    determinant *= variance;
    error += ROUNDING * scales[series] * inverse * (1 + square);
    count++;
    for (int i = series + 1; i < JOINT; i++) {
      double gain = covariance[i * JOINT + series] * inverse;
      mean[i] += gain * surprise;
      for (int j = series + 1; j <= i; j++) {
        covariance[i * JOINT + j] -= gain * covariance[j * JOINT + series];
      }
    }
  }
}
