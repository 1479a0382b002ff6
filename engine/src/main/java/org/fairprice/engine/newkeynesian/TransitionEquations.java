package org.fairprice.engine.newkeynesian;

import java.util.Arrays;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.internal.model.Customers;
import org.fairprice.engine.internal.model.Economy;
import org.fairprice.engine.internal.model.Extensions;
import org.fairprice.engine.internal.model.Firms;
import org.fairprice.engine.internal.model.Symbols;
import org.fairprice.engine.internal.numerics.Elementary;
import org.fairprice.engine.internal.numerics.PathEquations;

/**
 * The economy's equations in levels, as two for each quarter: pricing, and the policy rate against
 * the Euler equation. The unknowns are measured from the final steady state. One is the log markup.
 * The other is the log perceived markup over γ, here called the lag, in which the law of beliefs
 * reads π(t) − π̄ = lag(t) − γ·lag(t−1). Loaded anew for each point.
 */
final class TransitionEquations implements PathEquations {
  // A row's derivatives end in these numbers: byNow0 is that in this quarter's lag.
  static final int LAG = 0;
  static final int MARKUP = 1;

  /** The error allowed in any level that is reported. */
  private static final double TOLERANCE = 3e-10;

  /** The first horizon is long enough for a response of this many times its shock to die out. */
  private static final double AMPLIFICATION = 15;

  /** An AR(1) shock. */
  static final class Disturbance {
    private final Parameter first;
    private final Parameter persistence;
    double size;
    double decay;

    Disturbance(Parameter first, Parameter persistence) {
      this.first = first;
      this.persistence = persistence;
    }

    double at(int quarter) {
      return size == 0 ? 0 : size * Math.pow(decay, quarter);
    }
  }

  final Symbols s = new Symbols();
  final Disturbance monetary = new Disturbance(Parameter.MONETARY_SHOCK, Parameter.RHO_MONETARY);
  final Disturbance technology =
      new Disturbance(Parameter.TECHNOLOGY_SHOCK, Parameter.RHO_TECHNOLOGY);
  final Disturbance naturalRate =
      new Disturbance(Parameter.NATURAL_RATE_SHOCK, Parameter.RHO_NATURAL_RATE);
  final Disturbance wageMarkup =
      new Disturbance(Parameter.WAGE_MARKUP_SHOCK, Parameter.RHO_WAGE_MARKUP);
  private final Disturbance[] disturbances = {monetary, technology, naturalRate, wageMarkup};

  /** Per quarter; negative infinity if there is none. */
  double floor;

  private double steadyMarkup;
  private double steadyPerceivedMarkup;
  private double firstLag;

  // By quarter, for the full shocks: the shift in the policy rate, and that in the bond rate.
  private final double[] policyShifts;
  private final double[] bondShifts;
  private int tabulated;

  // By quarter, on the path that was evaluated last.
  private final double[] markups;
  private final double[] elasticities;
  private final double[] elasticitiesByLag;

  // The two conditions at the steady state, which are zero but for rounding.
  private double pricingAtRest;
  private double ratesAtRest;

  TransitionEquations(int maxQuarters) {
    policyShifts = new double[maxQuarters];
    bondShifts = new double[maxQuarters];
    markups = new double[maxQuarters + 1];
    elasticities = new double[maxQuarters + 1];
    elasticitiesByLag = new double[maxQuarters + 1];
  }

  void load(PointBatch points, int i, double initialInflation) {
    s.load(points, i);
    for (Disturbance disturbance : disturbances) {
      disturbance.size = points.get(i, disturbance.first);
      disturbance.decay = points.get(i, disturbance.persistence);
    }
    double given = points.get(i, Parameter.RATE_FLOOR);
    floor = Double.isNaN(given) ? Double.NEGATIVE_INFINITY : given / 4;
    steadyMarkup = Firms.steadyMarkup(s);
    steadyPerceivedMarkup = Customers.steadyPerceivedMarkup(s);
    firstLag = (initialInflation / 4 - s.trendInflation) / (1 - s.gamma);
    tabulated = 0;
    evaluate(0, 0, 0);
    pricingAtRest = Firms.pricing(s, markups[0], elasticities[0], 1, markups[0], elasticities[0]);
    ratesAtRest =
        Extensions.policyRate(s, 0, s.trendInflation)
            - Extensions.bondRate(s, 0, s.trendInflation, 0);
  }

  /** The quarters until every disturbance, and its echo through the stable root, has died out. */
  double lifetime(double stableRoot) {
    double longest = lifetime(firstLag, stableRoot);
    for (Disturbance disturbance : disturbances) {
      longest =
          Math.max(longest, lifetime(disturbance.size, Math.max(stableRoot, disturbance.decay)));
    }
    return longest;
  }

  private double lifetime(double size, double decay) {
    return size == 0
        ? 0
        : Math.log(AMPLIFICATION * Math.abs(size) / tolerance()) / -Math.log(decay);
  }

  /** Fairness, the markup and the interest rate each magnify an error in the unknowns. */
  @Override
  public double tolerance() {
    return Math.max(
        1e-14, TOLERANCE / (s.theta * s.gamma * steadyPerceivedMarkup + steadyMarkup + s.psi));
  }

  @Override
  public double start(int variable) {
    return variable == LAG ? firstLag : 0;
  }

  /** How far the rate that the rule asks for is above the floor. */
  @Override
  public double slack(int t, double share, double[] path) {
    return ruleRate(t, share, inflation(path[2 * t + LAG], path[2 * t + 2 + LAG])) - floor;
  }

  @Override
  public double slackAtRest() {
    return Extensions.policyRate(s, 0, s.trendInflation) - floor;
  }

  double inflation(double lastLag, double lag) {
    return s.trendInflation + (lag - s.gamma * lastLag);
  }

  double perceivedMarkup(double lag) {
    return steadyPerceivedMarkup * (1 + Elementary.expm1(s.gamma * lag));
  }

  double markup(double logMarkup) {
    return steadyMarkup * (1 + Elementary.expm1(logMarkup));
  }

  /** The rate that the rule asks for, ignoring the floor, at a share of the shocks. */
  double ruleRate(int quarter, double share, double inflation) {
    return Extensions.policyRate(
        s, share * (quarter < tabulated ? policyShifts[quarter] : monetary.at(quarter)), inflation);
  }

  @Override
  public void evaluate(int quarters, double[] path) {
    if (quarters > tabulated) {
      tabulate(quarters);
    }
    for (int t = 0; t <= quarters; t++) {
      evaluate(t, path[2 * t + 2 + LAG], path[2 * t + 2 + MARKUP]);
    }
  }

  private void evaluate(int t, double lag, double logMarkup) {
    double perceived = perceivedMarkup(lag);
    double phi = Customers.fairnessElasticity(s, perceived);
    elasticities[t] = phi >= 0 ? Customers.demandElasticity(s, perceived) : Double.NaN;
    elasticitiesByLag[t] =
        (s.epsilon - 1) * s.gamma * s.gamma * phi * Customers.superelasticity(phi);
    markups[t] = markup(logMarkup);
  }

  @Override
  public void linearise(
      int t, double share, double[] path, boolean atFloor, Row pricing, Row rates) {
    linearisePricing(t, pricing);
    lineariseRates(t, share, path, atFloor, rates);
  }

  private void linearisePricing(int t, Row pricing) {
    double costShare = 1 / markups[t];
    double nextShare = 1 / markups[t + 1];
    pricing.residual =
        Firms.pricing(s, markups[t], elasticities[t], 1, markups[t + 1], elasticities[t + 1])
            - pricingAtRest;
    pricing.byNow0 = (1 - costShare) * elasticitiesByLag[t];
    pricing.byNow1 = costShare * elasticities[t];
    pricing.byNext0 = -s.delta * (1 - nextShare) * elasticitiesByLag[t + 1];
    pricing.byNext1 = -s.delta * nextShare * (elasticities[t + 1] - (1 - s.gamma) * s.epsilon);
  }

  private void lineariseRates(int t, double share, double[] path, boolean atFloor, Row rates) {
    int now = 2 * t + 2;
    double rule = ruleRate(t, share, inflation(path[now - 2 + LAG], path[now + LAG]));
    double outputByMarkup = s.alpha * Economy.logEmployment(s, 1);
    double growth = outputByMarkup * (path[now + 2 + MARKUP] - path[now + MARKUP]);
    rates.residual =
        (atFloor ? floor : rule)
            - Extensions.bondRate(
                s, share * bondShifts[t], inflation(path[now + LAG], path[now + 2 + LAG]), growth)
            - ratesAtRest;
    double response = atFloor ? 0 : s.psi;
    rates.byLast0 = -response * s.gamma;
    rates.byNow0 = response + s.gamma;
    rates.byNow1 = outputByMarkup;
    rates.byNext0 = -1;
    rates.byNext1 = -outputByMarkup;
    rates.byShare = (atFloor ? 0 : policyShifts[t]) - bondShifts[t];
  }

  /** Technology and the wage markup move the bond rate through the growth of output. */
  private void tabulate(int quarters) {
    Arrays.fill(policyShifts, 0, quarters, 0);
    Arrays.fill(bondShifts, 0, quarters, 0);
    add(monetary, 1, policyShifts, quarters);
    add(naturalRate, 1, bondShifts, quarters);
    add(technology, technology.decay - 1, bondShifts, quarters);
    add(
        wageMarkup,
        s.alpha * Extensions.logEmployment(s, 0, wageMarkup.decay - 1),
        bondShifts,
        quarters);
    tabulated = quarters;
  }

  private static void add(Disturbance disturbance, double weight, double[] into, int quarters) {
    double shift = weight * disturbance.size;
    for (int t = 0; t < quarters && Math.abs(shift) > 1e-100; t++) {
      into[t] += shift;
      shift *= disturbance.decay;
    }
  }
}
