package org.fairprice.engine.internal.model;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;

import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;

/**
 * The paper's equations in levels that no solver calls as they are printed. The tests hold the
 * solvers' answers against them.
 */
public final class Levels {
  private Levels() {}

  public static Symbols symbols(Parameters point) {
    return new Symbols().load(PointBatch.of(point), 0);
  }

  /**
   * Section 5.1: Cᵖ(t) = Cᵖ(t−1)^γ · ((ε−1)/ε · P(t))^(1−γ). In section 4.6, Cᵖ(t−1) is the prior.
   */
  public static double perceivedCost(Symbols s, double lastPerceivedCost, double price) {
    return pow(lastPerceivedCost, s.gamma) * pow((s.epsilon - 1) / s.epsilon * price, 1 - s.gamma);
  }

  /** The elasticity of demand at a perceived markup. */
  public static double demandElasticity(Symbols s, double perceivedMarkup) {
    return Customers.demandElasticityAt(s, Customers.fairnessElasticity(s, perceivedMarkup));
  }

  /** Section 4.1: Mᵖ = P/Cᵖ. */
  public static double perceivedMarkup(double price, double perceivedCost) {
    return price / perceivedCost;
  }

  /**
   * Sections 4.2 and B.5: Y = P^(−ε) · F^(ε−1). Figure B.1 was computed with F to the power 1,
   * which is the published curve.
   */
  public static double demand(Symbols s, Demand curve, double price, double fairness) {
    return pow(price, -s.epsilon) * pow(fairness, curve == Demand.PUBLISHED ? 1 : s.epsilon - 1);
  }

  /** Sections 4.1 and B.5: (P − C)·Y. */
  public static double profit(double price, double cost, double output) {
    return (price - cost) * output;
  }

  /** Section 4.2, the monopoly: M = E/(E − 1). */
  public static double monopolyPricing(double markup, double elasticity) {
    return markup - elasticity / (elasticity - 1);
  }

  /**
   * Section B.2: Mᵖ(t) = (ε/(ε−1))^(1−γ) · (P(t)/P(t−1))^γ · Mᵖ(t−1)^γ, where P(t)/P(t−1) = exp
   * π(t).
   */
  public static double nextPerceivedMarkup(
      Symbols s, double lastPerceivedMarkup, double inflation) {
    return pow(s.standardMarkup, 1 - s.gamma)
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

  /** Section 5.1, one quarter's utility: ln Z − N^(1+η)/(1+η), where Z = F·Y. */
  public static double utility(Symbols s, double fairness, double output, double employment) {
    return log(fairness * output) - pow(employment, 1 + s.eta) / (1 + s.eta);
  }
}
