package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.Parameter.TEXTBOOK_EPSILON;
import static org.fairprice.engine.newkeynesian.TransitionEquations.LAG;
import static org.fairprice.engine.newkeynesian.TransitionEquations.MARKUP;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.internal.model.Aggregates;
import org.fairprice.engine.internal.model.Symbols;
import org.fairprice.engine.internal.numerics.PathEquations;

/**
 * The textbook's linear Phillips curve, in the level of inflation and with no indexation, which is
 * our choice. Customers see the markup, and find any price fair.
 */
final class CalvoPricing implements TransitionPricing {
  private final Symbols s;
  private double slope;
  private double steadyMarkup;
  private double employmentGain;

  CalvoPricing(Symbols s) {
    this.s = s;
  }

  @Override
  public boolean load(PointBatch points, int i, double initialInflation) {
    slope = PhillipsCurve.textbookSlope(points, i);
    double epsilon = points.get(i, TEXTBOOK_EPSILON);
    double employmentByInflation = (1 - s.delta) / slope;
    steadyMarkup =
        epsilon / (epsilon - 1) * Math.exp(-(1 + s.eta) * employmentByInflation * s.trendInflation);
    employmentGain = employmentByInflation * (s.trendInflation - initialInflation / 4);
    return true;
  }

  /** With no beliefs to inherit, the unknown called the lag is inflation itself. */
  @Override
  public void linearise(int t, double[] path, PathEquations.Row row) {
    int now = 2 * t + 2;
    row.byNow0 = 1;
    row.byNow1 = -slope * Aggregates.logEmployment(s, 1);
    row.byNext0 = -s.delta;
    row.residual =
        path[now + LAG] - s.delta * path[now + 2 + LAG] + row.byNow1 * path[now + MARKUP];
  }

  @Override
  public double markup(double logMarkup) {
    return steadyMarkup * Math.exp(logMarkup);
  }

  @Override
  public double initialMarkup() {
    return markup((1 + s.eta) * employmentGain);
  }

  @Override
  public double perceivedMarkup(double lag, double logMarkup) {
    return markup(logMarkup);
  }

  @Override
  public double fairness(int quarter, double share, double lag) {
    return 1;
  }

  @Override
  public double employmentGain() {
    return employmentGain;
  }

  @Override
  public double magnification() {
    return 1 + steadyMarkup;
  }
}
