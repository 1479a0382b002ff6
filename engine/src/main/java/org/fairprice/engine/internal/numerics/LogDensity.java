package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.ACCURACY;

import java.util.Arrays;

/** The Gaussian log density of a sample in each lane, summed from a filter's innovations. */
final class LogDensity {
  /** The number of observations, which is the same in every lane. */
  int count;

  /** The sum of the squared innovations, each over its variance. */
  final double[] squares;

  // The product of the variances is moved into its logarithm only now and then, to save time.
  final double[] determinants;
  private final double[] logDeterminants;

  LogDensity(int lanes) {
    squares = new double[lanes];
    determinants = new double[lanes];
    logDeterminants = new double[lanes];
  }

  void clear() {
    count = 0;
    Arrays.fill(squares, 0);
    Arrays.fill(determinants, 1);
    Arrays.fill(logDeterminants, 0);
  }

  /** Adds an observation to the first lane, with the square of its innovation over the variance. */
  void add(double square, double variance) {
    squares[0] += square;
    determinants[0] *= variance;
    countObservation(1);
  }

  /** Follows each observation, once it has been added to the first so many lanes. */
  void countObservation(int lanes) {
    count++;
    for (int lane = 0; lane < lanes; lane++) {
      if (!(determinants[lane] > 1e-100 && determinants[lane] < 1e100)) {
        logDeterminants[lane] += Math.log(determinants[lane]);
        determinants[lane] = 1;
      }
    }
  }

  /**
   * The log density, constants included. It is NaN unless this error is within 1e-9 of its size, or
   * of the number of observations if that is larger.
   */
  double value(int lane, double error) {
    double logDeterminant = logDeterminants[lane] + Math.log(determinants[lane]);
    double sum = -(count * Math.log(2 * Math.PI) + logDeterminant + squares[lane]) / 2;
    double allowed = ACCURACY * Math.max(Math.abs(sum), Math.max(1, count));
    return error <= allowed && Double.isFinite(sum) ? sum : Double.NaN;
  }
}
