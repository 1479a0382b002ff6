package org.fairprice.engine.internal.numerics;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.fairprice.engine.internal.numerics.KalmanFilter.Tally;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.store.R064Store;

/** The operations of {@link Lanes} in vector instructions, for matrices of any size. */
final class VectorLanes extends Lanes {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
  private static final int LANES = SPECIES.length();

  @Override
  int count() {
    return LANES;
  }

  @Override
  void multiply(R064Store into, R064Store left, int[] zeros, R064Store right) {
    if (into.getColDim() == 1) {
      multiplyColumn(into.data, left, zeros, right.data);
      return;
    }
    for (int j = 0; j < into.getColDim(); j += 3) {
      for (int i = 0; i < zeros.length; i += 3) {
        multiplyTile(into, left, zeros, right, null, i, j);
      }
    }
  }

  private static void multiplyColumn(double[] into, R064Store left, int[] zeros, double[] right) {
    for (int i = 0; i < zeros.length; i++) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int k = zeros[i]; k < left.getColDim(); k++) {
        sum =
            sum.add(
                fromArray(SPECIES, left.data, k * into.length + i * LANES)
                    .mul(fromArray(SPECIES, right, k * LANES)));
      }
      sum.intoArray(into, i * LANES);
    }
  }

  @Override
  void multiplyAndAdd(
      R064Store into, R064Store left, int[] zeros, R064Store right, R064Store term) {
    for (int j = 0; j < zeros.length; j += 3) {
      for (int i = j; i < zeros.length; i += 3) {
        multiplyTile(into, left, zeros, right, term, i, j);
      }
    }
  }

  /**
   * Computes three rows and three columns of left·rightᵀ + term, whose nine sums fit in registers.
   * A tile that would cross the matrix's edge moves back, and repeats part of its neighbour's work.
   */
  private static void multiplyTile(
      R064Store into,
      R064Store left,
      int[] zeros,
      R064Store right,
      @Nullable R064Store term,
      int row,
      int column) {
    int i = Math.min(row, zeros.length - 3);
    int j = Math.min(column, into.getColDim() - 3);
    int height = into.getRowDim();
    DoubleVector sum00 = DoubleVector.zero(SPECIES);
    DoubleVector sum10 = sum00;
    DoubleVector sum20 = sum00;
    DoubleVector sum01 = sum00;
    DoubleVector sum11 = sum00;
    DoubleVector sum21 = sum00;
    DoubleVector sum02 = sum00;
    DoubleVector sum12 = sum00;
    DoubleVector sum22 = sum00;
    int inRight = zeros[i] * right.getRowDim() + j * LANES;
    for (int at = zeros[i] * height + i * LANES; at < left.data.length; at += height) {
      DoubleVector a0 = fromArray(SPECIES, left.data, at);
      DoubleVector a1 = fromArray(SPECIES, left.data, at + LANES);
      DoubleVector a2 = fromArray(SPECIES, left.data, at + 2 * LANES);
      DoubleVector b = fromArray(SPECIES, right.data, inRight);
      sum00 = sum00.add(a0.mul(b));
      sum10 = sum10.add(a1.mul(b));
      sum20 = sum20.add(a2.mul(b));
      b = fromArray(SPECIES, right.data, inRight + LANES);
      sum01 = sum01.add(a0.mul(b));
      sum11 = sum11.add(a1.mul(b));
      sum21 = sum21.add(a2.mul(b));
      b = fromArray(SPECIES, right.data, inRight + 2 * LANES);
      sum02 = sum02.add(a0.mul(b));
      sum12 = sum12.add(a1.mul(b));
      sum22 = sum22.add(a2.mul(b));
      inRight += right.getRowDim();
    }
    int first = j * height + i * LANES;
    int second = first + height;
    int third = second + height;
    if (term != null) {
      sum00 = sum00.add(fromArray(SPECIES, term.data, first));
      sum10 = sum10.add(fromArray(SPECIES, term.data, first + LANES));
      sum20 = sum20.add(fromArray(SPECIES, term.data, first + 2 * LANES));
      sum01 = sum01.add(fromArray(SPECIES, term.data, second));
      sum11 = sum11.add(fromArray(SPECIES, term.data, second + LANES));
      sum21 = sum21.add(fromArray(SPECIES, term.data, second + 2 * LANES));
      sum02 = sum02.add(fromArray(SPECIES, term.data, third));
      sum12 = sum12.add(fromArray(SPECIES, term.data, third + LANES));
      sum22 = sum22.add(fromArray(SPECIES, term.data, third + 2 * LANES));
    }
    sum00.intoArray(into.data, first);
    sum10.intoArray(into.data, first + LANES);
    sum20.intoArray(into.data, first + 2 * LANES);
    sum01.intoArray(into.data, second);
    sum11.intoArray(into.data, second + LANES);
    sum21.intoArray(into.data, second + 2 * LANES);
    sum02.intoArray(into.data, third);
    sum12.intoArray(into.data, third + LANES);
    sum22.intoArray(into.data, third + 2 * LANES);
  }

  @Override
  void condition(R064Store mean, R064Store covariance, R064Store gains, int entry, double value) {
    double[] data = covariance.data;
    int height = covariance.getRowDim();
    int known = entry * height;
    DoubleVector innovation =
        DoubleVector.broadcast(SPECIES, value).sub(fromArray(SPECIES, mean.data, entry * LANES));
    DoubleVector precision =
        DoubleVector.broadcast(SPECIES, 1.0).div(fromArray(SPECIES, data, known + entry * LANES));
    precision.intoArray(gains.data, known + entry * LANES);
    for (int row = (entry + 1) * LANES; row < height; row += LANES) {
      DoubleVector gain = fromArray(SPECIES, data, known + row).mul(precision);
      gain.intoArray(gains.data, known + row);
      fromArray(SPECIES, mean.data, row).add(gain.mul(innovation)).intoArray(mean.data, row);
    }
    for (int j = entry + 1; j < gains.getColDim(); j++) {
      DoubleVector gain = fromArray(SPECIES, data, known + j * LANES).mul(precision);
      for (int row = j * LANES; row < height; row += LANES) {
        fromArray(SPECIES, data, j * height + row)
            .sub(gain.mul(fromArray(SPECIES, data, known + row)))
            .intoArray(data, j * height + row);
      }
    }
  }

  @Override
  void score(
      Tally tally, R064Store mean, R064Store covariance, R064Store gains, int entry, double value) {
    int height = covariance.getRowDim();
    int row = entry * LANES;
    DoubleVector innovation =
        DoubleVector.broadcast(SPECIES, value).sub(fromArray(SPECIES, mean.data, row));
    DoubleVector precision = fromArray(SPECIES, gains.data, entry * height + row);
    DoubleVector square = innovation.mul(innovation).mul(precision);
    DoubleVector size = fromArray(SPECIES, tally.ownSizes(), row);
    for (int earlier = 0; earlier < entry; earlier++) {
      DoubleVector gain = fromArray(SPECIES, gains.data, earlier * height + row);
      size = size.add(gain.abs().mul(fromArray(SPECIES, tally.sizes(), earlier * LANES)));
    }
    size.intoArray(tally.sizes(), row);
    double[] sensitivities = tally.sensitivities();
    size.mul(size)
        .mul(precision)
        .mul(square.add(1.0))
        .add(fromArray(SPECIES, sensitivities, 0))
        .intoArray(sensitivities, 0);
    LogDensity density = tally.density();
    density.count++;
    DoubleVector product =
        fromArray(SPECIES, covariance.data, entry * height + row)
            .mul(fromArray(SPECIES, density.mantissas, 0));
    VectorMask<Double> isNormal =
        product
            .compare(VectorOperators.GE, Double.MIN_NORMAL)
            .and(product.compare(VectorOperators.LE, Double.MAX_VALUE));
    DoubleVector.broadcast(SPECIES, Double.NaN)
        .blend(square, isNormal)
        .add(fromArray(SPECIES, density.squares, 0))
        .intoArray(density.squares, 0);
    LongVector bits = product.reinterpretAsLongs();
    bits.lanewise(VectorOperators.LSHR, 52)
        .sub(1023L)
        .add(LongVector.fromArray(LONGS, density.exponents, 0))
        .intoArray(density.exponents, 0);
    bits.and((1L << 52) - 1).or(1023L << 52).reinterpretAsDoubles().intoArray(density.mantissas, 0);
  }

  @Override
  void takeRemainder(R064Store into, R064Store covariance, R064Store gains) {
    int size = into.getColDim();
    int known = gains.getColDim();
    int height = covariance.getRowDim();
    for (int j = 0; j < size; j++) {
      for (int i = j; i < size; i++) {
        int row = (known + i) * LANES;
        DoubleVector left = fromArray(SPECIES, covariance.data, (known + j) * height + row);
        for (int column = 0; column < known * height; column += height) {
          DoubleVector gain = fromArray(SPECIES, gains.data, column + (known + j) * LANES);
          left = left.sub(gain.mul(fromArray(SPECIES, covariance.data, column + row)));
        }
        left.intoArray(into.data, (j * size + i) * LANES);
        left.intoArray(into.data, (i * size + j) * LANES);
      }
    }
  }
}
