package org.fairprice.sweep.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Status;
import org.fairprice.engine.monopoly.FairnessFunction;
import org.fairprice.engine.monopoly.Monopoly;
import org.fairprice.engine.monopoly.Regime;
import org.fairprice.engine.newkeynesian.Determinacy;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.ImpulseResponse;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PathResults;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.steadystate.SteadyState;
import org.jspecify.annotations.Nullable;

/** One thread's batch of points and its solvers. Formulas that need the same solve share it. */
public final class Workbench {
  /** Enough points to fill vectors of every horizon, and few enough to stay in cache. */
  static final int BATCH = 2048;

  final PointBatch points;

  private final Kernel kernel;
  private final int[] quarters;
  private final PathResults paths;
  private @Nullable PathSolver pathSolver;
  private boolean pathsCurrent;
  private long pathsSolved;

  private @Nullable EquilibriumSolver equilibriumSolver;

  /** By model and point. */
  private final @Nullable Equilibrium[] equilibria = new Equilibrium[2 * BATCH];

  private boolean anyEquilibrium;
  private @Nullable Status reason;

  Workbench(Parameters fixed, List<Output> outputs, Kernel kernel) {
    this.kernel = kernel;
    points = new PointBatch(fixed, BATCH);
    quarters =
        outputs.stream()
            .flatMapToInt(output -> output.pathQuarter().stream())
            .distinct()
            .sorted()
            .toArray();
    paths = new PathResults(BATCH, quarters);
  }

  /** Forgets what was solved; the caller then sets the points. */
  void begin(int size) {
    points.resize(size);
    pathsCurrent = false;
    if (anyEquilibrium) {
      Arrays.fill(equilibria, null);
      anyEquilibrium = false;
    }
  }

  long pathsSolved() {
    return pathsSolved;
  }

  /** Why the formula just called gave NaN. */
  Status takeReason(int point) {
    Status given = reason;
    reason = null;
    if (given != null) {
      return given;
    }
    return steady(point).exists() ? Status.NOT_CONVERGED : Status.NO_STEADY_STATE;
  }

  private double missing(Status why) {
    reason = why;
    return Double.NaN;
  }

  SteadyState steady(int point) {
    return SteadyState.of(points, point);
  }

  Monopoly.Outcome monopoly(int point, Regime regime) {
    double epsilon = points.get(point, Parameter.EPSILON);
    FairnessFunction fairness =
        FairnessFunction.linear(points.get(point, Parameter.THETA), epsilon);
    return Monopoly.of(fairness, points.get(point, Parameter.GAMMA), epsilon).acclimated(regime, 1);
  }

  double passthrough(int point, int quarter) {
    if (!pathsCurrent) {
      solvePaths();
    }
    Status status = paths.status(point);
    return status == Status.OK
        ? paths.passthrough(point, Arrays.binarySearch(quarters, quarter))
        : missing(status);
  }

  private void solvePaths() {
    if (pathSolver == null) {
      pathSolver = new PathSolver(kernel);
    }
    pathSolver.solve(points, paths);
    pathsSolved += points.size();
    pathsCurrent = true;
  }

  double persistence(int point) {
    double root = PathSolver.persistence(points, point);
    // Beyond this elasticity the coefficients overflow, and NaN says nothing about the roots.
    return Double.isNaN(root) && steady(point).fairnessElasticity() < 1e60
        ? missing(Status.NO_SADDLE_PATH)
        : root;
  }

  double textbookSlope(int point) {
    return EquilibriumSolver.textbookSlope(points, point);
  }

  double determinacy(int point, Model model) {
    Equilibrium equilibrium = equilibrium(point, model);
    return equilibrium == null ? Double.NaN : equilibrium.determinacy().ordinal();
  }

  double peak(
      int point,
      Model model,
      Shock shock,
      Variable variable,
      ToDoubleFunction<ImpulseResponse.Peak> part) {
    Equilibrium equilibrium = equilibrium(point, model);
    if (equilibrium == null) {
      return Double.NaN;
    }
    if (equilibrium.determinacy() != Determinacy.DETERMINATE) {
      return missing(Status.NO_SADDLE_PATH);
    }
    return part.applyAsDouble(equilibrium.response(shock, shock.defaultSize(), variable).peak());
  }

  private @Nullable Equilibrium equilibrium(int point, Model model) {
    int cell = model.ordinal() * BATCH + point;
    if (equilibria[cell] == null && (model == Model.TEXTBOOK || steady(point).exists())) {
      if (equilibriumSolver == null) {
        equilibriumSolver = new EquilibriumSolver();
      }
      anyEquilibrium = true;
      try {
        equilibria[cell] = equilibriumSolver.solve(model, points, point);
      } catch (NoSolutionException e) {
        reason = e.status();
      }
    }
    return equilibria[cell];
  }
}
