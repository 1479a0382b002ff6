package org.fairprice.engine.internal.model;

/**
 * The economy to first order: sections 5.4 and C, with our {@link Extensions}. A quarter is an
 * array of deviations from the steady state, at the positions below.
 */
public final class FirstOrder {
  public static final int MONETARY = 0;
  public static final int TECHNOLOGY = 1;
  public static final int NATURAL_RATE = 2;
  public static final int WAGE_MARKUP = 3;
  public static final int MARKUP = 4;

  /** How far beliefs about cost lag behind prices, mᵖ/γ. Unlike mᵖ, it still moves at γ = 0. */
  public static final int LAG = 5;

  public static final int INFLATION = 6;
  public static final int INTEREST_RATE = 7;

  private FirstOrder() {}

  /** Section 5.4: mᵖ(t) = γ·(π(t) + mᵖ(t−1)), over γ. In the textbook, the memory γ is 0. */
  public static double beliefs(double memory, double[] last, double[] now) {
    return now[LAG] - (now[INFLATION] + memory * last[LAG]);
  }

  /**
   * Section 5.4: (1−δγ)·mᵖ(t) − λ1·n(t) = δγ·π(t+1) − λ2·n(t+1), with n the employment that the
   * markup alone implies. Beliefs remove π(t+1). Dividing by λ1 then leaves a flatness γ/λ1 and a
   * lead λ2/λ1, which stay finite where the curve is vertical. Section C's curve, π(t) = δ·π(t+1) +
   * κ·n(t), has the flatness 1/κ and no lead.
   */
  public static double phillipsCurve(
      Symbols s, double flatness, double lead, double[] now, double[] next) {
    return flatness * (now[LAG] - s.delta * next[LAG])
        - Aggregates.logEmployment(s, now[MARKUP] - lead * next[MARKUP]);
  }

  /** The interest rate at which households choose this growth of output. */
  public static double bondRate(Symbols s, double[] now, double[] next) {
    return Extensions.bondRate(
        now[NATURAL_RATE], next[INFLATION], output(s, next) - output(s, now));
  }

  /** The one that the rule asks for. */
  public static double policyRate(Symbols s, double[] last, double[] now) {
    return Extensions.policyRate(
        s, last[INTEREST_RATE], now[INFLATION], outputGap(s, now), now[MONETARY]);
  }

  public static double employment(Symbols s, double[] now) {
    return Extensions.logEmployment(s, now[MARKUP], now[WAGE_MARKUP]);
  }

  public static double outputGap(Symbols s, double[] now) {
    return Extensions.outputGap(s, now[MARKUP], now[WAGE_MARKUP]);
  }

  /** Section B.4: y = a + α·n. */
  public static double output(Symbols s, double[] now) {
    return now[TECHNOLOGY] + outputGap(s, now);
  }
}
