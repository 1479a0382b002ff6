package org.fairprice.engine.internal.model;

/**
 * Our additions to {@link Economy}. None of them is in the paper, so their shocks have names and no
 * symbols. Rates are per quarter.
 */
public final class Extensions {
  private Extensions() {}

  /**
   * The paper's rule, with i₀ set to meet an inflation target and then shocked: i = ρ + π̄ + ψ·(π −
   * π̄) + shock.
   */
  public static double policyRate(Symbols s, double monetaryShock, double inflation) {
    double intercept = s.rho + (1 - s.psi) * s.trendInflation + monetaryShock;
    return Economy.interestRate(s, intercept, inflation);
  }

  /** The rate that is paid: the rule's, unless that is below a floor. */
  public static double flooredRate(double floor, double policyRate) {
    return policyRate < floor ? floor : policyRate;
  }

  /**
   * The Euler equation of section B.4, with a shock to the natural rate of interest: i(t) = ρ +
   * shock + π(t+1) + ln(Y(t+1)/Y(t)).
   */
  public static double bondRate(
      Symbols s, double naturalRateShock, double nextInflation, double logOutputGrowth) {
    return s.rho + naturalRateShock + nextInflation + logOutputGrowth;
  }

  /** A shock to the log markup in wages lowers employment just as a higher price markup does. */
  public static double logEmployment(Symbols s, double logMarkup, double wageMarkupShock) {
    return Economy.logEmployment(s, logMarkup + wageMarkupShock);
  }
}
