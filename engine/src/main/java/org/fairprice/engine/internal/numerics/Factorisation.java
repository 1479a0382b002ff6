package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.ROUNDING;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ojalgo.array.operation.AXPY;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.TransformableRegion;
import org.ojalgo.structure.Access2D;

/**
 * ojAlgo's LU decomposition of a square matrix M, with the rows scaled so that the pivots favour
 * the diagonal. If equation i is the one that mainly determines variable i, then a variable that
 * nothing moves comes out as exactly zero, and a tiny one keeps its digits.
 */
final class Factorisation implements Access2D.Collectable<Double, TransformableRegion<Double>> {
  /** A diagonal entry counts for this much of itself in the size of its row. */
  private static final double DIAGONAL_WEIGHT = 1.0 / 16;

  /** M, which the caller fills before {@link #decompose}. It is never overwritten here. */
  final R064Store matrix;

  private final int size;
  private final LU<Double> lu;

  /** Takes the place of ojAlgo's decomposition for a small matrix. */
  private final @Nullable SmallLu small;

  private final double[] rowScales;
  private final double[] column;

  Factorisation(int size) {
    this.size = size;
    matrix = zeros(size, size);
    lu = LU.R064.make();
    rowScales = new double[size];
    small = size <= SmallLu.MAX_SIZE ? new SmallLu(size) : null;
    column = new double[small == null ? size : SmallLu.ROOM];
  }

  @Override
  public int getRowDim() {
    return size;
  }

  @Override
  public int getColDim() {
    return size;
  }

  /** Hands ojAlgo the scaled rows. */
  @Override
  public void supplyTo(TransformableRegion<Double> scaled) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        scaled.set(i, j, get(matrix, i, j) * rowScales[i]);
      }
    }
  }

  void decompose() {
    for (int i = 0; i < size; i++) {
      double sum = Double.MIN_NORMAL;
      for (int j = 0; j < size; j++) {
        sum += Math.abs(get(matrix, i, j)) * (i == j ? DIAGONAL_WEIGHT : 1);
      }
      // Scaling by a power of two rounds nothing, so that equal rows still cancel exactly.
      rowScales[i] = Double.longBitsToDouble((1023L - Math.getExponent(sum)) << 52);
    }
    if (small == null) {
      lu.decompose(this);
    } else {
      small.decompose(matrix, rowScales, true);
    }
  }

  /** Decomposes M without pivoting, for a caller who knows that the diagonal will serve. */
  void decomposeInOrder() {
    Arrays.fill(rowScales, 1);
    if (small == null) {
      lu.decomposeWithoutPivoting(matrix);
    } else {
      small.decompose(matrix, rowScales, false);
    }
  }

  private void substitute() {
    if (small == null) {
      lu.ftran(column);
    } else {
      small.substitute(column);
    }
  }

  /** Solves M·X + constants = 0. X is not finite if M is singular. */
  void solve(R064Store into, R064Store constants) {
    for (int j = 0; j < into.getColDim(); j++) {
      solve(into, constants, j);
    }
  }

  /** Solves M·X + constants = 0 for one column of X. */
  void solve(R064Store into, R064Store constants, int j) {
    for (int i = 0; i < size; i++) {
      column[i] = -rowScales[i] * get(constants, i, j);
    }
    substitute();
    for (int i = 0; i < size; i++) {
      set(into, i, j, column[i]);
    }
  }

  /**
   * Solves for one column, and corrects it once by its residual if pivoting has mixed the rows.
   * Each equation then holds to the rounding of its own terms, however small those are.
   */
  void solveAccurately(R064Store into, R064Store constants, int j) {
    solve(into, constants, j);
    boolean accurate = true;
    boolean pivoted = small == null ? lu.isPivoted() : small.isPivoted();
    for (int i = 0; i < size && pivoted; i++) {
      double residual = get(constants, i, j);
      double terms = Math.abs(residual);
      for (int l = 0; l < size; l++) {
        double term = get(matrix, i, l) * get(into, l, j);
        residual += term;
        terms += Math.abs(term);
      }
      column[i] = -rowScales[i] * residual;
      accurate &= Math.abs(residual) <= ROUNDING * terms;
    }
    if (!accurate) {
      substitute();
      AXPY.invoke(into.data, j * size, 1, column, 0, 0, size);
    }
  }

  /**
   * Computes M⁻¹, and returns a condition number that does not depend on the units of the rows or
   * the columns: the trace of |M⁻¹|·|M|. It is not finite if M is singular.
   */
  double invert(R064Store into) {
    double condition = 0;
    for (int j = 0; j < size; j++) {
      Arrays.fill(column, 0);
      column[j] = rowScales[j];
      substitute();
      for (int i = 0; i < size; i++) {
        set(into, i, j, column[i]);
        condition += Math.abs(column[i] * get(matrix, j, i));
      }
    }
    return condition;
  }

  double signOfDeterminant() {
    return small == null ? Math.signum(lu.getDeterminant()) : small.signOfDeterminant();
  }
}
