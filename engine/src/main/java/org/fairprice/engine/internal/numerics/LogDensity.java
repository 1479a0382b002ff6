package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.ACCURACY;

/** The Gaussian log density of a sample, summed from a filter's innovations. */
final class LogDensity {
  int count;

  /** The sum of the squared innovations, each over its variance. */
  double squares;

  // The product of the variances is moved into its logarithm only now and then, to save time.
  private double determinant = 1;
  private double logDeterminant;

  void clear() {
    count = 0;
    squares = 0;
    determinant = 1;
    logDeterminant = 0;
  }

  /** Adds an observation, with the square of its innovation over the variance. */
  void add(double square, double variance) {
    count++;
    squares += square;
    determinant *= variance;
    if (!(determinant > 1e-100 && determinant < 1e100)) {
      logDeterminant += Math.log(determinant);
      determinant = 1;
    }
  }

  /**
   * The log density, constants included. It is NaN unless this error is within 1e-9 of its size, or
   * of the number of observations if that is larger.
   */
  double value(double error) {
    double sum =
        -(count * Math.log(2 * Math.PI) + logDeterminant + Math.log(determinant) + squares) / 2;
    double allowed = ACCURACY * Math.max(Math.abs(sum), Math.max(1, count));
    return error <= allowed && Double.isFinite(sum) ? sum : Double.NaN;
  }
}
