package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.set;

import org.ojalgo.array.operation.AXPY;
import org.ojalgo.matrix.store.R064Store;

/**
 * The matrix operations of the Kalman filter, on several points at once. A store holds each entry
 * of its matrix for every point, side by side, and each point's place there is its lane.
 *
 * <p>This class has one lane, so that its stores are plain matrices and ojAlgo multiplies them.
 * {@code VectorLanes} does the same operations in the same order, and so gives the same bits.
 */
class Lanes {
  int count() {
    return 1;
  }

  /** into = left·right. */
  void multiply(R064Store into, R064Store left, R064Store right) {
    Matrices.multiply(into, left, right);
  }

  /** into = left·right + term, which is symmetric. Only the lower triangle need be computed. */
  void multiplyAndAdd(R064Store into, R064Store left, R064Store right, R064Store term) {
    Matrices.multiply(into, left, right);
    add(into, 1, term);
  }

  /**
   * Conditions the later entries of a Gaussian vector on the value of one entry. It reads and
   * writes only the covariance's lower triangle.
   */
  void condition(R064Store mean, R064Store covariance, int entry, double value) {
    int size = covariance.getColDim();
    double innovation = value - mean.data[entry];
    double precision = 1 / get(covariance, entry, entry);
    for (int j = entry + 1; j < size; j++) {
      double gain = get(covariance, j, entry) * precision;
      mean.data[j] += gain * innovation;
      AXPY.invoke(covariance.data, j * size, -gain, covariance.data, entry * size, j, size);
    }
  }

  /** Copies the bottom right corner of a lower triangle into a whole symmetric matrix. */
  void takeCorner(R064Store into, R064Store lower) {
    int skipped = lower.getColDim() - into.getColDim();
    for (int j = 0; j < into.getColDim(); j++) {
      for (int i = j; i < into.getColDim(); i++) {
        set(into, i, j, get(lower, skipped + i, skipped + j));
        set(into, j, i, get(into, i, j));
      }
    }
  }
}
