package org.fairprice.engine.internal.numerics;

import org.fairprice.engine.internal.numerics.PathEquations.Row;

/**
 * Newton's method on all periods of a path at once, with the share of the shock left open. The
 * linearised equations then hold along a line: a corrected path, plus any change in the share times
 * a tangent.
 *
 * <p>The stacked Jacobian is block tridiagonal. Eliminating it from the last period back leaves
 * each change as {@code dx(t) = offset(t) + feedback(t)·dx(t−1)}, which a forward pass applies. Not
 * thread-safe.
 */
final class StackedNewton {
  /**
   * The variables of period t start at index 2(t + 1), here and in {@link #corrected} and {@link
   * #tangent}.
   */
  final double[] path;

  /** Newton's next path if the share stays as it is. */
  final double[] corrected;

  /** The derivative of the path in the share. */
  final double[] tangent;

  /** For each period, whether its equations have the form that holds past their corner. */
  final boolean[] pastCorner;

  int periods;
  double share;

  private final PathEquations equations;
  private final Row upper = new Row();
  private final Row lower = new Row();

  /** Period t's 2×2 block starts at index 4t. */
  private final double[] feedback;

  private boolean negativeDeterminant;

  StackedNewton(PathEquations equations, int maxPeriods) {
    this.equations = equations;
    path = Matrices.zeros(2, maxPeriods + 2).data;
    corrected = Matrices.zeros(2, maxPeriods + 2).data;
    tangent = Matrices.zeros(2, maxPeriods + 2).data;
    feedback = Matrices.zeros(4, maxPeriods).data;
    pastCorner = new boolean[maxPeriods];
  }

  /**
   * The sign of the last Jacobian's determinant, which changes only where a branch of solutions
   * ends.
   */
  boolean hasNegativeDeterminant() {
    return negativeDeterminant;
  }

  /** Finds the corrected path and the tangent, which are not finite if there are none. */
  void linearise() {
    for (int variable = 0; variable < 2; variable++) {
      tangent[variable] = equations.start(variable);
      path[variable] = share * tangent[variable];
      corrected[variable] = path[variable];
      // After the horizon the path is zero, and is not corrected.
      path[2 * (periods + 1) + variable] = 0;
    }
    equations.evaluate(periods, share, path);
    eliminate();
    substitute();
  }

  /**
   * The backward pass substitutes the next period's change into each period's equations, and solves
   * them by Cramer's rule, which is many times quicker than a factorisation. The offsets wait in
   * {@link #corrected} and {@link #tangent} for the forward pass.
   */
  private void eliminate() {
    // The feedback, by row and column, and the two offsets of the period that was eliminated last.
    double f00 = 0;
    double f10 = 0;
    double f01 = 0;
    double f11 = 0;
    double offset0 = 0;
    double offset1 = 0;
    double slope0 = 0;
    double slope1 = 0;
    boolean negative = false;
    Row upper = this.upper;
    Row lower = this.lower;
    for (int t = periods - 1; t >= 0; t--) {
      equations.linearise(t, share, path, pastCorner[t], upper, lower);
      double a = upper.byNow0 + upper.byNext0 * f00 + upper.byNext1 * f10;
      double b = upper.byNow1 + upper.byNext0 * f01 + upper.byNext1 * f11;
      double c = lower.byNow0 + lower.byNext0 * f00 + lower.byNext1 * f10;
      double d = lower.byNow1 + lower.byNext0 * f01 + lower.byNext1 * f11;
      double inverse = 1 / (a * d - b * c);
      negative ^= inverse < 0;
      f00 = (b * lower.byLast0 - d * upper.byLast0) * inverse;
      f10 = (c * upper.byLast0 - a * lower.byLast0) * inverse;
      f01 = (b * lower.byLast1 - d * upper.byLast1) * inverse;
      f11 = (c * upper.byLast1 - a * lower.byLast1) * inverse;
      double above = upper.residual + upper.byNext0 * offset0 + upper.byNext1 * offset1;
      double below = lower.residual + lower.byNext0 * offset0 + lower.byNext1 * offset1;
      offset0 = (b * below - d * above) * inverse;
      offset1 = (c * above - a * below) * inverse;
      above = upper.byShare + upper.byNext0 * slope0 + upper.byNext1 * slope1;
      below = lower.byShare + lower.byNext0 * slope0 + lower.byNext1 * slope1;
      slope0 = (b * below - d * above) * inverse;
      slope1 = (c * above - a * below) * inverse;
      feedback[4 * t] = f00;
      feedback[4 * t + 1] = f10;
      feedback[4 * t + 2] = f01;
      feedback[4 * t + 3] = f11;
      corrected[2 * t + 2] = offset0;
      corrected[2 * t + 3] = offset1;
      tangent[2 * t + 2] = slope0;
      tangent[2 * t + 3] = slope1;
    }
    negativeDeterminant = negative;
  }

  /** The forward pass, which turns the offsets into the corrected path and the tangent. */
  private void substitute() {
    double first = 0;
    double second = 0;
    double firstSlope = tangent[0];
    double secondSlope = tangent[1];
    for (int t = 0; t < periods; t++) {
      int now = 2 * t + 2;
      double a = feedback[4 * t];
      double c = feedback[4 * t + 1];
      double b = feedback[4 * t + 2];
      double d = feedback[4 * t + 3];
      double next = corrected[now] + a * first + b * second;
      second = corrected[now + 1] + c * first + d * second;
      first = next;
      corrected[now] = path[now] + first;
      corrected[now + 1] = path[now + 1] + second;
      next = tangent[now] + a * firstSlope + b * secondSlope;
      secondSlope = tangent[now + 1] + c * firstSlope + d * secondSlope;
      firstSlope = next;
      tangent[now] = firstSlope;
      tangent[now + 1] = secondSlope;
    }
  }

  /** Moves to the point of the line with this share, and returns the path's largest change. */
  double moveTo(double newShare) {
    double rise = newShare - share;
    share = newShare;
    path[0] = share * tangent[0];
    path[1] = share * tangent[1];
    double largest = 0;
    for (int k = 2; k < 2 * (periods + 1); k++) {
      double moved = corrected[k] + rise * tangent[k];
      double change = Math.abs(moved - path[k]);
      path[k] = moved;
      // A NaN anywhere reaches the last period, so it is not lost here.
      if (!(change <= largest)) {
        largest = change;
      }
    }
    return largest;
  }

  /** The index of the entry that is furthest from zero, among periods from this one on. */
  int peak(double[] values, int firstPeriod) {
    int peak = 2 * (firstPeriod + 1);
    double largest = 0;
    for (int k = peak; k < 2 * (periods + 1); k++) {
      if (Math.abs(values[k]) > largest) {
        largest = Math.abs(values[k]);
        peak = k;
      }
    }
    return peak;
  }
}
