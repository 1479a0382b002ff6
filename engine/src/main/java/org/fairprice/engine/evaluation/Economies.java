package org.fairprice.engine.evaluation;

import java.util.Objects;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.newkeynesian.Determinacy;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.ImpulseResponse;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.steadystate.SteadyState;
import org.jspecify.annotations.Nullable;

/** One linear model, solved at each point of a batch. A value that does not exist is NaN. */
final class Economies {
  private final Model model;
  private final EquilibriumSolver solver = new EquilibriumSolver();
  private final @Nullable Equilibrium[] equilibria = new Equilibrium[Workbench.BATCH];
  private final Reason[] reasons = new Reason[Workbench.BATCH];

  Economies(Model model) {
    this.model = model;
  }

  void solve(PointBatch points) {
    for (int i = 0; i < points.size(); i++) {
      equilibria[i] = null;
      reasons[i] = Reason.NO_STEADY_STATE;
      try {
        if (model == Model.TEXTBOOK || SteadyState.of(points, i).exists()) {
          Equilibrium found = solver.solve(model, points, i);
          equilibria[i] = found;
          reasons[i] =
              found.determinacy() == Determinacy.DETERMINATE ? Reason.NONE : Reason.INDETERMINATE;
        }
      } catch (NoSolutionException e) {
        reasons[i] = e.reason();
      }
    }
  }

  Reason whyMissing(int point) {
    return reasons[point] == Reason.NONE ? Reason.OVERFLOW : reasons[point];
  }

  double determinacy(int point) {
    Equilibrium equilibrium = equilibria[point];
    return equilibrium == null ? Double.NaN : equilibrium.determinacy().ordinal();
  }

  double peak(int point, Shock shock, Variable variable) {
    return reasons[point] == Reason.NONE ? find(point, shock, variable).value() : Double.NaN;
  }

  double peakQuarter(int point, Shock shock, Variable variable) {
    return reasons[point] == Reason.NONE
        ? (double) find(point, shock, variable).quarter()
        : Double.NaN;
  }

  private ImpulseResponse.Peak find(int point, Shock shock, Variable variable) {
    return Objects.requireNonNull(equilibria[point])
        .response(shock, shock.defaultSize(), variable)
        .peak();
  }
}
