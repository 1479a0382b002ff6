package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.transpose;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import org.fairprice.engine.internal.numerics.KalmanFilter.Tally;
import org.jspecify.annotations.Nullable;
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
  /** Room for the transposed factor of {@link #multiplyAndAdd}. */
  private @Nullable R064Store transposed;

  int count() {
    return 1;
  }

  /**
   * into = left·right, where right is a column or is symmetric.
   *
   * @param zeros for each row of left, how many of its first entries are zero; they never decrease
   */
  void multiply(R064Store into, R064Store left, int[] zeros, R064Store right) {
    Matrices.multiply(into, left, right);
  }

  /** into = left·rightᵀ + term, which is symmetric. Only its lower triangle need be computed. */
  void multiplyAndAdd(
      R064Store into, R064Store left, int[] zeros, R064Store right, R064Store term) {
    transposed = transposed == null ? zeros(right.getColDim(), right.getRowDim()) : transposed;
    transpose(transposed, right);
    Matrices.multiply(into, left, transposed);
    add(into, 1, term);
  }

  /**
   * Conditions the later entries of a Gaussian vector on the value of one entry, and fills that
   * entry's column of the gains, with the entry's precision on the diagonal. Of the covariance,
   * only the columns that have gains are updated.
   */
  void condition(R064Store mean, R064Store covariance, R064Store gains, int entry, double value) {
    int size = covariance.getColDim();
    double innovation = value - mean.data[entry];
    double precision = 1 / get(covariance, entry, entry);
    set(gains, entry, entry, precision);
    for (int j = entry + 1; j < size; j++) {
      double gain = get(covariance, j, entry) * precision;
      set(gains, j, entry, gain);
      mean.data[j] += gain * innovation;
      if (j < gains.getColDim()) {
        AXPY.invoke(covariance.data, j * size, -gain, covariance.data, entry * size, j, size);
      }
    }
  }

  /** Adds to the tally the innovation in an entry that has just been conditioned on. */
  void score(
      Tally tally, R064Store mean, R064Store covariance, R064Store gains, int entry, double value) {
    double innovation = value - mean.data[entry];
    double precision = get(gains, entry, entry);
    double square = innovation * innovation * precision;
    double size = tally.ownSizes()[entry];
    for (int earlier = 0; earlier < entry; earlier++) {
      size += Math.abs(get(gains, entry, earlier)) * tally.sizes()[earlier];
    }
    tally.sizes()[entry] = size;
    tally.sensitivities()[0] += size * size * precision * (1 + square);
    tally.density().add(square, get(covariance, entry, entry));
  }

  /**
   * Finishes the conditioning: into becomes the covariance of the entries that have no gains of
   * their own, less what the others explain.
   */
  void takeRemainder(R064Store into, R064Store covariance, R064Store gains) {
    int known = gains.getColDim();
    for (int j = 0; j < into.getColDim(); j++) {
      for (int i = j; i < into.getColDim(); i++) {
        double left = get(covariance, known + i, known + j);
        for (int k = 0; k < known; k++) {
          left -= get(gains, known + j, k) * get(covariance, known + i, k);
        }
        set(into, i, j, left);
        set(into, j, i, left);
      }
    }
  }
}
