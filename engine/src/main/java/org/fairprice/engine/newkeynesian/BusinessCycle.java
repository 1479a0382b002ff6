package org.fairprice.engine.newkeynesian;

import java.util.Arrays;
import java.util.List;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.internal.economy.Solution;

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

  private final Solution solution;

  /** A solver of this model for any number of points. */
  public BusinessCycle(Model model) {
    solution = new Solution(model.declared());
  }

  /**
   * Solves a point, whose moments can then be read from the solver that is returned: this one.
   *
   * @throws NoSolutionException if it has no unique equilibrium
   */
  public BusinessCycle solve(Parameters point) {
    solution.solve(point);
    return this;
  }

  /** Solves one point of a batch, and says why it has no unique equilibrium if it has none. */
  public Reason solve(PointBatch points, int i) {
    return solution.solve(points, i);
  }

  /** A variable's standard deviation, in its own unit. */
  public double standardDeviation(Variable variable) {
    return solution.standardDeviation(variable.declared);
  }

  /** A shock's share of a variable's variance, from 0 to 1. */
  public double share(Variable variable, Shock shock) {
    return solution.share(variable.declared, shock.declared);
  }

  /** A variable's correlation with its own value in the last quarter. */
  public double autocorrelation(Variable variable) {
    return solution.autocorrelation(variable.declared);
  }

  /** A variable's correlation with output in the same quarter. */
  public double correlationWithOutput(Variable variable) {
    return solution.correlation(variable.declared, Variable.OUTPUT.declared);
  }

  /**
   * (1−δ) times the discounted sum of π² + gap_weight·x² + perceived_markup_weight·(mᵖ)² that is
   * expected from the steady state. It can exist where the variances do not.
   */
  public double loss() {
    return solution.loss();
  }

  /** Why a moment of this variable is NaN, if one is. */
  public Reason whyMissing(Variable variable) {
    return solution.whyMissing(variable.declared, Variable.OUTPUT.declared);
  }

  /** The reason that {@link #whyMissing} gives, in an economist's words. */
  public NoSolutionException explain(Variable variable) {
    return solution.explain(variable.declared, Variable.OUTPUT.declared);
  }
}
