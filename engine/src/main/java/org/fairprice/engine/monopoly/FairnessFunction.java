package org.fairprice.engine.monopoly;

import org.fairprice.engine.Parameter;

/**
 * How fair customers find a perceived markup. F must fall as the markup rises, and its elasticity
 * must rise; the monopoly's problem then has one solution.
 */
public interface FairnessFunction {
  /** F. Zero or less means that customers refuse to buy. */
  double value(double perceivedMarkup);

  /** φ = −d ln F / d ln Mᵖ. Called only where F is positive. */
  double elasticity(double perceivedMarkup);

  /** σ = d ln φ / d ln Mᵖ. Called only where F is positive. */
  double superelasticity(double perceivedMarkup);

  /** F = 1 − θ(Mᵖ − μ), with μ = ε/(ε−1). */
  static FairnessFunction linear(double theta, double epsilon) {
    return new LinearFairness(
        Parameter.THETA.require(theta), Parameter.EPSILON.require(epsilon) / (epsilon - 1));
  }

  /** F = 1/(1 + (Mᵖ)^θ), which never reaches zero. */
  static FairnessFunction logistic(double theta) {
    return new LogisticFairness(Parameter.THETA.require(theta));
  }
}
