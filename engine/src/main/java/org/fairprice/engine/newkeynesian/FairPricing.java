package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.newkeynesian.TransitionEquations.LAG;
import static org.fairprice.engine.newkeynesian.TransitionEquations.MARKUP;

import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.internal.SteadyTerms;
import org.fairprice.engine.internal.model.Customers;
import org.fairprice.engine.internal.model.Firms;
import org.fairprice.engine.internal.model.Symbols;
import org.fairprice.engine.internal.numerics.Elementary;
import org.fairprice.engine.internal.numerics.PathEquations;

/**
 * The paper's pricing condition. That the fair markup moves to its new value by a fixed share of
 * the way in each quarter is our assumption.
 */
final class FairPricing implements TransitionPricing {
  final SteadyTerms initial = new SteadyTerms();
  final SteadyTerms terminal = new SteadyTerms();

  private final Symbols s;
  private final Acclimation acclimation = new Acclimation();
  private final PointBatch before = PointBatch.of(Parameters.defaults());
  private double steadyMarkup;
  private double steadyPerceivedMarkup;

  /** The old fair markup less the new one. */
  private double excess;

  /** The share of that excess which remains after each quarter. */
  private double excessPersistence;

  // By quarter, on the path that was evaluated last.
  private final double[] markups;
  private final double[] elasticities;
  private final double[] elasticitiesByLag;
  private final double[] elasticitiesByShare;

  /** The residual of the pricing condition at the steady state, which is zero but for rounding. */
  private double atRest;

  FairPricing(Symbols s, int maxQuarters) {
    this.s = s;
    markups = new double[maxQuarters + 1];
    elasticities = new double[maxQuarters + 1];
    elasticitiesByLag = new double[maxQuarters + 1];
    elasticitiesByShare = new double[maxQuarters + 1];
  }

  @Override
  public boolean load(PointBatch points, int i, double initialInflation) {
    before.set(0, points, i);
    before.fill(0, 1, Parameter.INFLATION, initialInflation);
    initial.load(before, 0, acclimation);
    terminal.load(points, i, acclimation);
    steadyMarkup = Firms.steadyMarkup(s);
    steadyPerceivedMarkup = Customers.steadyPerceivedMarkup(s);
    excessPersistence = 1 - points.get(i, Parameter.ACCLIMATION_SPEED);
    excess =
        excessPersistence == 0
            ? 0
            : s.chi * (initial.perceivedMarkup() - terminal.perceivedMarkup());
    evaluate(0, 0, 0, 0, 0);
    atRest = Firms.pricing(s, markups[0], elasticities[0], 1, markups[0], elasticities[0]);
    return initial.exists();
  }

  @Override
  public void evaluate(int quarters, double share, double[] path) {
    double remaining = excess;
    for (int t = 0; t <= quarters; t++) {
      remaining = Math.abs(remaining) > 1e-100 ? remaining * excessPersistence : 0;
      evaluate(t, share, remaining, path[2 * t + 2 + LAG], path[2 * t + 2 + MARKUP]);
    }
  }

  private void evaluate(int t, double share, double remaining, double lag, double logMarkup) {
    double perceived = perceivedMarkup(lag, logMarkup);
    double fairness = Customers.fairness(s.theta, s.fairMarkup + share * remaining, perceived);
    double phi = Customers.fairnessElasticity(s.theta, perceived, fairness);
    double byPhi = (s.epsilon - 1) * s.gamma;
    elasticities[t] = phi >= 0 ? Customers.demandElasticityAt(s, phi) : Double.NaN;
    elasticitiesByLag[t] = byPhi * s.gamma * phi * Customers.superelasticity(phi);
    elasticitiesByShare[t] = remaining == 0 ? 0 : -byPhi * phi * s.theta * remaining / fairness;
    markups[t] = markup(logMarkup);
  }

  @Override
  public void linearise(int t, double[] path, PathEquations.Row row) {
    double costShare = 1 / markups[t];
    double nextShare = 1 / markups[t + 1];
    double byNextElasticity = -s.delta * (1 - nextShare);
    row.residual =
        Firms.pricing(s, markups[t], elasticities[t], 1, markups[t + 1], elasticities[t + 1])
            - atRest;
    row.byNow0 = (1 - costShare) * elasticitiesByLag[t];
    row.byNow1 = costShare * elasticities[t];
    row.byNext0 = byNextElasticity * elasticitiesByLag[t + 1];
    row.byNext1 = -s.delta * nextShare * (elasticities[t + 1] - (1 - s.gamma) * s.epsilon);
    row.byShare =
        (1 - costShare) * elasticitiesByShare[t] + byNextElasticity * elasticitiesByShare[t + 1];
  }

  @Override
  public double markup(double logMarkup) {
    return steadyMarkup * (1 + Elementary.expm1(logMarkup));
  }

  @Override
  public double initialMarkup() {
    return initial.markup();
  }

  @Override
  public double perceivedMarkup(double lag, double logMarkup) {
    return steadyPerceivedMarkup * (1 + Elementary.expm1(s.gamma * lag));
  }

  @Override
  public double fairness(int quarter, double share, double lag) {
    double settled =
        terminal.fairness()
            * Acclimation.relativeFairness(terminal.fairnessElasticity(), s.gamma * lag);
    return excess == 0
        ? settled
        : settled - share * unfairness() * Math.pow(excessPersistence, quarter + 1.0);
  }

  @Override
  public double employmentGain() {
    return terminal.employmentGain() - initial.employmentGain();
  }

  @Override
  public double magnification() {
    return s.theta * s.gamma * steadyPerceivedMarkup + steadyMarkup;
  }

  @Override
  public double unfairness() {
    return -s.theta * excess;
  }

  @Override
  public double unfairnessPersistence() {
    return excessPersistence;
  }
}
