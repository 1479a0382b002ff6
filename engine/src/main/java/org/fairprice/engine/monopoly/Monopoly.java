package org.fairprice.engine.monopoly;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.engine.Status;
import org.fairprice.internal.Decimals;

/**
 * A monopoly facing the demand P^(−ε) F^(ε−1) (docs/model.md, "Monopoly"). Immutable. Results are
 * accurate to 1e-10 relative.
 */
public final class Monopoly {
  /** Unlike the dynamic model, the monopoly allows customers who infer nothing: γ = 1. */
  public static final Range GAMMA_RANGE = new Range(0, true, 1, true);

  private final FairnessFunction fairness;
  private final double gamma;
  private final double epsilon;
  private final double standardMarkup;

  /**
   * The profit-maximising choice.
   *
   * @param demandElasticity −d ln Y / d ln P at the chosen price
   * @param passthrough d ln P / d ln C, with the customers' prior held fixed
   */
  public record Outcome(
      double price,
      double markup,
      double perceivedMarkup,
      double fairness,
      double demandElasticity,
      double passthrough) {}

  private Monopoly(FairnessFunction fairness, double gamma, double epsilon) {
    this.fairness = fairness;
    this.gamma = gamma;
    this.epsilon = epsilon;
    standardMarkup = epsilon / (epsilon - 1);
  }

  /** A monopoly whose customers have this fairness function, underinference γ and elasticity ε. */
  public static Monopoly of(FairnessFunction fairness, double gamma, double epsilon) {
    return new Monopoly(
        fairness, GAMMA_RANGE.require("gamma", gamma), Parameter.EPSILON.require(epsilon));
  }

  /** The outcome when customers' prior has adjusted until they perceive the markup ε/(ε−1). */
  public Outcome acclimated(Regime regime, double cost) {
    Range.above(0).require("cost", cost);
    return switch (regime) {
      case NO_FAIRNESS ->
          new Outcome(standardMarkup * cost, standardMarkup, standardMarkup, 1, epsilon, 1);
      case RATIONAL -> outcome(cost, standardMarkup, 0, true);
      case OBSERVABLE -> outcome(cost, optimalMarkup(markup -> markup, 1), 1, true);
      case SUBPROPORTIONAL -> outcome(cost, standardMarkup, gamma, false);
    };
  }

  /**
   * The outcome when customers start from a prior belief about the cost. The prior matters only
   * under subproportional inference.
   *
   * @throws NoSolutionException if even a price equal to cost has no positive fairness
   */
  public Outcome withPrior(Regime regime, double cost, double priorCost) {
    Range.above(0).require("cost", cost);
    Range.above(0).require("prior cost", priorCost);
    if (regime != Regime.SUBPROPORTIONAL) {
      return acclimated(regime, cost);
    }
    double logSurprise = Math.log(cost) - Math.log(priorCost);
    DoubleUnaryOperator perceived =
        markup ->
            standardMarkup * Math.exp(gamma * (Math.log(markup / standardMarkup) + logSurprise));
    return outcome(cost, perceived.applyAsDouble(optimalMarkup(perceived, gamma)), gamma, false);
  }

  /**
   * Solves M = 1 + 1/((ε−1)(1 + weight·φ)) for M. The unknown is (M − 1)(ε − 1), which lies between
   * 0 and 1.
   */
  private double optimalMarkup(DoubleUnaryOperator perceived, double weight) {
    requireBuyers(perceived.applyAsDouble(1));
    double share =
        new BrentSolver(1e-16, 1e-18, 0)
            .solve(
                2000,
                s -> {
                  double perceivedMarkup = perceived.applyAsDouble(1 + s / (epsilon - 1));
                  // Past the ceiling φ counts as infinite, which keeps the equation continuous.
                  return fairness.value(perceivedMarkup) > 0
                      ? s - 1 / (1 + weight * fairness.elasticity(perceivedMarkup))
                      : s;
                },
                0,
                1);
    return 1 + share / (epsilon - 1);
  }

  private void requireBuyers(double perceivedMarkup) {
    if (!(fairness.value(perceivedMarkup) > 0)) {
      throw new NoSolutionException(
          Status.FAIRNESS_NOT_POSITIVE,
          "The monopoly has no profitable price: at the lowest price it could set, customers perceive a markup of %s, find it wholly unfair, and buy nothing. The cost is too far above their prior."
              .formatted(Decimals.rounded(perceivedMarkup, 6)));
    }
  }

  /** {@code weight} is the elasticity of the perceived markup to the price. */
  private Outcome outcome(double cost, double perceivedMarkup, double weight, boolean costKnown) {
    requireBuyers(perceivedMarkup);
    double response = weight * fairness.elasticity(perceivedMarkup);
    double elasticity = epsilon + (epsilon - 1) * response;
    double markup = 1 + 1 / ((epsilon - 1) * (1 + response));
    double rigidity =
        costKnown
            ? 0
            : response
                / (1 + response)
                * weight
                * fairness.superelasticity(perceivedMarkup)
                / elasticity;
    return new Outcome(
        markup * cost,
        markup,
        perceivedMarkup,
        fairness.value(perceivedMarkup),
        elasticity,
        1 / (1 + rigidity));
  }
}
