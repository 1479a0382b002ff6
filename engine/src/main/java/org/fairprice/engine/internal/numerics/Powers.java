package org.fairprice.engine.internal.numerics;

/** What becomes of the powers of a small matrix, found by squaring it again and again. */
final class Powers {
  /** Together these tell a growth of 1e-7 a period from none. */
  private static final int MAX_SQUARINGS = 32;

  private static final double EXPLODED = 1e150;

  /** To be filled before {@link #follow}, which overwrites it. */
  final Matrix matrix;

  // Upper bounds on the sum and the largest of the norms of all powers; infinite unless they fade.
  double sum;
  double largest;

  private final Matrix square;
  private double norm;
  private double periods;

  Powers(int room) {
    matrix = new Matrix(room, room);
    square = new Matrix(room, room);
  }

  /** Squares a corner of this size until its norm is below {@code small}, which is at most 1. */
  void follow(int size, double small) {
    sum = 1;
    largest = 1;
    periods = 1;
    norm = matrix.norm(size);
    for (int k = 0; k < MAX_SQUARINGS && norm >= small && norm < EXPLODED; k++) {
      sum *= 1 + norm;
      largest *= Math.max(1, norm);
      periods *= 2;
      square.multiply(matrix, matrix, size, size, size);
      matrix.copy(square);
      norm = matrix.norm(size);
    }
    sum = norm < 1 ? sum / (1 - norm) : Double.POSITIVE_INFINITY;
    largest = norm < 1 ? largest : sum;
  }

  /** Whether an eigenvalue is outside the unit circle by more than rounding could explain. */
  boolean explode() {
    return !(norm < EXPLODED);
  }

  /** About 1/(1 − rate), the periods for which they last. */
  double lifetime() {
    return norm < 1 ? Math.max(1, -periods / Math.log(norm)) : Double.POSITIVE_INFINITY;
  }

  /** The factor by which they shrink in a period: the largest modulus, or a little more. */
  double rate() {
    return Math.pow(norm, 1 / periods);
  }
}
