package org.fairprice.engine.evaluation;

import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.THETA;

import java.util.List;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.monopoly.FairnessFunction;
import org.fairprice.engine.monopoly.Monopoly;
import org.fairprice.engine.monopoly.Regime;

/**
 * The static monopoly with linear fairness and acclimated customers, which always has a solution.
 */
final class MonopolyOutputs {
  static final List<Output> ALL =
      List.of(
          new Output(
              new Output.Label(
                  "monopoly_passthrough", "fraction", "Passthrough of the acclimated monopoly"),
              Inputs.MONOPOLY,
              ClosedForm.SOURCE,
              (b, i) -> outcome(b.points, i, Regime.SUBPROPORTIONAL).passthrough()),
          new Output(
              new Output.Label("monopoly_markup", "ratio", "Markup of the acclimated monopoly"),
              Inputs.MONOPOLY,
              ClosedForm.SOURCE,
              (b, i) -> outcome(b.points, i, Regime.SUBPROPORTIONAL).markup()),
          new Output(
              new Output.Label(
                  "observable_cost_markup", "ratio", "Markup of the monopoly whose cost is seen"),
              Inputs.of(THETA, EPSILON),
              ClosedForm.SOURCE,
              (b, i) -> outcome(b.points, i, Regime.OBSERVABLE).markup()));

  private MonopolyOutputs() {}

  private static Monopoly.Outcome outcome(PointBatch points, int i, Regime regime) {
    double epsilon = points.get(i, EPSILON);
    FairnessFunction fairness = FairnessFunction.linear(points.get(i, THETA), epsilon);
    return Monopoly.of(fairness, points.get(i, GAMMA), epsilon).acclimated(regime, 1);
  }
}
