package org.fairprice.engine.internal.model;

import static java.lang.Math.exp;

/** What customers believe, how fair they find it, and what they then buy. */
public final class Customers {
  private Customers() {}

  /** Section 5.6, the steady state: M̄ᵖ = ε/(ε−1) · exp(γ/(1−γ) · π̄). */
  public static double steadyPerceivedMarkup(Symbols s) {
    return s.standardMarkup * exp(s.gamma / (1 - s.gamma) * s.trendInflation);
  }

  /** Section 5.6: Mᶠ = χ·M̄ᵖ + (1−χ)·ε/(ε−1). */
  public static double fairMarkup(Symbols s) {
    return s.chi * steadyPerceivedMarkup(s) + (1 - s.chi) * s.standardMarkup;
  }

  /** Sections 4.6 and 5.6, linear fairness: F = 1 − θ·(Mᵖ − Mᶠ). */
  public static double fairness(double theta, double fairMarkup, double perceivedMarkup) {
    return 1 - theta * (perceivedMarkup - fairMarkup);
  }

  /** The same at the point's own θ and Mᶠ. */
  public static double fairness(Symbols s, double perceivedMarkup) {
    return fairness(s.theta, s.fairMarkup, perceivedMarkup);
  }

  /** Sections 4.2 and 5.6: φ = −d ln F / d ln Mᵖ, which for linear fairness is θ·Mᵖ/F. */
  public static double fairnessElasticity(double theta, double perceivedMarkup, double fairness) {
    return theta * perceivedMarkup / fairness;
  }

  /** The same at the point's own θ and Mᶠ. */
  public static double fairnessElasticity(Symbols s, double perceivedMarkup) {
    return fairnessElasticity(s.theta, perceivedMarkup, fairness(s, perceivedMarkup));
  }

  /** Sections 4.4 and A.4: σ = d ln φ / d ln Mᵖ, which for linear fairness is 1 + φ. */
  public static double superelasticity(double phi) {
    return 1 + phi;
  }

  /** Sections 4.6 and 5.2: E = ε + (ε−1)·γ·φ. */
  public static double demandElasticityAt(Symbols s, double phi) {
    return s.epsilon + (s.epsilon - 1) * s.gamma * phi;
  }
}
