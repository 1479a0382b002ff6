package org.fairprice.engine.newkeynesian;

import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.steadystate.SteadyState;

/**
 * Solves the log-linear models by undetermined coefficients (docs/model.md, "New Keynesian
 * models"). For the peaks at many points, {@link ResponsePeaks} is quicker.
 */
public final class EquilibriumSolver {

  /** A solver for any number of points. */
  public EquilibriumSolver() {}

  /**
   * The equilibrium at one point.
   *
   * @throws NoSolutionException if the fairness model has no steady state there
   */
  public Equilibrium solve(Model model, Parameters point) {
    return solve(model, PointBatch.of(point.requireNoTargets()), 0);
  }

  /**
   * The equilibrium at one point of a batch.
   *
   * @throws NoSolutionException if the fairness model has no steady state there
   */
  public Equilibrium solve(Model model, PointBatch points, int i) {
    DecisionRules rules = new DecisionRules(model);
    Reason reason = rules.solve(points, i);
    if (reason == Reason.NO_STEADY_STATE) {
      SteadyState.of(points, i).require();
    }
    if (reason == Reason.OVERFLOW) {
      throw new NoSolutionException(
          reason, "The system's coefficients are too large to solve in double precision.");
    }
    return new Equilibrium(rules);
  }

  /** The textbook model's κ in π(t) = δπ(t+1) + κ·n(t), at one point of a batch. */
  public static double textbookSlope(PointBatch points, int point) {
    return PhillipsCurve.textbookSlope(points, point);
  }
}
