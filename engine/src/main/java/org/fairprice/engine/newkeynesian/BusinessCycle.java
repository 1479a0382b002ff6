package org.fairprice.engine.newkeynesian;

import java.util.Arrays;
import java.util.List;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.Covariances;
import org.fairprice.engine.internal.numerics.StateSpace;
import org.fairprice.engine.steadystate.SteadyState;

/**
 * The linear economy when all four shocks keep arriving: its unconditional, unfiltered moments, and
 * the central bank's loss (docs/cycles.md). Deviations and the loss are right to a relative 1e-9,
 * and shares and correlations to 1e-9. A value that does not exist is NaN, and {@link #whyMissing}
 * then says why. It holds the point that it solved last, allocates nothing for a solve, and is not
 * thread-safe.
 */
public final class BusinessCycle {
  /** The variables that have moments. */
  public static final List<Variable> VARIABLES =
      Arrays.stream(Variable.values())
          .filter(variable -> variable != Variable.SHOCK_LEVEL)
          .toList();

  private static final Shock[] SHOCKS = Shock.values();
  private static final int OUTPUT = Variable.OUTPUT.ordinal();

  private final LinearModel equations;
  private final StateSpace space = LinearModel.newStateSpace();
  private final Covariances covariances = new Covariances(space);
  private final Covariances discounted = new Covariances(space);

  /** The innovations' variances over the largest, whose square root is the scale. */
  private final double[] weights = new double[SHOCKS.length];

  private double scale;

  /** By variable and shock, in units of the scale. */
  private final double[][] parts = new double[Variable.values().length][SHOCKS.length];

  private final double[] variances = new double[parts.length];

  /** A bit for each variable whose variance has been found. */
  private int found;

  private Reason reason = Reason.NO_STEADY_STATE;

  /** A solver of this model for any number of points. */
  public BusinessCycle(Model model) {
    equations = new LinearModel(model);
  }

  /**
   * Solves a point, whose moments can then be read from the solver that is returned: this one.
   *
   * @throws NoSolutionException if it has no unique equilibrium
   */
  public BusinessCycle solve(Parameters point) {
    if (solve(PointBatch.of(point.requireNoTargets()), 0) == Reason.NO_STEADY_STATE) {
      SteadyState.of(point).require();
    }
    if (reason != Reason.NONE) {
      throw Equilibrium.whyNone(reason, equations);
    }
    return this;
  }

  /** Solves one point of a batch, and says why it has no unique equilibrium if it has none. */
  public Reason solve(PointBatch points, int i) {
    reason = equations.solve(points, i, space);
    found = 0;
    scale = 0;
    for (Shock shock : SHOCKS) {
      scale = Math.max(scale, points.get(i, shock.standardDeviation()));
    }
    for (Shock shock : SHOCKS) {
      double relative = scale == 0 ? 0 : points.get(i, shock.standardDeviation()) / scale;
      weights[shock.ordinal()] = relative * relative;
    }
    return reason;
  }

  /** In the variable's own unit. */
  public double standardDeviation(Variable variable) {
    return scale * Math.sqrt(variance(variable.ordinal()));
  }

  /** A shock's share of the variance, from 0 to 1. */
  public double share(Variable variable, Shock shock) {
    double variance = variance(variable.ordinal());
    return parts[variable.ordinal()][shock.ordinal()] / variance;
  }

  /** The correlation with its value in the last quarter. */
  public double autocorrelation(Variable variable) {
    double variance = variance(variable.ordinal());
    double sum = 0;
    for (int shock = 0; variance > 0 && shock < weights.length; shock++) {
      sum += weights[shock] * covariances.withNext(variable.ordinal(), shock);
    }
    return correlation(sum / variance);
  }

  /** The correlation with output in the same quarter. */
  public double correlationWithOutput(Variable variable) {
    double deviations = Math.sqrt(variance(variable.ordinal())) * Math.sqrt(variance(OUTPUT));
    double sum = 0;
    for (int shock = 0; deviations > 0 && shock < weights.length; shock++) {
      sum += weights[shock] * covariances.between(variable.ordinal(), OUTPUT, shock);
    }
    return variable == Variable.OUTPUT && deviations > 0 ? 1 : correlation(sum / deviations);
  }

  private static double correlation(double rounded) {
    return Math.max(-1, Math.min(1, rounded));
  }

  /**
   * (1−δ) times the discounted sum of π² + gap_weight·x² + perceived_markup_weight·(mᵖ)² that is
   * expected from the steady state. It can exist where the variances do not.
   */
  public double loss() {
    if (reason != Reason.NONE) {
      return Double.NaN;
    }
    // Each quarter's innovations add the same discounted sum, which cancels the factor 1 − δ.
    discounted.load(equations.s.delta);
    double sum = 0;
    double error = 0;
    for (int variable = 0; variable < variances.length; variable++) {
      for (int shock = 0; equations.weights[variable] > 0 && shock < weights.length; shock++) {
        double weight = equations.weights[variable] * weights[shock];
        double part = Math.max(0, discounted.between(variable, variable, shock));
        sum += weight * part;
        error += weight * discounted.error(variable, shock, part);
      }
    }
    return scale * ifAccurate(sum, error) * scale;
  }

  /** Why a moment of this variable is NaN, if one is. */
  public Reason whyMissing(Variable variable) {
    if (reason != Reason.NONE || !space.isStationary()) {
      return reason == Reason.NONE ? Reason.NOT_STATIONARY : reason;
    }
    boolean constant = variance(variable.ordinal()) == 0 || variance(OUTPUT) == 0;
    return constant && !Double.isNaN(variance(variable.ordinal()))
        ? Reason.NO_VARIATION
        : Reason.PRECISION_LOST;
  }

  /** The same in an economist's words. */
  public NoSolutionException explain(Variable variable) {
    Reason why = whyMissing(variable);
    Variable constant = variance(variable.ordinal()) == 0 ? variable : Variable.OUTPUT;
    return switch (why) {
      case NOT_STATIONARY ->
          new NoSolutionException(
              why, "There is no variance: under this policy the effect of a shock never dies out.");
      case NO_VARIATION ->
          new NoSolutionException(
              why,
              "No shock moves %s here, so it has no correlations and no shares."
                  .formatted(constant.label()));
      case PRECISION_LOST ->
          new NoSolutionException(
              why,
              "Rounding would cost this moment too many digits. Is a persistence or a root very near 1?");
      default -> Equilibrium.whyNone(why, equations);
    };
  }

  private static double ifAccurate(double sum, double error) {
    return error <= 1e-9 * sum && Double.isFinite(sum) ? sum : Double.NaN;
  }

  private double variance(int variable) {
    if (reason != Reason.NONE || !space.isStationary()) {
      return Double.NaN;
    }
    if (found == 0) {
      covariances.load(1);
    }
    if ((found >> variable & 1) == 0) {
      found |= 1 << variable;
      double sum = 0;
      double error = 0;
      for (int shock = 0; shock < weights.length; shock++) {
        double part = Math.max(0, covariances.between(variable, variable, shock));
        parts[variable][shock] = weights[shock] * part;
        sum += parts[variable][shock];
        error += weights[shock] * covariances.error(variable, shock, part);
      }
      variances[variable] = ifAccurate(sum, error);
    }
    return variances[variable];
  }
}
