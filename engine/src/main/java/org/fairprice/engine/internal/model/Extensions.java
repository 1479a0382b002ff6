package org.fairprice.engine.internal.model;

/**
 * Our additions to {@link Aggregates}. None of them is in the paper, so their shocks have names and
 * no symbols. Rates are per quarter. They and the logs are measured from the steady state, in which
 * inflation is on its target π̄ and the interest rate is ρ + π̄.
 */
public final class Extensions {
  private Extensions() {}

  /** The paper's rule, with smoothing s and the gap x: i = s·i(−1) + (1−s)·(ψ·π + ψₓ·x) + shock. */
  public static double policyRate(
      Symbols s, double lastRate, double inflation, double outputGap, double monetaryShock) {
    double aim = Aggregates.interestRate(s, 0, inflation) + s.psiGap * outputGap;
    return s.smoothing * lastRate + (1 - s.smoothing) * aim + monetaryShock;
  }

  /**
   * The Euler equation of section B.4, with a shock to the natural rate of interest: i(t) = shock +
   * π(t+1) + ln(Y(t+1)/Y(t)).
   */
  public static double bondRate(
      double naturalRateShock, double nextInflation, double logOutputGrowth) {
    return naturalRateShock + nextInflation + logOutputGrowth;
  }

  /** A shock to the log markup in wages lowers employment just as a higher price markup does. */
  public static double logEmployment(Symbols s, double logMarkup, double wageMarkupShock) {
    return Aggregates.logEmployment(s, logMarkup + wageMarkupShock);
  }

  /** x = α·n, which is log output less what technology alone would make it. */
  public static double outputGap(Symbols s, double logMarkup, double wageMarkupShock) {
    return s.alpha * logEmployment(s, logMarkup, wageMarkupShock);
  }
}
