package org.fairprice.engine.monopoly;

/** The paper's example of a fairness function that is not concave. */
record LogisticFairness(double theta) implements FairnessFunction {
  @Override
  public double value(double perceivedMarkup) {
    // Underflow must not read as a refusal to buy.
    return Math.max(Double.MIN_VALUE, 1 / (1 + Math.pow(perceivedMarkup, theta)));
  }

  @Override
  public double elasticity(double perceivedMarkup) {
    return theta / (1 + Math.pow(perceivedMarkup, -theta));
  }

  @Override
  public double superelasticity(double perceivedMarkup) {
    return theta * value(perceivedMarkup);
  }
}
