package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.norm;
import static org.fairprice.engine.internal.numerics.Matrices.takeRows;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import org.ojalgo.matrix.store.R064Store;

/** Follows the powers of a square matrix by repeated squaring, to see how they grow or fade. */
final class Powers {
  /** A growth of less than this in a period cannot be told from none. */
  static final double RESOLUTION = 1e-7;

  private static final int MAX_SQUARINGS = 32;
  private static final double FADED = 1e-6;
  private static final double EXPLODED = 1e100;

  /** The logarithm of the spectral radius, or a little more. */
  double growth;

  // Upper bounds on the sum and the largest of the norms of all powers; infinite unless they fade.
  double sum;
  double largest;

  private final R064Store power;
  private final R064Store square;

  Powers(int size) {
    power = zeros(size, size);
    square = zeros(size, size);
  }

  /** Follows the square matrix that consists of these rows. */
  void follow(R064Store matrix, int[] rows) {
    takeRows(power, matrix, rows);
    sum = 1;
    largest = 1;
    double periods = 1;
    double norm = norm(power);
    for (int k = 0; k < MAX_SQUARINGS && norm >= FADED && norm < EXPLODED; k++) {
      sum *= 1 + norm;
      largest *= Math.max(1, norm);
      periods *= 2;
      multiply(square, power, power);
      copy(power, square);
      norm = norm(power);
    }
    growth = Math.log(norm) / periods;
    sum = norm < 1 ? sum / (1 - norm) : Double.POSITIVE_INFINITY;
    largest = norm < 1 ? largest : sum;
  }

  /** The number of periods for which the powers last: about 1/(1 − spectral radius). */
  double lifetime() {
    return growth < 0 ? Math.max(1, -1 / growth) : Double.POSITIVE_INFINITY;
  }
}
