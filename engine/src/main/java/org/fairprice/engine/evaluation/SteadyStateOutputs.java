package org.fairprice.engine.evaluation;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.NU;

import java.util.List;
import org.fairprice.engine.WelfarePart;
import org.fairprice.engine.evaluation.Output.Label;
import org.fairprice.engine.internal.numerics.Elementary;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.internal.economy.Inputs;

/** The steady state, and the slopes of the Phillips curves there. */
final class SteadyStateOutputs {
  private static final Source STEADY =
      new Source((b, i) -> b.steady()[i].whyMissing(), point -> SteadyState.of(point).require(), 0);
  private static final String SLOPE_UNIT = "quarterly inflation per log employment";

  static final List<Output> ALL =
      List.of(
          new Label("markup", "ratio", "Steady-state price over marginal cost")
              .computed(Inputs.MARKUP, STEADY, (b, i) -> b.steady()[i].markup()),
          new Label(
                  "lambda1",
                  "dimensionless",
                  "Weight of employment today in the short-run Phillips curve")
              .computed(Inputs.SLOPE, STEADY, (b, i) -> b.steady()[i].lambda1()),
          new Label("lambda2", "dimensionless", "Weight of employment next quarter in that curve")
              .computed(Inputs.SLOPE, STEADY, (b, i) -> b.steady()[i].lambda2()),
          new Label("short_run_slope", SLOPE_UNIT, "Slope of the short-run Phillips curve")
              .computed(Inputs.SLOPE, STEADY, (b, i) -> b.steady()[i].shortRunSlope()),
          new Label("long_run_slope", SLOPE_UNIT, "Slope of the long-run Phillips curve")
              .computed(Inputs.SLOPE.and(CHI), STEADY, (b, i) -> b.steady()[i].longRunSlope()),
          new Label("textbook_slope", SLOPE_UNIT, "Slope of the textbook Phillips curve")
              .computed(
                  Inputs.CALVO,
                  Source.CLOSED_FORM,
                  (b, i) -> EquilibriumSolver.textbookSlope(b.points, i)),
          new Label(
                  "employment_gain",
                  "log difference",
                  "Steady-state employment against zero inflation")
              .computed(Inputs.SLOPE, STEADY, (b, i) -> b.steady()[i].employmentGain()),
          new Label("perceived_markup", "ratio", "Steady-state markup that customers perceive")
              .computed(Inputs.PERCEPTION, STEADY, (b, i) -> b.steady()[i].perceivedMarkup()),
          new Label("fairness", "index", "Steady-state fairness; 1 at zero inflation")
              .computed(Inputs.PERCEPTION, STEADY, (b, i) -> b.steady()[i].fairness()),
          new Label(
                  "welfare_gain",
                  "share of consumption",
                  "Steady-state welfare against zero inflation")
              .computed(Inputs.SLOPE.and(ALPHA, NU), STEADY, SteadyStateOutputs::welfareGain),
          welfare(WelfarePart.FAIRNESS, Inputs.PERCEPTION),
          welfare(WelfarePart.CONSUMPTION, Inputs.SLOPE.and(ALPHA)),
          welfare(WelfarePart.LABOUR, Inputs.SLOPE.and(ALPHA, NU)));

  private SteadyStateOutputs() {}

  private static Output welfare(WelfarePart part, Inputs inputs) {
    // Adding zero keeps a part that does not move from printing as −0.
    return new Label(
            "welfare_gain_" + part.label(),
            "log of consumption",
            "Part of ln(1 + welfare_gain) due to " + part.label())
        .computed(
            inputs,
            STEADY,
            (b, i) ->
                b.steady()[i].utilityGain(part, b.points.get(i, ALPHA), b.points.get(i, NU)) + 0.0);
  }

  private static double welfareGain(Workbench b, int i) {
    return Elementary.expm1(b.steady()[i].utilityGain(b.points.get(i, ALPHA), b.points.get(i, NU)));
  }
}
