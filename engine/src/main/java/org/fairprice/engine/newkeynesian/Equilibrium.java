package org.fairprice.engine.newkeynesian;

import java.util.List;
import java.util.Objects;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Range;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.model.Symbols;
import org.fairprice.engine.internal.numerics.Response;
import org.fairprice.engine.internal.numerics.StateSpace;
import org.fairprice.engine.steadystate.SteadyState;

/**
 * A solved log-linear model: its eigenvalues, its verdict and, if unique, its responses. Immutable.
 */
public final class Equilibrium {
  private static final Range SIZES = Range.above(Double.NEGATIVE_INFINITY);

  // These are mutable, but are shared with nothing and are never solved again.
  private final LinearModel equations;
  private final StateSpace space;

  private final Reason reason;

  Equilibrium(Model model, PointBatch points, int i) {
    equations = new LinearModel(model);
    space = equations.newStateSpace();
    reason = equations.solve(points, i, space);
    if (reason == Reason.NO_STEADY_STATE) {
      SteadyState.of(points, i).require();
    }
    if (Determinacy.of(reason) == null) {
      throw whyNone(reason, equations);
    }
  }

  /** The words for a linear economy that has a steady state, and no unique equilibrium. */
  static NoSolutionException whyNone(Reason reason, LinearModel equations) {
    Symbols s = equations.s;
    // Where prices are flexible, inflation does not move the gap.
    String cure =
        s.psiGap == 0 || (equations.model == Model.FAIRNESS && s.theta * s.gamma == 0)
            ? "The interest rate must react more than one for one to inflation (psi > 1)."
            : "The interest rate must rise more than one for one with lasting inflation, through psi and psi_gap together.";
    return new NoSolutionException(
        reason,
        switch (reason) {
          case INDETERMINATE ->
              "The equilibrium is indeterminate: too many eigenvalues are stable, so many paths fit the model and none is the response. "
                  + cure;
          case NO_STABLE_PATH -> "There is no stable equilibrium: too few eigenvalues are stable.";
          case WORK_LIMIT ->
              "The central bank's plan did not settle within the limit on work. Are delta and gamma very near 1?";
          case PRECISION_LOST ->
              "The equations are so nearly singular here that rounding would spoil their solution.";
          default -> "The system's coefficients are too large to solve in double precision.";
        });
  }

  /** The Blanchard-Kahn verdict. An optimal policy is determinate. */
  public Determinacy determinacy() {
    return Objects.requireNonNull(Determinacy.of(reason));
  }

  /**
   * Smallest first. The paper's rule has three under fairness, and two in the textbook model, which
   * has no state. Smoothing adds one. Under an optimal policy they are those of the first-order
   * conditions.
   */
  public List<Eigenvalue> eigenvalues() {
    return equations.eigenvalues();
  }

  /**
   * The response of a variable to a shock.
   *
   * @param size the shock's value at quarter 0, such as {@link Shock#defaultSize}
   * @throws NoSolutionException unless the equilibrium is unique
   */
  public ImpulseResponse response(Shock shock, double size, Variable variable) {
    SIZES.require("size", size);
    if (reason != Reason.NONE) {
      throw whyNone(reason, equations);
    }
    return new ImpulseResponse(
        new Response(space).set(space, shock.ordinal(), size, variable.ordinal()));
  }
}
