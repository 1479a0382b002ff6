package org.fairprice.engine.internal.numerics;

import java.util.Arrays;
import org.fairprice.engine.internal.numerics.PathEquations.Row;

/**
 * Equations that give only their residuals, and have no corner. The derivatives are central
 * differences, whose error slows convergence slightly, and does not move the solution.
 */
public abstract class ResidualEquations implements PathEquations {
  private static final double DIFFERENCE = 0x1p-22;

  /** Sets the share of the shock for the two methods below. */
  public abstract void scaleShock(double share);

  /** The variables in the period before the first, which must be proportional to the share. */
  public abstract void start(double[] into);

  /** One period's two residuals. NaN means that these values lie outside the equations' domain. */
  protected abstract double[] residuals(int period, double[] last, double[] now, double[] next);

  @Override
  public double start(int variable) {
    double[] start = new double[2];
    scaleShock(1);
    start(start);
    return start[variable];
  }

  @Override
  public double tolerance() {
    return 1e-12;
  }

  @Override
  public double slack(int period, double share, double[] path) {
    return slackAtRest();
  }

  @Override
  public double slackAtRest() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void evaluate(int periods, double share, double[] path) {}

  @Override
  public void linearise(
      int t, double share, double[] path, boolean pastCorner, Row upper, Row lower) {
    // The three periods' variables, and then the share.
    double[] inputs = Arrays.copyOfRange(path, 2 * t, 2 * t + 7);
    inputs[6] = share;
    double[][] by = new double[inputs.length][];
    Arrays.setAll(by, k -> differentiate(t, inputs, k));
    double[] residuals = residualsAt(t, inputs);
    for (int i = 0; i < 2; i++) {
      Row row = i == 0 ? upper : lower;
      row.residual = residuals[i];
      row.byLast0 = by[0][i];
      row.byLast1 = by[1][i];
      row.byNow0 = by[2][i];
      row.byNow1 = by[3][i];
      row.byNext0 = by[4][i];
      row.byNext1 = by[5][i];
      row.byShare = by[6][i];
    }
  }

  private double[] residualsAt(int t, double[] inputs) {
    scaleShock(inputs[6]);
    return residuals(
        t,
        Arrays.copyOfRange(inputs, 0, 2),
        Arrays.copyOfRange(inputs, 2, 4),
        Arrays.copyOfRange(inputs, 4, 6));
  }

  private double[] differentiate(int t, double[] inputs, int k) {
    double[] moved = inputs.clone();
    moved[k] = inputs[k] + DIFFERENCE;
    double[] above = residualsAt(t, moved);
    moved[k] = inputs[k] - DIFFERENCE;
    double[] below = residualsAt(t, moved);
    return new double[] {
      (above[0] - below[0]) / (2 * DIFFERENCE), (above[1] - below[1]) / (2 * DIFFERENCE)
    };
  }
}
