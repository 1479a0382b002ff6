package org.fairprice.engine.internal.numerics;

import java.util.Arrays;
import org.ojalgo.matrix.store.R064Store;

/**
 * Newton's method on all periods of a path at once. The stacked Jacobian is block tridiagonal.
 * Eliminating it from the last period back leaves each correction as {@code dx(t) = offset(t) +
 * feedback(t)·dx(t−1)}, which a forward pass applies. Not thread-safe.
 */
final class StackedNewton {
  private final PathEquations equations;

  /** A column for each period, after one for the period before the first. */
  private final R064Store path;

  private final R064Store offsets;

  /** Period t's 2×2 block starts at column 2t. */
  private final R064Store feedbacks;

  // One period's derivatives in the last, this and the next period's variables.
  private final double[] byLast = new double[4];
  private final double[] byNow = new double[4];
  private final double[] byNext = new double[4];
  private final double[] residuals = new double[2];
  private boolean negativeDeterminant;
  private int corners;

  StackedNewton(PathEquations equations, int maxPeriods) {
    this.equations = equations;
    path = Matrices.zeros(2, maxPeriods + 2);
    offsets = Matrices.zeros(2, maxPeriods + 1);
    feedbacks = Matrices.zeros(2, 2 * (maxPeriods + 1));
  }

  /** The variables of period t start at index 2(t + 1). */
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

  /**
   * Takes one step on so many periods, and returns its largest entry; not finite if there is no
   * step.
   */
  double step(int periods) {
    equations.start(residuals);
    System.arraycopy(residuals, 0, path.data, 0, 2);
    // After the horizon the path is zero, and is not corrected.
    Arrays.fill(path.data, 2 * (periods + 1), 2 * (periods + 2), 0);
    Arrays.fill(offsets.data, 2 * periods, 2 * (periods + 1), 0);
    Arrays.fill(feedbacks.data, 4 * periods, 4 * (periods + 1), 0);
    negativeDeterminant = false;
    corners = 0;
    for (int t = periods - 1; t >= 0; t--) {
      corners += equations.linearise(t, path.data, residuals, byLast, byNow, byNext) ? 1 : 0;
      eliminate(t);
    }
    return correct(periods);
  }

  /**
   * Substitutes the next period's correction into this period's equations, and solves them by
   * Cramer's rule, which is many times quicker than a factorisation.
   */
  private void eliminate(int t) {
    double[] feedback = feedbacks.data;
    double[] offset = offsets.data;
    int k = 4 * t;
    double a = byNow[0] + byNext[0] * feedback[k + 4] + byNext[2] * feedback[k + 5];
    double c = byNow[1] + byNext[1] * feedback[k + 4] + byNext[3] * feedback[k + 5];
    double b = byNow[2] + byNext[0] * feedback[k + 6] + byNext[2] * feedback[k + 7];
    double d = byNow[3] + byNext[1] * feedback[k + 6] + byNext[3] * feedback[k + 7];
    double first = residuals[0] + byNext[0] * offset[2 * t + 2] + byNext[2] * offset[2 * t + 3];
    double second = residuals[1] + byNext[1] * offset[2 * t + 2] + byNext[3] * offset[2 * t + 3];
    double inverse = 1 / (a * d - b * c);
    negativeDeterminant ^= inverse < 0;
    offset[2 * t] = (b * second - d * first) * inverse;
    offset[2 * t + 1] = (c * first - a * second) * inverse;
    feedback[k] = (b * byLast[1] - d * byLast[0]) * inverse;
    feedback[k + 1] = (c * byLast[0] - a * byLast[1]) * inverse;
    feedback[k + 2] = (b * byLast[3] - d * byLast[2]) * inverse;
    feedback[k + 3] = (c * byLast[2] - a * byLast[3]) * inverse;
  }

  /** The forward pass, which returns the largest correction. */
  private double correct(int periods) {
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
}
