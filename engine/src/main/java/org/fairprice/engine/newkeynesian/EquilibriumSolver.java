package org.fairprice.engine.newkeynesian;

import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;

/**
 * Solves the log-linear models under any policy (docs/model.md, "New Keynesian models"). For the
 * peaks at many points, {@link ResponsePeaks} is quicker.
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
    return new Equilibrium(model, points, i);
  }

  /** The textbook model's κ in π(t) = δπ(t+1) + κ·n(t), at one point of a batch. */
  public static double textbookSlope(PointBatch points, int point) {
    return PhillipsCurve.textbookSlope(points, point);
  }
}
