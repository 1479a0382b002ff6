package org.fairprice.engine.monopoly;

/** The paper's main fairness function. */
record LinearFairness(double theta, double fairMarkup) implements FairnessFunction {
  @Override
  public double value(double perceivedMarkup) {
    return 1 - theta * (perceivedMarkup - fairMarkup);
  }

  @Override
  public double elasticity(double perceivedMarkup) {
    return theta * perceivedMarkup / value(perceivedMarkup);
  }

  @Override
  public double superelasticity(double perceivedMarkup) {
    return 1 + elasticity(perceivedMarkup);
  }
}
