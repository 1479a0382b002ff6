package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.PSI;

import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.Matrices;
import org.fairprice.engine.steadystate.SteadyState;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.R064Store;

/**
 * Solves the log-linear models by undetermined coefficients (docs/model.md, "New Keynesian
 * models"), on matrices that it allocates once. Not thread-safe: give each thread its own.
 */
public final class EquilibriumSolver {
  private final R064Store system = Matrices.zeros(2, 2);
  private final R064Store loadings = Matrices.zeros(2, 1);
  private final LU<Double> decomposition = LU.R064.make(system);
  private final BrentSolver rootFinder = new BrentSolver(1e-16, Double.MIN_NORMAL, 0);

  /** A solver for any number of points. */
  public EquilibriumSolver() {}

  /**
   * The equilibrium at one point.
   *
   * @throws NoSolutionException if the fairness model has no steady state there
   */
  public Equilibrium solve(Model model, Parameters point) {
    return solve(model, PointBatch.of(point), 0);
  }

  /**
   * The equilibrium at one point of a batch.
   *
   * @throws NoSolutionException if the fairness model has no steady state there
   */
  public Equilibrium solve(Model model, PointBatch points, int i) {
    PhillipsCurve curve =
        model == Model.FAIRNESS
            ? PhillipsCurve.fairness(SteadyState.of(points, i).require(), points, i)
            : PhillipsCurve.textbook(points, i);
    if (!(curve.flatness() < 1e100 && points.get(i, PSI) < 1e100)) {
      throw new NoSolutionException(
          Reason.OVERFLOW, "The system's coefficients are too large to solve in double precision.");
    }
    Roots roots =
        Roots.of(curve, points.get(i, ALPHA), points.get(i, DELTA), points.get(i, PSI), rootFinder);
    if (roots.determinacy() != Determinacy.DETERMINATE) {
      return new Equilibrium(model, roots, List.of());
    }
    return new Equilibrium(
        model,
        roots,
        List.of(
            policy(model, Shock.MONETARY, curve, roots.stable(), points, i),
            policy(model, Shock.TECHNOLOGY, curve, roots.stable(), points, i)));
  }

  /** The textbook model's s in π(t) = δπ(t+1) + s·n(t), at one point of a batch. */
  public static double textbookSlope(PointBatch points, int point) {
    return PhillipsCurve.textbookSlope(points, point);
  }

  private Policy policy(
      Model model, Shock shock, PhillipsCurve curve, double root, PointBatch points, int i) {
    double alpha = points.get(i, ALPHA);
    double delta = points.get(i, DELTA);
    double psi = points.get(i, PSI);
    double rho = points.get(i, shock.persistence());
    double inflationByState = root - curve.memory();
    double employmentByState =
        curve.flatness() * root * (1 - delta * root) / (1 - curve.lead() * root);

    // The unknowns are inflation and employment on impact. Row 0 is the Phillips curve, row 1 is
    // IS.
    system.set(
        0, 0, curve.flatness() * (1 - delta * (root + rho)) + curve.lead() * employmentByState);
    system.set(0, 1, curve.lead() * rho - 1);
    system.set(1, 0, (psi - rho) - inflationByState - alpha * employmentByState);
    system.set(1, 1, alpha * (1 - rho));
    loadings.set(0, 0, 0.0);
    loadings.set(1, 0, shock == Shock.MONETARY ? -1 : rho - 1);
    // The matrix is singular only if ρ equals an unstable root, which is beyond its range.
    decomposition.decompose(system);
    decomposition.ftran(loadings);

    Policy.Rule inflation = new Policy.Rule(inflationByState, loadings.doubleValue(0));
    Policy.Rule employment = new Policy.Rule(employmentByState, loadings.doubleValue(1));
    Policy.Rule markup = employment.times(-(1 + points.get(i, ETA)));
    Policy.Rule perceivedMarkup =
        model == Model.TEXTBOOK
            ? markup
            : new Policy.Rule(root, inflation.byShock()).times(curve.memory());
    return new Policy(
        root,
        rho,
        inflation,
        perceivedMarkup,
        markup,
        employment,
        employment.times(alpha).plusShock(shock == Shock.TECHNOLOGY ? 1 : 0),
        inflation.times(psi).plusShock(shock == Shock.MONETARY ? 1 : 0));
  }
}
