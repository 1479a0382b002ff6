package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.ACCURACY;

import java.util.Arrays;

/** The Gaussian log density of a sample in each lane, summed from a filter's innovations. */
final class LogDensity {
  /** The number of observations, which is the same in every lane. */
  int count;

  /** The sum of the squared innovations, each over its variance. */
  final double[] squares;

  // The product of the variances, as a number from 1 to 2 and a power of two. So it never
  // overflows, and needs only one logarithm.
  final double[] mantissas;
  final long[] exponents;

  LogDensity(int lanes) {
    squares = new double[lanes];
    mantissas = new double[lanes];
    exponents = new long[lanes];
  }

  void clear() {
    count = 0;
    Arrays.fill(squares, 0);
    Arrays.fill(mantissas, 1);
    Arrays.fill(exponents, 0);
  }

  /** Adds an observation to the first lane, with the square of its innovation over the variance. */
  void add(double square, double variance) {
    count++;
    double product = mantissas[0] * variance;
    squares[0] += product >= Double.MIN_NORMAL && product <= Double.MAX_VALUE ? square : Double.NaN;
    exponents[0] += Math.getExponent(product);
    mantissas[0] = Math.scalb(product, -Math.getExponent(product));
  }

  /**
   * The log density, constants included. It is NaN unless this error is within 1e-9 of its size, or
   * of the number of observations if that is larger.
   */
  double value(int lane, double error) {
    double logDeterminant = (double) exponents[lane] * Math.log(2) + Math.log(mantissas[lane]);
    double sum = -(count * Math.log(2 * Math.PI) + logDeterminant + squares[lane]) / 2;
    double allowed = ACCURACY * Math.max(Math.abs(sum), Math.max(1, count));
    return error <= allowed && Double.isFinite(sum) ? sum : Double.NaN;
  }
}
