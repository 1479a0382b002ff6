package org.fairprice.engine.pricepath;

import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;

/**
 * A second route to the price path that shares no code with the solvers: the equation as
 * docs/model.md states it, in z alone, with a finite-difference Jacobian, a fixed long horizon that
 * ends at the steady state, and the shock grown in equal steps.
 */
final class LongHorizonOracle {
  private final double theta;
  private final double gamma;
  private final double epsilon;
  private final double delta;
  private final double fairnessExponent;
  private final double perceived;
  private final double fairness;
  private final double markup;
  private final double shock;

  /** z(t) is at index t + 1. */
  private final double[] z;

  LongHorizonOracle(Parameters point, int horizon, int steps) {
    theta = point.get(Parameter.THETA);
    gamma = point.get(Parameter.GAMMA);
    epsilon = point.get(Parameter.EPSILON);
    delta = point.get(Parameter.DELTA);
    shock = point.get(Parameter.COST_SHOCK);
    fairnessExponent = point.demand() == Demand.PUBLISHED ? 1 : epsilon - 1;
    double mu = epsilon / (epsilon - 1);
    perceived = mu * Math.exp(gamma * point.get(Parameter.INFLATION) / 4 / (1 - gamma));
    fairness = 1 - theta * (1 - point.get(Parameter.CHI)) * (perceived - mu);
    double k = (1 - delta) * gamma / (1 - delta * gamma);
    markup = 1 + 1 / ((epsilon - 1) * (1 + k * theta * perceived / fairness));
    z = new double[horizon + 2];
    solve(steps);
  }

  double passthrough(int t) {
    return Math.expm1((z[t + 1] - gamma * z[t]) / (1 - gamma) - z[0]) / shock;
  }

  private void solve(int steps) {
    z[0] = -1e-6;
    for (int t = 1; t < z.length - 1; t++) {
      z[t] = z[t - 1] * gamma;
    }
    for (int step = 0; step <= steps; step++) {
      double factor = step == 0 ? 1 : -Math.log1p(shock) * step / steps / z[0];
      for (int t = 0; t < z.length; t++) {
        z[t] *= factor;
      }
      for (int i = 0; i < (step == steps ? 8 : 4); i++) {
        newtonStep();
      }
    }
  }

  private void newtonStep() {
    int last = z.length - 2;
    double[] upper = new double[last + 1];
    double[] right = new double[last + 1];
    double h = 1e-7 * (1 - gamma);
    for (int t = 1; t <= last; t++) {
      double a = z[t - 1];
      double b = z[t];
      double c = z[t + 1];
      double lower = (residual(a + h, b, c) - residual(a - h, b, c)) / (2 * h);
      double pivot =
          (residual(a, b + h, c) - residual(a, b - h, c)) / (2 * h) - lower * upper[t - 1];
      upper[t] = (residual(a, b, c + h) - residual(a, b, c - h)) / (2 * h) / pivot;
      right[t] = (residual(a, b, c) - lower * right[t - 1]) / pivot;
    }
    double step = 0;
    for (int t = last; t >= 1; t--) {
      step = right[t] - upper[t] * step;
      z[t] -= step;
    }
  }

  private double residual(double previous, double current, double next) {
    return side(previous, current, 0, 1)
        - delta * side(current, next, (1 - gamma) * epsilon, gamma);
  }

  /** R·(L·(E − a) − b). */
  private double side(double previous, double current, double a, double b) {
    double p = (current - gamma * previous) / (1 - gamma);
    double mp = perceived * Math.exp(gamma * (current - previous) / (1 - gamma));
    double f = fairness - theta * (mp - perceived);
    double elasticity = epsilon + (epsilon - 1) * gamma * theta * mp / f;
    double lerner = 1 - Math.exp(-p) / markup;
    double revenue =
        Math.exp((1 - epsilon) * p) * (fairnessExponent == 1 ? f : Math.pow(f, fairnessExponent));
    return revenue * (lerner * (elasticity - a) - b);
  }
}
