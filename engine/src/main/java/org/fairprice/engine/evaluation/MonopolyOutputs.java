package org.fairprice.engine.evaluation;

import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.THETA;

import java.util.List;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.evaluation.Output.Label;
import org.fairprice.internal.economy.Inputs;

/** The static monopoly with linear fairness and acclimated customers, in closed form. */
final class MonopolyOutputs {
  static final List<Output> ALL =
      List.of(
          new Label("monopoly_passthrough", "fraction", "Passthrough of the acclimated monopoly")
              .computed(Inputs.MONOPOLY, Source.CLOSED_FORM, (b, i) -> passthrough(b.points, i)),
          new Label("monopoly_markup", "ratio", "Markup of the acclimated monopoly")
              .computed(Inputs.MONOPOLY, Source.CLOSED_FORM, (b, i) -> markup(b.points, i)),
          new Label("observable_cost_markup", "ratio", "Markup of the monopoly whose cost is seen")
              .computed(
                  Inputs.of(THETA, EPSILON),
                  Source.CLOSED_FORM,
                  (b, i) -> observableMarkup(b.points, i)));

  private MonopolyOutputs() {}

  /** φ where customers perceive the markup μ, and fairness is 1. */
  private static double phi(PointBatch points, int i) {
    double epsilon = points.get(i, EPSILON);
    return points.get(i, THETA) * (epsilon / (epsilon - 1));
  }

  private static double markup(PointBatch points, int i) {
    return 1 + 1 / ((points.get(i, EPSILON) - 1) * (1 + points.get(i, GAMMA) * phi(points, i)));
  }

  private static double passthrough(PointBatch points, int i) {
    double gamma = points.get(i, GAMMA);
    double epsilon = points.get(i, EPSILON);
    double phi = phi(points, i);
    double response = gamma * phi;
    return 1
        / (1
            + response / (1 + response) * gamma * (1 + phi) / (epsilon + (epsilon - 1) * response));
  }

  /** Here 1 + φ = (1 + θμ)/F, which makes the condition on the markup linear. */
  private static double observableMarkup(PointBatch points, int i) {
    double epsilon = points.get(i, EPSILON);
    return epsilon / (epsilon - 1) / (1 + 1 / ((epsilon - 1) / points.get(i, THETA) + epsilon));
  }
}
