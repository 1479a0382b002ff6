package org.fairprice.engine.newkeynesian;

import org.fairprice.engine.Parameter;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.internal.model.Extensions;
import org.fairprice.engine.internal.model.Symbols;
import org.fairprice.engine.internal.numerics.PathEquations;
import org.fairprice.engine.internal.numerics.PathEquations.Row;

/**
 * The economy's equations in levels, as two for each quarter: pricing, and the policy rate against
 * the Euler equation. The unknowns and the rates are measured from the final steady state. One
 * unknown is the log markup. The other is the log perceived markup over γ, here called the lag, in
 * which the law of beliefs reads π(t) − π̄ = lag(t) − γ·lag(t−1). The textbook has 0 for this γ.
 *
 * <p>Smoothing needs no third unknown, because last quarter's rate met its Euler equation, and so
 * follows from these two. Loaded anew for each point.
 */
final class TransitionEquations implements PathEquations {
  // The unknowns' numbers in a Row: byNow0, for example, is the derivative in this quarter's lag.
  static final int LAG = 0;
  static final int MARKUP = 1;

  /** The error allowed in any level that is reported. */
  private static final double TOLERANCE = 3e-10;

  /** The first horizon is long enough for a response of this many times its shock to die out. */
  private static final double AMPLIFICATION = 15;

  final TransitionShocks shocks;
  final TransitionPricing pricing;

  /** The floor on the quarterly interest rate; negative infinity if there is none. */
  double lowestRate;

  /** That floor less the steady interest rate. */
  double floor;

  private final Symbols s;
  private double memory;
  private double firstRate;
  private double firstLag;
  private double outputByMarkup;

  // By quarter, for the full shocks: the shift in the policy rate, and that in the bond rate.
  private final double[] policyShifts;
  private final double[] bondShifts;
  private int tabulated;

  TransitionEquations(Symbols s, TransitionPricing pricing, int maxQuarters) {
    this.s = s;
    this.pricing = pricing;
    shocks = new TransitionShocks(maxQuarters);
    policyShifts = new double[maxQuarters];
    bondShifts = new double[maxQuarters];
  }

  /** Takes a point, which the symbols and the pricing must already hold. */
  void load(PointBatch points, int i, double initialInflation, double beliefsMemory) {
    shocks.load(points, i);
    double given = points.get(i, Parameter.RATE_FLOOR);
    lowestRate = Double.isNaN(given) ? Double.NEGATIVE_INFINITY : given / 4;
    floor = lowestRate - steadyRate();
    memory = beliefsMemory;
    firstRate = initialInflation / 4 - s.trendInflation;
    firstLag = firstRate / (1 - memory);
    outputByMarkup = Extensions.outputGap(s, 1, 0);
    tabulated = 0;
  }

  double steadyRate() {
    return s.rho + s.trendInflation;
  }

  /**
   * The quarters from the last shock's arrival until every disturbance, and its echo through the
   * stable root, has died out.
   */
  double lifetime(double stableRoot) {
    double longest =
        Math.max(
            lifetime(firstLag, stableRoot),
            lifetime(pricing.unfairness(), Math.max(stableRoot, pricing.unfairnessPersistence())));
    for (int shock = 0; shock < shocks.sizes.length; shock++) {
      longest =
          Math.max(
              longest, lifetime(shocks.sizes[shock], Math.max(stableRoot, shocks.decays[shock])));
    }
    return longest;
  }

  private double lifetime(double size, double decay) {
    if (size == 0) {
      return 0;
    }
    return decay < 1
        ? Math.log(AMPLIFICATION * Math.abs(size) / tolerance()) / -Math.log(decay)
        : Double.POSITIVE_INFINITY;
  }

  /** Fairness, the markup and the interest rate each magnify an error in the unknowns. */
  @Override
  public double tolerance() {
    return Math.max(1e-14, TOLERANCE / (pricing.magnification() + s.psi + s.psiGap));
  }

  @Override
  public double start(int variable) {
    return variable == LAG ? firstLag : 0;
  }

  /** How far the rate that the rule asks for is above the floor. */
  @Override
  public double slack(int t, double share, double[] path) {
    int now = 2 * t + 2;
    return ruleRate(
            t,
            share,
            inflation(path[now - 2 + LAG], path[now + LAG]),
            path[now - 2 + MARKUP],
            path[now + MARKUP])
        - floor;
  }

  @Override
  public double slackAtRest() {
    return -floor;
  }

  double inflation(double lastLag, double lag) {
    return lag - memory * lastLag;
  }

  /** The rate that the rule asks for, ignoring the floor, at a share of the shocks. */
  double ruleRate(int t, double share, double inflation, double lastMarkup, double markup) {
    double lastRate =
        t == 0 ? 0 : Extensions.bondRate(0, inflation, outputByMarkup * (markup - lastMarkup));
    double shift = t < tabulated ? policyShifts[t] : policyShift(t);
    return Extensions.policyRate(s, lastRate, inflation, outputByMarkup * markup, share * shift);
  }

  private double policyShift(int t) {
    double lastBondShift =
        t == 0 ? firstRate : t <= tabulated ? bondShifts[t - 1] : bondShift(t - 1);
    return Extensions.policyRate(
        s,
        lastBondShift,
        0,
        outputByMarkup * shocks.at(Shock.WAGE_MARKUP, t),
        shocks.at(Shock.MONETARY, t));
  }

  /** Technology and the wage markup move the bond rate through the growth of output. */
  private double bondShift(int t) {
    double growth = change(Shock.TECHNOLOGY, t) + outputByMarkup * change(Shock.WAGE_MARKUP, t);
    return Extensions.bondRate(shocks.at(Shock.NATURAL_RATE, t), 0, growth);
  }

  private double change(Shock shock, int t) {
    return shocks.at(shock, t + 1) - shocks.at(shock, t);
  }

  @Override
  public void evaluate(int quarters, double share, double[] path) {
    if (quarters > tabulated) {
      shocks.tabulate(quarters + 1);
      for (; tabulated < quarters; tabulated++) {
        policyShifts[tabulated] = policyShift(tabulated);
        bondShifts[tabulated] = bondShift(tabulated);
      }
    }
    pricing.evaluate(quarters, share, path);
  }

  @Override
  public void linearise(
      int t, double share, double[] path, boolean atFloor, Row prices, Row rates) {
    pricing.linearise(t, path, prices);
    int now = 2 * t + 2;
    double rule =
        ruleRate(
            t,
            share,
            inflation(path[now - 2 + LAG], path[now + LAG]),
            path[now - 2 + MARKUP],
            path[now + MARKUP]);
    double growth = outputByMarkup * (path[now + 2 + MARKUP] - path[now + MARKUP]);
    rates.residual =
        (atFloor ? floor : rule)
            - Extensions.bondRate(
                share * bondShifts[t], inflation(path[now + LAG], path[now + 2 + LAG]), growth);
    double byLastRate = atFloor || t == 0 ? 0 : s.smoothing;
    double byAim = atFloor ? 0 : 1 - s.smoothing;
    double byInflation = byLastRate + byAim * s.psi;
    rates.byLast0 = -byInflation * memory;
    rates.byLast1 = -byLastRate * outputByMarkup;
    rates.byNow0 = byInflation + memory;
    rates.byNow1 = (byLastRate + byAim * s.psiGap + 1) * outputByMarkup;
    rates.byNext0 = -1;
    rates.byNext1 = -outputByMarkup;
    rates.byShare = (atFloor ? 0 : policyShifts[t]) - bondShifts[t];
  }
}
