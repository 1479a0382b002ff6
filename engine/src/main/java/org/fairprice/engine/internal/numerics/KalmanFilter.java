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
  private final double[] persistences = new double[SHOCKS];
  private final double[] surprises = new double[SERIES];

  // The state's mean and covariance, given the values so far.
  private final double[] expected = new double[STATE];
  private final double[] state = new double[STATE * STATE];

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
    observe(values, period * SERIES);
    if (!(determinant > 1e-100 && determinant < 1e100)) {
      logDeterminant += Math.log(determinant);
      determinant = 1;
    }
  }

  /** A row's six entries are held in locals, which halves the loads that bound this loop. */
  private void predict() {
    for (int i = 0; i < DENSE; i++) {
      double a0 = byState[i * STATE];
      double a1 = byState[i * STATE + 1];
      double a2 = byState[i * STATE + 2];
      double a3 = byState[i * STATE + 3];
      double a4 = byState[i * STATE + 4];
      double a5 = byState[i * STATE + 5];
      mean[i] = dot(a0, a1, a2, a3, a4, a5, expected, 0);
      double p0 = dot(a0, a1, a2, a3, a4, a5, state, 0);
      double p1 = dot(a0, a1, a2, a3, a4, a5, state, 1);
      double p2 = dot(a0, a1, a2, a3, a4, a5, state, 2);
      double p3 = dot(a0, a1, a2, a3, a4, a5, state, 3);
      double p4 = dot(a0, a1, a2, a3, a4, a5, state, 4);
      double p5 = dot(a0, a1, a2, a3, a4, a5, state, 5);
      foresee(DENSE, i, persistences[0] * p2);
      foresee(DENSE + 1, i, persistences[1] * p3);
      foresee(DENSE + 2, i, persistences[2] * p4);
      foresee(DENSE + 3, i, persistences[3] * p5);
      for (int j = 0; j <= i; j++) {
        foresee(i, j, dot(p0, p1, p2, p3, p4, p5, byState, j));
      }
    }
    for (int i = 0; i < SHOCKS; i++) {
      mean[DENSE + i] = persistences[i] * expected[INHERITED + i];
      for (int j = 0; j < SHOCKS; j++) {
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

  private static double dot(
      double a0, double a1, double a2, double a3, double a4, double a5, double[] matrix, int row) {
    int at = row * STATE;
    return (a0 * matrix[at] + a1 * matrix[at + 1] + a2 * matrix[at + 2])
        + (a3 * matrix[at + 3] + a4 * matrix[at + 4] + a5 * matrix[at + 5]);
  }

  /**
   * Makes each series independent of those before it, and then conditions the state on all three in
   * one pass.
   */
  private void observe(double[] values, int first) {
    double precision0 = see(0, values[first]);
    double gain10 = covariance[JOINT] * precision0;
    double gain20 = covariance[2 * JOINT] * precision0;
    covariance[JOINT + 1] -= gain10 * covariance[JOINT];
    covariance[2 * JOINT + 1] -= gain20 * covariance[JOINT];
    mean[1] += gain10 * surprises[0];
    double precision1 = see(1, values[first + 1]);
    double gain21 = covariance[2 * JOINT + 1] * precision1;
    covariance[2 * JOINT + 2] -=
        gain20 * covariance[2 * JOINT] + gain21 * covariance[2 * JOINT + 1];
    mean[2] += gain20 * surprises[0] + gain21 * surprises[1];
    double precision2 = see(2, values[first + 2]);
    for (int i = 0; i < STATE; i++) {
      int row = (SERIES + i) * JOINT;
      covariance[row + 1] -= gain10 * covariance[row];
      covariance[row + 2] -= gain20 * covariance[row] + gain21 * covariance[row + 1];
      double gain0 = covariance[row] * precision0;
      double gain1 = covariance[row + 1] * precision1;
      double gain2 = covariance[row + 2] * precision2;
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

  /** Adds a value to the sums, and returns one over its variance; 0 if it is missing. */
  private double see(int series, double value) {
    if (Double.isNaN(value)) {
      surprises[series] = 0;
      return 0;
    }
    double variance = covariance[series * JOINT + series];
    double precision = 1 / variance;
    surprises[series] = value - mean[series];
    double square = surprises[series] * surprises[series] * precision;
    singular |= !(variance > SINGULAR * scales[series]);
    squares += square;
    determinant *= variance;
    error += ROUNDING * scales[series] * precision * (1 + square);
    count++;
    return precision;
  }
}
