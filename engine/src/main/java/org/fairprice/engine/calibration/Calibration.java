package org.fairprice.engine.calibration;

import org.fairprice.engine.Demand;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.steadystate.SteadyState;

/**
 * The result of matching {@link Targets} (docs/model.md, "Calibration").
 *
 * @param parameters the base parameters with θ, γ and ε replaced, at zero inflation
 * @param markup the markup achieved, which always meets its target
 * @param impact the passthrough achieved in quarter 0
 * @param later the passthrough achieved in the targets' later quarter
 * @param met whether both passthroughs are within 1e-9 of their targets; if not, this is the
 *     closest fit found, in the least-squares sense
 */
public record Calibration(
    Parameters parameters, double markup, double impact, double later, boolean met) {
  /**
   * A search ends once a step gains less than this share. The closest fit lies on an edge of the
   * model, and a search creeps toward an edge without arriving.
   */
  private static final double CLOSE_ENOUGH = 1e-4;

  /** A new workspace for each row of a file would keep the garbage collector busy. */
  private static final ThreadLocal<MomentSolver> SOLVERS =
      ThreadLocal.withInitial(() -> new MomentSolver(Targets.PAPER.laterQuarter()));

  /**
   * Finds θ, γ and ε. It needs no starting point.
   *
   * @param base gives δ, the size of a permanent cost shock and the demand curve
   * @throws NoSolutionException if no point with the target markup has a price path
   */
  public static Calibration fit(Targets targets, Parameters base) {
    Parameters experiment = MarkupFamily.experiment(base);
    MomentSolver solver = SOLVERS.get();
    if (solver.quarter() != targets.laterQuarter()) {
      solver = new MomentSolver(targets.laterQuarter());
      SOLVERS.set(solver);
    }
    MarkupFamily family = solver.family().load(targets.markup(), PointBatch.of(base), 0);
    double[] wanted = {targets.impact(), targets.later()};
    if (solver.solve(targets.impact(), targets.later())) {
      family.solve();
    } else {
      PathFit closest =
          new PathFit(family, wanted, new double[] {1, 1}).fromLinearPaths(1, CLOSE_ENOUGH);
      // Under the derived demand the closest fit mostly lies in a narrow valley beside the unstable
      // points.
      (base.demand() == Demand.DERIVED && !closest.isFlat() ? closest.fromRealPaths() : closest)
          .best();
    }
    Parameters found = family.applyTo(experiment);
    double impact = family.passthrough(0);
    double later = family.passthrough(1);
    return new Calibration(
        found,
        SteadyState.of(found).markup(),
        impact,
        later,
        Math.hypot(impact - wanted[0], later - wanted[1]) < MomentSolver.TOLERANCE);
  }
}
