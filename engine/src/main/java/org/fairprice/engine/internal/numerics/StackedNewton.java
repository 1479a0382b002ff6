package org.fairprice.engine.internal.numerics;

import java.util.Arrays;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.R064Store;

/**
 * Newton's method on all periods of a path at once. The stacked Jacobian is block tridiagonal.
 * Eliminating it from the last period back leaves each correction as {@code dx(t) = offset(t) +
 * feedback(t)·dx(t−1)}, which a forward pass applies. Unless the equations give derivatives, they
 * are central differences, whose error slows convergence slightly, and does not move the solution.
 * Not thread-safe.
 */
final class StackedNewton {
  private static final double DIFFERENCE = 0x1p-22;

  private final PathEquations equations;
  private final int size;

  /** A column for each period, after one for the period before the first. */
  private final R064Store path;

  private final R064Store offsets;

  /** Period t's square block starts at column t·size. */
  private final R064Store feedbacks;

  // One period's derivatives in the last, this and the next period's variables.
  private final R064Store byLast;
  private final R064Store byNow;
  private final R064Store byNext;

  private final R064Store column;
  private final LU<Double> pivot;
  private final double[][] window;
  private final double[] residuals;
  private final double[] above;
  private final double[] below;
  private boolean negativeDeterminant;
  private int corners;

  StackedNewton(PathEquations equations, int maxPeriods) {
    this.equations = equations;
    size = equations.variables();
    path = Matrices.zeros(size, maxPeriods + 2);
    offsets = Matrices.zeros(size, maxPeriods + 1);
    feedbacks = Matrices.zeros(size, size * (maxPeriods + 1));
    byLast = Matrices.zeros(size, size);
    byNow = Matrices.zeros(size, size);
    byNext = Matrices.zeros(size, size);
    column = Matrices.zeros(size, 1);
    pivot = LU.R064.make(byNow);
    window = new double[3][size];
    residuals = new double[size];
    above = new double[size];
    below = new double[size];
  }

  /** The variables of period t start at index (t + 1)·size. */
  double[] path() {
    return path.data;
  }

  /**
   * The sign of the last Jacobian's determinant, which changes only where a branch of solutions
   * ends.
   */
  boolean hasNegativeDeterminant() {
    return negativeDeterminant;
  }

  /** How many periods lay past a corner before the last step. */
  int corners() {
    return corners;
  }

  /** Takes one step on so many periods, and returns its largest entry; NaN if there is no step. */
  double step(int periods) {
    equations.start(residuals);
    System.arraycopy(residuals, 0, path.data, 0, size);
    Arrays.fill(path.data, (periods + 1) * size, (periods + 2) * size, 0);
    Arrays.fill(offsets.data, periods * size, (periods + 1) * size, 0);
    Arrays.fill(feedbacks.data, periods * size * size, (periods + 1) * size * size, 0);
    negativeDeterminant = false;
    corners = 0;
    if (equations instanceof PathEquations.Pair pair) {
      for (int t = periods - 1; t >= 0; t--) {
        corners +=
            pair.linearise(t, path.data, residuals, byLast.data, byNow.data, byNext.data) ? 1 : 0;
        eliminatePair(t);
      }
      return correctPairs(periods);
    }
    for (int t = periods - 1; t >= 0; t--) {
      linearise((PathEquations.Residuals) equations, t);
      if (!eliminate(t)) {
        return Double.NaN;
      }
    }
    return correct(periods);
  }

  /** {@link #eliminate} by Cramer's rule, which is many times quicker than a factorisation. */
  private void eliminatePair(int t) {
    double[] next = byNext.data;
    double[] last = byLast.data;
    double[] feedback = feedbacks.data;
    double[] offset = offsets.data;
    int k = 4 * t;
    double a = byNow.data[0] + next[0] * feedback[k + 4] + next[2] * feedback[k + 5];
    double c = byNow.data[1] + next[1] * feedback[k + 4] + next[3] * feedback[k + 5];
    double b = byNow.data[2] + next[0] * feedback[k + 6] + next[2] * feedback[k + 7];
    double d = byNow.data[3] + next[1] * feedback[k + 6] + next[3] * feedback[k + 7];
    double first = residuals[0] + next[0] * offset[2 * t + 2] + next[2] * offset[2 * t + 3];
    double second = residuals[1] + next[1] * offset[2 * t + 2] + next[3] * offset[2 * t + 3];
    double inverse = 1 / (a * d - b * c);
    negativeDeterminant ^= inverse < 0;
    offset[2 * t] = (b * second - d * first) * inverse;
    offset[2 * t + 1] = (c * first - a * second) * inverse;
    feedback[k] = (b * last[1] - d * last[0]) * inverse;
    feedback[k + 1] = (c * last[0] - a * last[1]) * inverse;
    feedback[k + 2] = (b * last[3] - d * last[2]) * inverse;
    feedback[k + 3] = (c * last[2] - a * last[3]) * inverse;
  }

  private double correctPairs(int periods) {
    double[] feedback = feedbacks.data;
    double first = 0;
    double second = 0;
    double largest = 0;
    for (int t = 0; t < periods; t++) {
      double next = offsets.data[2 * t] + feedback[4 * t] * first + feedback[4 * t + 2] * second;
      second = offsets.data[2 * t + 1] + feedback[4 * t + 1] * first + feedback[4 * t + 3] * second;
      first = next;
      path.data[2 * t + 2] += first;
      path.data[2 * t + 3] += second;
      largest = Math.max(largest, Math.max(Math.abs(first), Math.abs(second)));
    }
    return largest;
  }

  private void linearise(PathEquations.Residuals given, int t) {
    for (int k = 0; k < window.length; k++) {
      System.arraycopy(path.data, (t + k) * size, window[k], 0, size);
    }
    given.residuals(t, window[0], window[1], window[2], residuals);
    differentiate(given, t, window[0], byLast);
    differentiate(given, t, window[1], byNow);
    differentiate(given, t, window[2], byNext);
  }

  private void differentiate(
      PathEquations.Residuals given, int t, double[] variables, R064Store into) {
    for (int j = 0; j < size; j++) {
      double centre = variables[j];
      variables[j] = centre + DIFFERENCE;
      given.residuals(t, window[0], window[1], window[2], above);
      variables[j] = centre - DIFFERENCE;
      given.residuals(t, window[0], window[1], window[2], below);
      variables[j] = centre;
      for (int i = 0; i < size; i++) {
        into.set(i, j, (above[i] - below[i]) / (2 * DIFFERENCE));
      }
    }
  }

  /** Substitutes the next period's correction into this period's equations, and solves them. */
  private boolean eliminate(int t) {
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        double weight = byNext.doubleValue(i, k);
        residuals[i] += weight * offsets.doubleValue(k, t + 1);
        for (int j = 0; j < size; j++) {
          byNow.add(i, j, weight * feedbacks.doubleValue(k, (t + 1) * size + j));
        }
      }
    }
    pivot.decompose(byNow);
    double determinant = pivot.getDeterminant();
    if (!(Math.abs(determinant) > 0)) {
      return false;
    }
    negativeDeterminant ^= determinant < 0;
    solveNegated(residuals, 0, offsets, t);
    for (int j = 0; j < size; j++) {
      solveNegated(byLast.data, j * size, feedbacks, t * size + j);
    }
    return true;
  }

  private void solveNegated(double[] right, int from, R064Store into, int target) {
    for (int i = 0; i < size; i++) {
      column.data[i] = -right[from + i];
    }
    pivot.ftran(column);
    System.arraycopy(column.data, 0, into.data, target * size, size);
  }

  /** Each offset becomes its period's correction. */
  private double correct(int periods) {
    double largest = 0;
    for (int t = 0; t < periods; t++) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; t > 0 && j < size; j++) {
          offsets.add(i, t, feedbacks.doubleValue(i, t * size + j) * offsets.doubleValue(j, t - 1));
        }
        path.add(i, t + 1, offsets.doubleValue(i, t));
        largest = Math.max(largest, Math.abs(offsets.doubleValue(i, t)));
      }
    }
    return largest;
  }
}
