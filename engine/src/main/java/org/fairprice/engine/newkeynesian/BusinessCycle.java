package org.fairprice.engine.newkeynesian;

import java.util.Arrays;
import java.util.List;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.Outcomes;
import org.fairprice.engine.internal.numerics.Moments;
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

  private static final int OUTPUT = Variable.OUTPUT.ordinal();

  private final LinearModel equations;
  private final StateSpace space;
  private final Moments moments;
  private final Moments discounted;
  private Reason reason = Reason.NO_STEADY_STATE;

  /** A solver of this model for any number of points. */
  public BusinessCycle(Model model) {
    equations = new LinearModel(model);
    space = equations.newStateSpace();
    moments = new Moments(space);
    discounted = new Moments(space);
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
    moments.reset();
    discounted.reset(equations.s.delta);
    return reason;
  }

  /** A variable's standard deviation, in its own unit. */
  public double standardDeviation(Variable variable) {
    return reason == Reason.NONE ? moments.standardDeviation(variable.ordinal()) : Double.NaN;
  }

  /** A shock's share of a variable's variance, from 0 to 1. */
  public double share(Variable variable, Shock shock) {
    return reason == Reason.NONE ? moments.share(variable.ordinal(), shock.ordinal()) : Double.NaN;
  }

  /** A variable's correlation with its own value in the last quarter. */
  public double autocorrelation(Variable variable) {
    return reason == Reason.NONE ? moments.autocorrelation(variable.ordinal()) : Double.NaN;
  }

  /** A variable's correlation with output in the same quarter. */
  public double correlationWithOutput(Variable variable) {
    return reason == Reason.NONE ? moments.correlation(variable.ordinal(), OUTPUT) : Double.NaN;
  }

  /**
   * (1−δ) times the discounted sum of π² + gap_weight·x² + perceived_markup_weight·(mᵖ)² that is
   * expected from the steady state. It can exist where the variances do not.
   */
  public double loss() {
    // Each quarter's innovations add the same discounted sum, which cancels the factor 1 − δ.
    return reason == Reason.NONE ? discounted.weightedVariance(equations.lossWeights) : Double.NaN;
  }

  /** Why a moment of this variable is NaN, if one is. */
  public Reason whyMissing(Variable variable) {
    if (reason != Reason.NONE) {
      return reason;
    }
    // A variable that has a variance can still lack a correlation, if output is constant.
    boolean varies = standardDeviation(variable) > 0;
    return Outcomes.reason(moments.whyMissing(varies ? OUTPUT : variable.ordinal()));
  }

  /** The reason that {@link #whyMissing} gives, in an economist's words. */
  public NoSolutionException explain(Variable variable) {
    Reason why = whyMissing(variable);
    Variable constant = standardDeviation(variable) == 0 ? variable : Variable.OUTPUT;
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
}
