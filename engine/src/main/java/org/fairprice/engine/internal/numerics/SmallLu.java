package org.fairprice.engine.internal.numerics;

import org.ojalgo.matrix.store.R064Store;

/**
 * The LU decomposition of a matrix of up to five rows, as the built-in models have. At this size a
 * call into ojAlgo costs several times the arithmetic.
 */
final class SmallLu {
  static final int MAX_SIZE = 5;

  /** The length of a column that is solved for. Its last entry stays zero, and pads the rest. */
  static final int ROOM = MAX_SIZE + 1;

  // L and U, row by row. Both are padded to five rows, so that loops have a constant length.
  private final double[] l = new double[MAX_SIZE * MAX_SIZE];
  private final double[] u = new double[MAX_SIZE * MAX_SIZE];

  /** The row of the matrix that each row of the factors came from. */
  private final int[] order = new int[MAX_SIZE];

  private final int size;
  private int swaps;

  SmallLu(int size) {
    this.size = size;
    for (int i = size; i < MAX_SIZE; i++) {
      u[i * MAX_SIZE + i] = 1;
      order[i] = MAX_SIZE;
    }
  }

  void decompose(R064Store matrix, double[] rowScales, boolean pivoting) {
    swaps = 0;
    for (int i = 0; i < size; i++) {
      order[i] = i;
      for (int j = 0; j < MAX_SIZE; j++) {
        u[i * MAX_SIZE + j] = j < size ? matrix.data[j * size + i] * rowScales[i] : 0;
      }
    }
    for (int k = 0; k < size - 1; k++) {
      if (pivoting) {
        raiseLargest(k);
      }
      for (int i = k + 1; i < size; i++) {
        double entry = u[i * MAX_SIZE + k];
        double factor = entry == 0 ? 0 : entry / u[k * MAX_SIZE + k];
        l[i * MAX_SIZE + k] = factor;
        for (int j = 1; j < MAX_SIZE && factor != 0; j++) {
          u[i * MAX_SIZE + j] -= factor * u[k * MAX_SIZE + j];
        }
      }
    }
  }

  private void raiseLargest(int k) {
    int best = k;
    for (int i = k + 1; i < size; i++) {
      best = Math.abs(u[i * MAX_SIZE + k]) > Math.abs(u[best * MAX_SIZE + k]) ? i : best;
    }
    if (best != k) {
      swaps++;
      int row = order[k];
      order[k] = order[best];
      order[best] = row;
      for (int j = 0; j < MAX_SIZE; j++) {
        double[] factor = j < k ? l : u;
        double entry = factor[k * MAX_SIZE + j];
        factor[k * MAX_SIZE + j] = factor[best * MAX_SIZE + j];
        factor[best * MAX_SIZE + j] = entry;
      }
    }
  }

  /** Overwrites a column b with the x for which the matrix times x is b. */
  void substitute(double[] column) {
    double x0 = column[order[0]];
    double x1 = column[order[1]] - l[5] * x0;
    if (size > 2) {
      double x2 = column[order[2]] - l[10] * x0 - l[11] * x1;
      double x3 = column[order[3]] - l[15] * x0 - l[16] * x1 - l[17] * x2;
      double x4 =
          size > 4
              ? (column[order[4]] - l[20] * x0 - l[21] * x1 - l[22] * x2 - l[23] * x3) / u[24]
              : 0;
      x3 = (x3 - u[19] * x4) / u[18];
      x2 = (x2 - u[14] * x4 - u[13] * x3) / u[12];
      x1 = x1 - u[9] * x4 - u[8] * x3 - u[7] * x2;
      x0 = x0 - u[4] * x4 - u[3] * x3 - u[2] * x2;
      column[4] = x4;
      column[3] = x3;
      column[2] = x2;
    }
    column[1] = x1 / u[6];
    column[0] = (x0 - u[1] * column[1]) / u[0];
  }

  boolean isPivoted() {
    return swaps > 0;
  }

  double signOfDeterminant() {
    double sign = swaps % 2 == 0 ? 1 : -1;
    for (int i = 0; i < size; i++) {
      sign *= Math.signum(u[i * MAX_SIZE + i]);
    }
    return sign;
  }
}
