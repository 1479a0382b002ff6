package org.fairprice.engine.internal.model;

/** The conditions that a firm's best price meets. M is the markup P/C. */
public final class Firms {
  private Firms() {}

  /** The Lerner index (M − 1)/M, the share of the price that is profit. */
  private static double lerner(double markup) {
    return (markup - 1) / markup;
  }

  /**
   * Section B.5, one firm over time. With R = P·Y, and a prime for the next quarter:
   *
   * <pre>(M−1)/M · E = 1 + δ · R'/R · ((M'−1)/M' · (E' − (1−γ)ε) − γ)</pre>
   *
   * In the economy of sections 5.2 and B.2, the discount factor cancels the growth of revenue, so
   * R'/R is 1.
   */
  public static double pricing(
      Symbols s,
      double markup,
      double elasticity,
      double revenueGrowth,
      double nextMarkup,
      double nextElasticity) {
    double future = lerner(nextMarkup) * (nextElasticity - (1 - s.gamma) * s.epsilon) - s.gamma;
    return lerner(markup) * elasticity - (1 + s.delta * revenueGrowth * future);
  }

  /** Sections 5.6 and B.3: M̄ = 1 + 1/(ε−1) · 1/(1 + (1−δ)γ/(1−δγ) · φ̄). */
  public static double steadyMarkup(Symbols s) {
    return 1 + 1 / (s.epsilon - 1) / steadyRestraint(s);
  }

  /** The bracket 1 + (1−δ)γ/(1−δγ) · φ̄, which the markup and the Phillips curve share. */
  static double steadyRestraint(Symbols s) {
    double phi = Customers.fairnessElasticity(s, Customers.steadyPerceivedMarkup(s));
    return 1 + (1 - s.delta) * s.gamma / (1 - s.delta * s.gamma) * phi;
  }
}
