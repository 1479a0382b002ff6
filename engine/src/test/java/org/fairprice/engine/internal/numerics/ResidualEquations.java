package org.fairprice.engine.internal.numerics;

import java.util.Arrays;

/**
 * Equations that give only their residuals. The derivatives are central differences, whose error
 * slows convergence slightly, and does not move the solution.
 */
public abstract class ResidualEquations implements PathEquations {
  private static final double DIFFERENCE = 0x1p-22;

  /** One period's two residuals. NaN means that these values lie outside the equations' domain. */
  protected abstract double[] residuals(int period, double[] last, double[] now, double[] next);

  @Override
  public double tolerance() {
    return 1e-12;
  }

  @Override
  public boolean hasCorner() {
    return false;
  }

  @Override
  public boolean linearise(
      int t, double[] path, double[] residuals, double[] byLast, double[] byNow, double[] byNext) {
    double[][] periods = new double[3][];
    Arrays.setAll(periods, k -> Arrays.copyOfRange(path, 2 * (t + k), 2 * (t + k) + 2));
    System.arraycopy(residuals(t, periods[0], periods[1], periods[2]), 0, residuals, 0, 2);
    differentiate(t, periods, periods[0], byLast);
    differentiate(t, periods, periods[1], byNow);
    differentiate(t, periods, periods[2], byNext);
    return false;
  }

  private void differentiate(int t, double[][] periods, double[] variables, double[] into) {
    for (int j = 0; j < 2; j++) {
      double centre = variables[j];
      variables[j] = centre + DIFFERENCE;
      double[] above = residuals(t, periods[0], periods[1], periods[2]);
      variables[j] = centre - DIFFERENCE;
      double[] below = residuals(t, periods[0], periods[1], periods[2]);
      variables[j] = centre;
      for (int i = 0; i < 2; i++) {
        into[2 * j + i] = (above[i] - below[i]) / (2 * DIFFERENCE);
      }
    }
  }
}
