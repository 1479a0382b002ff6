package org.fairprice.engine.internal.numerics;

import java.util.Arrays;

/**
 * A small matrix, of which a caller may use any top left corner. It works on an ojAlgo store's own
 * array, because at five rows a call into ojAlgo costs more than the arithmetic.
 */
final class Matrix {
  private final int rows;
  private final double[] data;

  Matrix(int rows, int columns) {
    this.rows = rows;
    data = Matrices.zeros(rows, columns).data;
  }

  double get(int row, int column) {
    return data[column * rows + row];
  }

  void set(int row, int column, double value) {
    data[column * rows + row] = value;
  }

  void add(int row, int column, double value) {
    data[column * rows + row] += value;
  }

  void clear() {
    Arrays.fill(data, 0);
  }

  /** Becomes a copy of a matrix of the same shape. */
  void copy(Matrix other) {
    System.arraycopy(other.data, 0, data, 0, data.length);
  }

  /** Becomes the product of two others. Where the sizes are constants, the loops compile away. */
  void multiply(Matrix left, Matrix right, int height, int inner, int width) {
    for (int j = 0; j < width; j++) {
      for (int i = 0; i < height; i++) {
        set(i, j, left.times(i, right, j, inner));
      }
    }
  }

  void addProduct(Matrix left, Matrix right, int height, int inner, int width) {
    for (int j = 0; j < width; j++) {
      for (int i = 0; i < height; i++) {
        add(i, j, left.times(i, right, j, inner));
      }
    }
  }

  private double times(int row, Matrix right, int column, int inner) {
    double sum = 0;
    for (int l = 0; l < inner; l++) {
      sum += get(row, l) * right.get(l, column);
    }
    return sum;
  }

  /** The largest sum of absolute values along a row. */
  double norm(int size) {
    double largest = 0;
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int j = 0; j < size; j++) {
        sum += Math.abs(get(i, j));
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }
}
