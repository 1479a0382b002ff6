package org.fairprice.engine.internal;

import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.INFLATION;
import static org.fairprice.engine.Parameter.THETA;

import java.math.BigDecimal;
import java.math.MathContext;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.internal.model.Customers;
import org.fairprice.engine.internal.numerics.Elementary;

/**
 * What customers perceive once they are used to trend inflation. These are the formulas of {@link
 * Customers}, rearranged so that no digits cancel, for the steady state and the kernels to share.
 */
public final class Acclimation {
  /** ln(M̄ᵖ/μ) = γπ̄/(1−γ), with π̄ the quarterly rate. Neighbouring points mostly share it. */
  private double drift;

  private double growth = 1;
  private double excess;

  private double theta;
  private double perceivedMarkup;
  private double fairness;

  /**
   * Finds the steady state of one point.
   *
   * @param tolerance the relative error allowed in F̄; rounding alone costs about 2e-15/F̄
   */
  public Acclimation load(PointBatch points, int i, double tolerance) {
    double inflation = points.get(i, INFLATION);
    double gamma = points.get(i, GAMMA);
    double epsilon = points.get(i, EPSILON);
    double pointsDrift = inflation == 0 ? 0 : gamma * inflation / (4 * (1 - gamma));
    if (pointsDrift != drift) {
      drift = pointsDrift;
      growth = Math.exp(drift);
      excess = Elementary.expm1(drift);
    }
    theta = points.get(i, THETA);
    double mu = epsilon / (epsilon - 1);
    double resentment = theta * (1 - points.get(i, CHI));
    perceivedMarkup = mu * growth;
    fairness = drift == 0 || resentment == 0 ? 1 : 1 - resentment * mu * excess;
    if (Math.abs(fairness) * tolerance < 2e-15) {
      fairness = fairnessNearZero(points, i);
    }
    return this;
  }

  /** M̄ᵖ/μ − 1. */
  public double excess() {
    return excess;
  }

  /** M̄ᵖ. */
  public double perceivedMarkup() {
    return perceivedMarkup;
  }

  /** F̄ = 1 − θ(1−χ)(M̄ᵖ − μ), which may be negative. */
  public double fairness() {
    return fairness;
  }

  /** φ̄ = θM̄ᵖ/F̄, or NaN where F̄ is not positive. */
  public double elasticity() {
    if (!(fairness > 0)) {
      return Double.NaN;
    }
    return theta == 0 ? 0 : Customers.fairnessElasticity(theta, perceivedMarkup, fairness);
  }

  /**
   * Near zero, F̄ is a difference of nearly equal terms, so it is summed in 40 digits. This
   * allocates, but is rare.
   */
  private static double fairnessNearZero(PointBatch points, int i) {
    MathContext digits = new MathContext(40);
    BigDecimal gamma = new BigDecimal(points.get(i, GAMMA));
    BigDecimal epsilon = new BigDecimal(points.get(i, EPSILON));
    BigDecimal drift =
        gamma
            .multiply(new BigDecimal(points.get(i, INFLATION)))
            .divide(BigDecimal.ONE.subtract(gamma).multiply(BigDecimal.valueOf(4)), digits);
    BigDecimal term = drift;
    BigDecimal gap = drift;
    for (int n = 2; n < 2000 && term.scaleByPowerOfTen(36).compareTo(gap) > 0; n++) {
      term = term.multiply(drift).divide(BigDecimal.valueOf(n), digits);
      gap = gap.add(term, digits);
    }
    BigDecimal loss =
        new BigDecimal(points.get(i, THETA))
            .multiply(BigDecimal.ONE.subtract(new BigDecimal(points.get(i, CHI))))
            .multiply(epsilon)
            .multiply(gap)
            .divide(epsilon.subtract(BigDecimal.ONE), digits);
    return BigDecimal.ONE.subtract(loss).doubleValue();
  }

  /** F/F̄ = 1 − φ̄(Mᵖ/M̄ᵖ − 1), from φ̄ and ln(Mᵖ/M̄ᵖ). */
  public static double relativeFairness(double phi, double logPerceivedMarkup) {
    return 1 - phi * Elementary.expm1(logPerceivedMarkup);
  }

  /**
   * 1 − δγ, the share of a belief that is forgotten or discounted away in a quarter. It is summed
   * so that nothing cancels when both are near 1.
   */
  public static double forgetting(double gamma, double delta) {
    return (1 - delta) + delta * (1 - gamma);
  }

  /** k = (1−δ)γ/(1−δγ), the weight of fairness in the steady-state markup. */
  public static double weight(double gamma, double delta) {
    return (1 - delta) * gamma / forgetting(gamma, delta);
  }
}
