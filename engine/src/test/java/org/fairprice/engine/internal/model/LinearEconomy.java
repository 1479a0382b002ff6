package org.fairprice.engine.internal.model;

import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;

/**
 * The economy to first order. Every variable is a deviation from its steady state, in logs or as a
 * rate.
 */
public final class LinearEconomy {
  private LinearEconomy() {}

  /**
   * One quarter's variables.
   *
   * @param inflation π
   * @param perceivedMarkup mᵖ
   * @param employment n
   * @param technology a
   * @param intercept i₀, the exogenous part of the interest rate
   */
  public record Quarter(
      double inflation,
      double perceivedMarkup,
      double employment,
      double technology,
      double intercept) {}

  /** Section 5.4: mᵖ(t) = γ·(π(t) + mᵖ(t−1)). */
  public static double beliefs(Symbols s, Quarter last, Quarter now) {
    return now.perceivedMarkup - s.gamma * (now.inflation + last.perceivedMarkup);
  }

  /** Section 5.4: (1−δγ)·mᵖ(t) − λ1·n(t) = δγ·π(t+1) − λ2·n(t+1). */
  public static double phillipsCurve(Symbols s, Quarter now, Quarter next) {
    double left = (1 - s.delta * s.gamma) * now.perceivedMarkup - lambda1(s) * now.employment;
    return left - (s.delta * s.gamma * next.inflation - lambda2(s) * next.employment);
  }

  /** Section 5.4: λ1 = (1+η) · (ε + (ε−1)γφ̄)/(γφ̄σ̄) · (1 + (1−δ)γ/(1−δγ) · φ̄). */
  public static double lambda1(Symbols s) {
    double phi = Customers.fairnessElasticity(s, Customers.steadyPerceivedMarkup(s));
    double ratio =
        (s.epsilon + (s.epsilon - 1) * s.gamma * phi)
            / (s.gamma * phi * Customers.superelasticity(phi));
    return (1 + s.eta) * ratio * Firms.steadyRestraint(s);
  }

  /** Section 5.4: λ2 = (1+η) · δ · (ε + (ε−1)φ̄)/(φ̄σ̄) · (1 + (1−δ)γ/(1−δγ) · φ̄). */
  public static double lambda2(Symbols s) {
    double phi = Customers.fairnessElasticity(s, Customers.steadyPerceivedMarkup(s));
    double ratio = (s.epsilon + (s.epsilon - 1) * phi) / (phi * Customers.superelasticity(phi));
    return (1 + s.eta) * s.delta * ratio * Firms.steadyRestraint(s);
  }

  /** Section B.4: α·n(t) + ψ·π(t) = α·n(t+1) + π(t+1) − i₀(t) − a(t) + a(t+1). */
  public static double isCurve(Symbols s, Quarter now, Quarter next) {
    double right =
        s.alpha * next.employment
            + next.inflation
            - now.intercept
            - now.technology
            + next.technology;
    return s.alpha * now.employment + s.psi * now.inflation - right;
  }

  /** Section B.4: y = a + α·n. */
  public static double output(Symbols s, Quarter now) {
    return now.technology + s.alpha * now.employment;
  }

  /** Section B.4: m = −(1+η)·n. */
  public static double markup(Symbols s, Quarter now) {
    return -(1 + s.eta) * now.employment;
  }

  /** Section C, the textbook's Phillips curve: π(t) = δ·π(t+1) + κ·n(t). */
  public static double textbookPhillipsCurve(Parameters point, Quarter now, Quarter next) {
    return now.inflation
        - (point.get(Parameter.DELTA) * next.inflation + kappa(point) * now.employment);
  }

  /** Section C: κ = (1+η) · (1−ξ)(1−δξ)/ξ · α/(α + (1−α)ε). */
  public static double kappa(Parameters point) {
    Symbols s = Levels.symbols(point);
    double xi = point.get(Parameter.XI);
    double epsilon = point.get(Parameter.TEXTBOOK_EPSILON);
    double reset = (1 - xi) * (1 - s.delta * xi) / xi;
    return (1 + s.eta) * reset * s.alpha / (s.alpha + (1 - s.alpha) * epsilon);
  }
}
