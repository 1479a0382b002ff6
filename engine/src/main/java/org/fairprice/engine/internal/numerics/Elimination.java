package org.fairprice.engine.internal.numerics;

import java.util.Arrays;

/**
 * Gaussian elimination that keeps to the diagonal where that is safe. So if equation i is the one
 * that mainly settles variable i, a variable that nothing moves comes out as exactly zero, and a
 * tiny one keeps its digits. A library's choice of the largest pivot gives neither.
 */
final class Elimination {
  /** Another row becomes the pivot only if it is this many times better. */
  private static final double BETTER = 8;

  /** To be filled before {@link #factor}, which overwrites it. */
  final Matrix matrix;

  private final int[] order;
  private final double[] scales;
  private final double[] inverses;
  private final double[] work;
  private int size;

  Elimination(int room) {
    matrix = new Matrix(room, room);
    order = new int[room];
    scales = new double[room];
    inverses = new double[room];
    work = new double[room];
  }

  /** Factors a corner of this size, and returns the sign of its determinant. */
  double factor(int corner) {
    size = corner;
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int j = 0; j < size; j++) {
        sum += Math.abs(matrix.get(i, j));
      }
      order[i] = i;
      scales[i] = sum;
    }
    double sign = 1;
    for (int j = 0; j < size; j++) {
      int pivot = pivot(j);
      if (pivot != j) {
        swap(j, pivot);
        sign = -sign;
      }
      if (matrix.get(j, j) == 0) {
        Arrays.fill(inverses, Double.NaN);
        return 0;
      }
      sign = matrix.get(j, j) < 0 ? -sign : sign;
      inverses[j] = 1 / matrix.get(j, j);
      eliminate(j);
    }
    return sign;
  }

  /** Entries are judged against the size of their row. */
  private int pivot(int j) {
    int best = j;
    double entry = BETTER * Math.abs(matrix.get(j, j));
    for (int i = j + 1; i < size; i++) {
      if (Math.abs(matrix.get(i, j)) * scales[order[best]] > entry * scales[order[i]]) {
        best = i;
        entry = Math.abs(matrix.get(i, j));
      }
    }
    return best;
  }

  private void swap(int one, int other) {
    int row = order[one];
    order[one] = order[other];
    order[other] = row;
    for (int j = 0; j < size; j++) {
      double entry = matrix.get(one, j);
      matrix.set(one, j, matrix.get(other, j));
      matrix.set(other, j, entry);
    }
  }

  private void eliminate(int j) {
    for (int i = j + 1; i < size; i++) {
      if (matrix.get(i, j) != 0) {
        // Dividing, where a product would be quicker, lets equal rows cancel exactly.
        double multiple = matrix.get(i, j) / matrix.get(j, j);
        matrix.set(i, j, multiple);
        for (int l = j + 1; l < size; l++) {
          matrix.add(i, l, -multiple * matrix.get(j, l));
        }
      }
    }
  }

  /** Solves for a column of right sides. The solution is NaN if the matrix is singular. */
  void solve(Matrix right, Matrix into, int column) {
    for (int i = 0; i < size; i++) {
      work[i] = right.get(order[i], column);
    }
    for (int j = 0; j < size - 1; j++) {
      double known = work[j];
      for (int i = j + 1; known != 0 && i < size; i++) {
        work[i] -= matrix.get(i, j) * known;
      }
    }
    for (int j = size - 1; j >= 0; j--) {
      double known = work[j] * inverses[j];
      into.set(j, column, known);
      for (int i = 0; i < j; i++) {
        work[i] -= matrix.get(i, j) * known;
      }
    }
  }

  /** What {@link #solve} would give if none of its terms cancelled, which scales its error. */
  void solveGross(Matrix right, Matrix into, int column) {
    for (int i = 0; i < size; i++) {
      work[i] = Math.abs(right.get(order[i], column));
      for (int j = 0; j < i; j++) {
        work[i] += Math.abs(matrix.get(i, j)) * work[j];
      }
    }
    for (int i = size - 1; i >= 0; i--) {
      for (int j = i + 1; j < size; j++) {
        work[i] += Math.abs(matrix.get(i, j)) * work[j];
      }
      work[i] *= Math.abs(inverses[i]);
      into.set(i, column, work[i]);
    }
  }
}
