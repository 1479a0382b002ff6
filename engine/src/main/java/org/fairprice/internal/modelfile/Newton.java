package org.fairprice.internal.modelfile;

import java.util.Arrays;
import org.fairprice.engine.internal.numerics.Matrices;

/**
 * Solves a block of steady-state equations by Newton's method with a line search. Where that step
 * fails, as it does under a unit root, it takes Levenberg and Marquardt's, which moves the
 * variables as little as it can. Each residual is measured against its equation's size.
 */
final class Newton {
  private static final int MAX_STEPS = 200;
  private static final double ROUNDING = 2e-16;
  private static final double TOLERANCE = 1e-12;
  private static final double LEAST_PIVOT = 1e-14;
  private static final double VANISHED = 1e-6;

  /** The damping with which each try starts. With none, the first step is Newton's own. */
  private static final double[] CAUTIONS = {0, 1e-3, 1};

  private final double[] values;

  // The scaled Jacobian, and the matrix that is eliminated. A block uses their first entries.
  private final double[] jacobian;
  private final double[] matrix;

  private final double[] weights;
  private final double[] start;
  private final double[] origin;
  private final double[] solution;
  private final double[] step;
  private int n;

  /** A solver for up to so many variables, whose values are in this array. */
  Newton(int variables, double[] values) {
    this.values = values;
    jacobian = Matrices.zeros(variables, variables).data;
    matrix = Matrices.zeros(variables, variables).data;
    weights = new double[variables];
    start = new double[variables];
    origin = new double[variables];
    solution = new double[variables];
    step = new double[variables];
  }

  /**
   * Goes from the variables' present values until only rounding is left, and says if it got there.
   */
  boolean solve(Subsystem block) {
    n = block.unknowns.length;
    for (int j = 0; j < n; j++) {
      start[j] = values[block.unknowns[j]];
    }
    for (double caution : CAUTIONS) {
      for (int j = 0; j < n; j++) {
        values[block.unknowns[j]] = start[j];
      }
      if (search(block, caution) && !hasCollapsed(block)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the search ran into a point at which the equations are not smooth, such as no capital
   * and no output. It may meet them, but nothing can be linearized there. The signs are that a
   * variable has all but vanished, and that the slopes have exploded or the search has stalled.
   */
  private boolean hasCollapsed(Subsystem block) {
    boolean stalled = error(block) > 100 * ROUNDING;
    boolean vanished = false;
    for (int j = 0; j < n; j++) {
      if (Math.abs(origin[j]) < VANISHED * Math.abs(start[j])) {
        values[block.unknowns[j]] = VANISHED * start[j];
        vanished = true;
      }
    }
    if (!vanished) {
      return false;
    }
    block.slopeCode.run(values);
    boolean steep = false;
    for (int i = 0; i < n; i++) {
      steep |= values[block.sizes[i]] > 0 && values[block.sizes[i]] * weights[i] < 0.1;
    }
    move(block, 0);
    return steep || stalled;
  }

  private boolean search(Subsystem block, double caution) {
    block.residualCode.run(values);
    double damping = caution;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      linearize(block);
      double error = error(block);
      if (!(error > ROUNDING) || !improve(block, error, damping)) {
        return error <= TOLERANCE;
      }
      damping = damping > 1e-10 ? damping / 2 : 0;
    }
    return false;
  }

  /** The row of the block that the last search left furthest from being met. */
  int worst(Subsystem block) {
    int worst = 0;
    double most = 0;
    for (int i = 0; i < n; i++) {
      double error = Math.abs(weights[i] * values[block.residuals[i]]);
      if (Double.compare(error, most) > 0) {
        worst = i;
        most = error;
      }
    }
    return worst;
  }

  /** Takes a step that makes the error smaller, if there is one. */
  private boolean improve(Subsystem block, double error, double damping) {
    boolean polishing = error <= TOLERANCE;
    if ((damping == 0 || polishing) && findStep(block, 0)) {
      for (double share = 1; share > (polishing ? 0.9 : 1e-3); share /= 2) {
        if (move(block, share) < error * (polishing ? 0.5 : 1 - 1e-4 * share)) {
          return true;
        }
      }
    }
    for (double d = Math.max(polishing ? 0 : damping, 1e-13);
        d < (polishing ? 1e-12 : 1e6);
        d *= 10) {
      if (findStep(block, d) && move(block, 1) < error * (polishing ? 0.5 : 1 - 1e-9)) {
        return true;
      }
    }
    move(block, 0);
    return false;
  }

  private void linearize(Subsystem block) {
    block.slopeCode.run(values);
    for (int i = 0; i < n; i++) {
      double size = values[block.sizes[i]];
      weights[i] = size > 0 && size < Double.POSITIVE_INFINITY ? 1 / size : 1;
      origin[i] = values[block.unknowns[i]];
    }
    Arrays.fill(jacobian, 0, n * n, 0);
    for (int k = 0; k < block.slopes.length; k += 3) {
      int row = block.slopes[k];
      int column = block.slopes[k + 1];
      jacobian[row * n + column] = weights[row] * values[block.slopes[k + 2]] * unit(column);
    }
  }

  /** The unit in which a variable's steps are measured. */
  private double unit(int variable) {
    return 1 + Math.abs(origin[variable]);
  }

  private double error(Subsystem block) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double residual = weights[i] * values[block.residuals[i]];
      sum += residual * residual;
    }
    return Math.sqrt(sum / n);
  }

  /** Moves by a share of the step from the origin, and returns the error there. */
  private double move(Subsystem block, double share) {
    for (int j = 0; j < n; j++) {
      values[block.unknowns[j]] = share == 0 ? origin[j] : origin[j] - share * step[j] * unit(j);
    }
    block.residualCode.run(values);
    return error(block);
  }

  /** The step is J⁻¹f with no damping, and J'(JJ' + damping·I)⁻¹f otherwise. */
  private boolean findStep(Subsystem block, double damping) {
    move(block, 0);
    for (int i = 0; i < n; i++) {
      solution[i] = weights[i] * values[block.residuals[i]];
      for (int j = 0; j < n; j++) {
        matrix[i * n + j] = damping == 0 ? jacobian[i * n + j] : rowProduct(i, j);
      }
      matrix[i * n + i] += damping;
    }
    if (!eliminate()) {
      return false;
    }
    System.arraycopy(solution, 0, step, 0, n);
    for (int j = 0; damping > 0 && j < n; j++) {
      step[j] = 0;
      for (int i = 0; i < n; i++) {
        step[j] += jacobian[i * n + j] * solution[i];
      }
    }
    return true;
  }

  private double rowProduct(int one, int other) {
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += jacobian[one * n + k] * jacobian[other * n + k];
    }
    return sum;
  }

  /**
   * Solves for {@link #solution} in place, unless the matrix is singular to rounding. ojAlgo's LU
   * would need a workspace for each size of block, and judges a pivot only against the other ones.
   */
  private boolean eliminate() {
    for (int k = 0; k < n; k++) {
      int best = k;
      for (int i = k + 1; i < n; i++) {
        best = Math.abs(matrix[i * n + k]) > Math.abs(matrix[best * n + k]) ? i : best;
      }
      if (!(Math.abs(matrix[best * n + k]) > LEAST_PIVOT)) {
        return false;
      }
      for (int j = k; j < n; j++) {
        swap(matrix, k * n + j, best * n + j);
      }
      swap(solution, k, best);
      for (int i = k + 1; i < n; i++) {
        double factor = matrix[i * n + k] / matrix[k * n + k];
        for (int j = k + 1; factor != 0 && j < n; j++) {
          matrix[i * n + j] -= factor * matrix[k * n + j];
        }
        solution[i] -= factor * solution[k];
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      for (int j = k + 1; j < n; j++) {
        solution[k] -= matrix[k * n + j] * solution[j];
      }
      solution[k] /= matrix[k * n + k];
    }
    return true;
  }

  private static void swap(double[] array, int one, int other) {
    double kept = array[one];
    array[one] = array[other];
    array[other] = kept;
  }
}
