package org.fairprice.engine.internal.numerics;

import java.util.Arrays;
import org.ojalgo.array.operation.AXPY;
import org.ojalgo.array.operation.DOT;
import org.ojalgo.matrix.operation.MultiplyNeither;
import org.ojalgo.matrix.store.R064Store;

/**
 * Arithmetic in place on ojAlgo's stores, which allocates nothing and stays on the caller's thread.
 * All of the engine's stores are made here, so that ojAlgo is silenced before it loads.
 */
public final class Matrices {
  static {
    // On hardware that it has no profile for, ojAlgo otherwise prints a notice to standard output.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  /** The relative error that we expect from a few operations in double precision. */
  static final double ROUNDING = 4e-16;

  /** The relative error that every result must stay within. */
  static final double ACCURACY = 1e-9;

  private Matrices() {}

  /** A matrix of zeros whose {@code data} array is column-major. */
  public static R064Store zeros(int rows, int columns) {
    return R064Store.FACTORY.make(rows, columns);
  }

  static double get(R064Store matrix, int row, int column) {
    return matrix.data[column * matrix.getRowDim() + row];
  }

  static void set(R064Store matrix, int row, int column, double value) {
    matrix.data[column * matrix.getRowDim() + row] = value;
  }

  static void add(R064Store matrix, int row, int column, double value) {
    matrix.data[column * matrix.getRowDim() + row] += value;
  }

  /** into += factor·term. */
  static void add(R064Store into, double factor, R064Store term) {
    AXPY.invoke(into.data, factor, term.data);
  }

  /** Adds factor times each column of a term to the listed column of a wider matrix. */
  static void addColumns(R064Store into, int[] columns, double factor, R064Store term) {
    int rows = into.getRowDim();
    for (int j = 0; j < columns.length; j++) {
      AXPY.invoke(into.data, columns[j] * rows, factor, term.data, j * rows, 0, rows);
    }
  }

  static void scale(R064Store matrix, double factor) {
    for (int i = 0; i < matrix.data.length; i++) {
      matrix.data[i] *= factor;
    }
  }

  static void clear(R064Store matrix) {
    Arrays.fill(matrix.data, 0);
  }

  static void copy(R064Store into, R064Store from) {
    for (int i = 0; i < into.data.length; i++) {
      into.data[i] = from.data[i];
    }
  }

  /**
   * into = left·right, by ojAlgo's kernel for that shape. Its own {@code fillByMultiplying} would
   * share a product of more columns than its threshold among threads, and allocate to do so.
   */
  static void multiply(R064Store into, R064Store left, R064Store right) {
    int columns = Math.min(into.getColDim(), MultiplyNeither.THRESHOLD);
    MultiplyNeither.newPrimitive64(into.getRowDim(), columns)
        .invoke(into.data, left.data, left.getColDim(), right.data);
  }

  static void transpose(R064Store into, R064Store from) {
    for (int j = 0; j < from.getColDim(); j++) {
      for (int i = 0; i < from.getRowDim(); i++) {
        set(into, j, i, get(from, i, j));
      }
    }
  }

  /** Copies the listed rows of one matrix to the first rows of another. */
  static void takeRows(R064Store into, R064Store from, int[] rows) {
    for (int j = 0; j < from.getColDim(); j++) {
      for (int i = 0; i < rows.length; i++) {
        set(into, i, j, get(from, rows[i], j));
      }
    }
  }

  /** Copies the absolute value of each entry. */
  static void absolute(R064Store into, R064Store from) {
    for (int i = 0; i < into.data.length; i++) {
      into.data[i] = Math.abs(from.data[i]);
    }
  }

  static boolean isZero(R064Store matrix, int column) {
    for (int i = 0; i < matrix.getRowDim(); i++) {
      if (get(matrix, i, column) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The sum of the entries' absolute values, which is NaN if any entry is. */
  static double norm(R064Store matrix) {
    double sum = 0;
    for (double entry : matrix.data) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  /**
   * Factors a matrix as Q·R by modified Gram-Schmidt, and overwrites it with Q. A column that lies
   * within {@code negligible} of the span of the earlier ones becomes zero. ojAlgo's own QR would
   * allocate.
   *
   * @param triangle receives Rᵀ in its lower triangle
   * @return the rank, which is the number of columns that are left
   */
  static int orthogonalise(R064Store matrix, R064Store triangle, double negligible) {
    double[] data = matrix.data;
    int rows = matrix.getRowDim();
    int rank = 0;
    for (int j = 0; j < matrix.getColDim(); j++) {
      double length = Math.sqrt(DOT.invoke(data, j * rows, data, j * rows, 0, rows));
      double inverse = length <= negligible ? 0 : 1 / length;
      rank += length <= negligible ? 0 : 1;
      set(triangle, j, j, length);
      for (int i = j * rows; i < (j + 1) * rows; i++) {
        data[i] *= inverse;
      }
      for (int later = j + 1; later < matrix.getColDim(); later++) {
        double overlap = DOT.invoke(data, j * rows, data, later * rows, 0, rows);
        set(triangle, later, j, overlap);
        AXPY.invoke(data, later * rows, -overlap, data, j * rows, 0, rows);
      }
    }
    return rank;
  }
}
