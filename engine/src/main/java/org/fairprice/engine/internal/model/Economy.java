package org.fairprice.engine.internal.model;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;

/**
 * The New Keynesian economy in levels. Its firms price by {@link Firms#pricing}. Rates are per
 * quarter.
 */
public final class Economy {
  private Economy() {}

  /**
   * Section B.2: Mᵖ(t) = (ε/(ε−1))^(1−γ) · (P(t)/P(t−1))^γ · Mᵖ(t−1)^γ, where P(t)/P(t−1) = exp
   * π(t).
   */
  public static double perceivedMarkup(Symbols s, double lastPerceivedMarkup, double inflation) {
    return pow(s.mu, 1 - s.gamma)
        * pow(exp(inflation), s.gamma)
        * pow(lastPerceivedMarkup, s.gamma);
  }

  /** Section 5.2: N = ((ν−1)α/ν · 1/M)^(1/(1+η)). ν is the substitution between kinds of labour. */
  public static double employment(Symbols s, double nu, double markup) {
    return pow((nu - 1) * s.alpha / nu / markup, 1 / (1 + s.eta));
  }

  /** Section 5.1: Y = A·N^α. */
  public static double output(Symbols s, double technology, double employment) {
    return technology * pow(employment, s.alpha);
  }

  /** Section B.2: Q = δ · P(t)Y(t)/(P(t+1)Y(t+1)), where the bond's price Q is exp(−i). */
  public static double euler(
      Symbols s, double interestRate, double nextInflation, double outputGrowth) {
    return exp(-interestRate) - s.delta / (exp(nextInflation) * outputGrowth);
  }

  /** Section 5.1: i = i₀ + ψ·π. */
  public static double interestRate(Symbols s, double intercept, double inflation) {
    return intercept + s.psi * inflation;
  }

  /**
   * The Euler equation in logs, with ρ = −ln δ and a shock r to the natural rate: i = ρ + r + π' +
   * Δy'.
   */
  public static double bondRate(
      Symbols s, double naturalRateShock, double nextInflation, double logOutputGrowth) {
    return s.rho + naturalRateShock + nextInflation + logOutputGrowth;
  }

  /**
   * The rule above, with i₀ set for the target π̄ and then shocked: i = ρ + π̄ + ψ·(π − π̄) +
   * shock.
   */
  public static double policyRate(Symbols s, double monetaryShock, double inflation) {
    return interestRate(s, s.rho + (1 - s.psi) * s.trendInflation + monetaryShock, inflation);
  }

  /**
   * The log change in employment above, if wages carry an extra log markup u: −(Δln M + u)/(1+η).
   */
  public static double logEmployment(Symbols s, double logMarkup, double wageMarkupShock) {
    return -(logMarkup + wageMarkupShock) / (1 + s.eta);
  }

  /** Section 5.1, one quarter's utility: ln Z − N^(1+η)/(1+η), where Z = F·Y. */
  public static double utility(Symbols s, double fairness, double output, double employment) {
    return log(fairness * output) - pow(employment, 1 + s.eta) / (1 + s.eta);
  }
}
