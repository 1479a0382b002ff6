package org.fairprice.engine.newkeynesian;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.LinearSystem;
import org.fairprice.engine.internal.numerics.Moments;
import org.fairprice.engine.internal.numerics.StateSpace;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.internal.economy.Equations;
import org.fairprice.internal.economy.Solution;
import org.jspecify.annotations.Nullable;

/** A built-in model's equations, with its central bank's loss and its words for each failure. */
final class BuiltInEquations implements Equations {
  private final LinearModel model;
  private final PointBatch unsteady = PointBatch.of(Parameters.defaults());
  private @Nullable Moments discounted;

  BuiltInEquations(LinearModel model) {
    this.model = model;
  }

  @Override
  public LinearSystem system() {
    return model.underRule;
  }

  @Override
  public Reason load(PointBatch points, int i) {
    Reason reason = model.load(points, i);
    if (reason == Reason.NO_STEADY_STATE) {
      unsteady.set(0, points, i);
    }
    return reason;
  }

  @Override
  public Solver newSolver() {
    return model::solve;
  }

  @Override
  public boolean mayHaveLevels() {
    return false;
  }

  @Override
  public List<Complex> eigenvalues() {
    return model.eigenvalues();
  }

  @Override
  public double loss(StateSpace solved) {
    discounted = discounted == null ? new Moments(solved) : discounted;
    // Each quarter's innovations add the same discounted sum, which cancels the factor 1 − δ.
    discounted.reset(model.s.delta);
    return discounted.weightedVariance(model.lossWeights);
  }

  @Override
  public Optional<String> explain(Reason reason) {
    return Optional.ofNullable(
        switch (reason) {
          case NO_STEADY_STATE -> whyNoSteadyState();
          case INDETERMINATE -> Solution.INDETERMINATE + " " + cure();
          case WORK_LIMIT ->
              "The central bank's plan did not settle within the limit on work. Are delta and gamma very near 1?";
          case NOT_STATIONARY ->
              "There is no variance: under this policy the effect of a shock never dies out.";
          default -> null;
        });
  }

  private @Nullable String whyNoSteadyState() {
    try {
      SteadyState.of(unsteady, 0).require();
      return null;
    } catch (NoSolutionException e) {
      return e.getMessage();
    }
  }

  private String cure() {
    // Where prices are flexible, inflation does not move the gap.
    return model.s.psiGap == 0
            || (model.model == Model.FAIRNESS && model.s.theta * model.s.gamma == 0)
        ? "The interest rate must react more than one for one to inflation (psi > 1)."
        : "The interest rate must rise more than one for one with lasting inflation, through psi and psi_gap together.";
  }
}
