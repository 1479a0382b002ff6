package org.fairprice.engine.internal.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.ojalgo.matrix.store.R064Store;

/** The operations of {@link Lanes} in vector instructions, for matrices of any size. */
final class VectorLanes extends Lanes {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  int count() {
    return LANES;
  }

  private static DoubleVector load(double[] from, int place) {
    return DoubleVector.fromArray(SPECIES, from, place);
  }

  @Override
  void multiply(R064Store into, R064Store left, R064Store right) {
    int rows = into.getRowDim() / LANES;
    for (int j = 0; j < into.getColDim(); j += 3) {
      for (int i = 0; i < rows; i += 3) {
        multiplyTile(into, left, right, i, j);
      }
    }
  }

  @Override
  void multiplyAndAdd(R064Store into, R064Store left, R064Store right, R064Store term) {
    int size = into.getColDim();
    for (int j = 0; j < size; j += 3) {
      for (int i = j; i < size; i += 3) {
        multiplyTile(into, left, right, i, j);
      }
    }
    for (int j = 0; j < size; j++) {
      for (int at = (j * size + j) * LANES; at < (j + 1) * size * LANES; at += LANES) {
        load(into.data, at).add(load(term.data, at)).intoArray(into.data, at);
      }
    }
  }

  /**
   * Computes three rows and three columns of a product, whose sums fit in registers. At the
   * matrix's edge, a tile repeats the last row or column.
   */
  private static void multiplyTile(R064Store into, R064Store left, R064Store right, int i, int j) {
    int height = into.getRowDim();
    int depth = right.getRowDim();
    int row0 = i * LANES;
    int row1 = Math.min(row0 + LANES, height - LANES);
    int row2 = Math.min(row1 + LANES, height - LANES);
    int j1 = Math.min(j + 1, into.getColDim() - 1);
    int j2 = Math.min(j + 2, into.getColDim() - 1);
    DoubleVector sum00 = DoubleVector.zero(SPECIES);
    DoubleVector sum10 = sum00;
    DoubleVector sum20 = sum00;
    DoubleVector sum01 = sum00;
    DoubleVector sum11 = sum00;
    DoubleVector sum21 = sum00;
    DoubleVector sum02 = sum00;
    DoubleVector sum12 = sum00;
    DoubleVector sum22 = sum00;
    for (int k = 0, column = 0; k < depth; k += LANES, column += height) {
      DoubleVector a0 = load(left.data, column + row0);
      DoubleVector a1 = load(left.data, column + row1);
      DoubleVector a2 = load(left.data, column + row2);
      DoubleVector b = load(right.data, j * depth + k);
      sum00 = sum00.add(a0.mul(b));
      sum10 = sum10.add(a1.mul(b));
      sum20 = sum20.add(a2.mul(b));
      b = load(right.data, j1 * depth + k);
      sum01 = sum01.add(a0.mul(b));
      sum11 = sum11.add(a1.mul(b));
      sum21 = sum21.add(a2.mul(b));
      b = load(right.data, j2 * depth + k);
      sum02 = sum02.add(a0.mul(b));
      sum12 = sum12.add(a1.mul(b));
      sum22 = sum22.add(a2.mul(b));
    }
    sum00.intoArray(into.data, j * height + row0);
    sum10.intoArray(into.data, j * height + row1);
    sum20.intoArray(into.data, j * height + row2);
    sum01.intoArray(into.data, j1 * height + row0);
    sum11.intoArray(into.data, j1 * height + row1);
    sum21.intoArray(into.data, j1 * height + row2);
    sum02.intoArray(into.data, j2 * height + row0);
    sum12.intoArray(into.data, j2 * height + row1);
    sum22.intoArray(into.data, j2 * height + row2);
  }

  @Override
  void condition(R064Store mean, R064Store covariance, int entry, double value) {
    double[] data = covariance.data;
    int height = covariance.getRowDim();
    int known = entry * height;
    DoubleVector innovation =
        DoubleVector.broadcast(SPECIES, value).sub(load(mean.data, entry * LANES));
    DoubleVector precision =
        DoubleVector.broadcast(SPECIES, 1.0).div(load(data, known + entry * LANES));
    for (int j = entry + 1; j < covariance.getColDim(); j++) {
      DoubleVector gain = load(data, known + j * LANES).mul(precision);
      load(mean.data, j * LANES).add(gain.mul(innovation)).intoArray(mean.data, j * LANES);
      for (int row = j * LANES; row < height; row += LANES) {
        load(data, j * height + row)
            .sub(gain.mul(load(data, known + row)))
            .intoArray(data, j * height + row);
      }
    }
  }

  @Override
  void takeCorner(R064Store into, R064Store lower) {
    int size = into.getColDim();
    int skipped = lower.getColDim() - size;
    for (int j = 0; j < size; j++) {
      for (int i = j; i < size; i++) {
        DoubleVector entry =
            load(lower.data, (skipped + j) * lower.getRowDim() + (skipped + i) * LANES);
        entry.intoArray(into.data, (j * size + i) * LANES);
        entry.intoArray(into.data, (i * size + j) * LANES);
      }
    }
  }
}
