package org.fairprice.engine.monopoly;

import org.fairprice.engine.internal.model.Customers;

/** The paper's main fairness function. */
record LinearFairness(double theta, double fairMarkup) implements FairnessFunction {
  @Override
  public double value(double perceivedMarkup) {
    return Customers.fairness(theta, fairMarkup, perceivedMarkup);
  }

  @Override
  public double elasticity(double perceivedMarkup) {
    return Customers.fairnessElasticity(theta, perceivedMarkup, value(perceivedMarkup));
  }

  @Override
  public double superelasticity(double perceivedMarkup) {
    return Customers.superelasticity(elasticity(perceivedMarkup));
  }
}
