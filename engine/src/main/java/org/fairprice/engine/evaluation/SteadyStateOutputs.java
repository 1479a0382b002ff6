package org.fairprice.engine.evaluation;

import static org.fairprice.engine.Parameter.CHI;

import java.util.List;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;
import org.fairprice.engine.WelfarePart;
import org.fairprice.engine.internal.numerics.Elementary;
import org.fairprice.engine.steadystate.SteadyState;

/** The steady state, and the slopes of the Phillips curves there. */
final class SteadyStateOutputs implements Output.Source {
  static final Output.Source SOURCE = new SteadyStateOutputs();

  static final List<Output> ALL =
      List.of(
          output(
              "markup",
              "ratio",
              "Steady-state price over marginal cost",
              Inputs.MARKUP,
              (b, i) -> b.steady()[i].markup()),
          output(
              "lambda1",
              "dimensionless",
              "Weight of employment today in the short-run Phillips curve",
              Inputs.SLOPE,
              (b, i) -> b.steady()[i].lambda1()),
          output(
              "lambda2",
              "dimensionless",
              "Weight of employment next quarter in that curve",
              Inputs.SLOPE,
              (b, i) -> b.steady()[i].lambda2()),
          output(
              "short_run_slope",
              "quarterly inflation per log employment",
              "Slope of the short-run Phillips curve",
              Inputs.SLOPE,
              (b, i) -> b.steady()[i].shortRunSlope()),
          output(
              "long_run_slope",
              "quarterly inflation per log employment",
              "Slope of the long-run Phillips curve",
              Inputs.SLOPE.and(CHI),
              (b, i) -> b.steady()[i].longRunSlope()),
          output(
              "employment_gain",
              "log difference",
              "Steady-state employment against zero inflation",
              Inputs.SLOPE,
              (b, i) -> b.steady()[i].employmentGain()),
          output(
              "perceived_markup",
              "ratio",
              "Steady-state markup that customers perceive",
              Inputs.PERCEPTION,
              (b, i) -> b.steady()[i].perceivedMarkup()),
          output(
              "fairness",
              "index",
              "Steady-state fairness; 1 at zero inflation",
              Inputs.PERCEPTION,
              (b, i) -> b.steady()[i].fairness()),
          output(
              "welfare_gain",
              "share of consumption",
              "Steady-state welfare against zero inflation",
              Inputs.SLOPE.and(Parameter.ALPHA, Parameter.NU),
              (b, i) ->
                  Elementary.expm1(
                      b.steady()[i].utilityGain(
                          b.points.get(i, Parameter.ALPHA), b.points.get(i, Parameter.NU)))),
          welfare(WelfarePart.FAIRNESS, Inputs.PERCEPTION),
          welfare(WelfarePart.CONSUMPTION, Inputs.SLOPE.and(Parameter.ALPHA)),
          welfare(WelfarePart.LABOUR, Inputs.SLOPE.and(Parameter.ALPHA, Parameter.NU)));

  private SteadyStateOutputs() {}

  private static Output welfare(WelfarePart part, Inputs inputs) {
    // Adding zero keeps a part that does not move from printing as −0.
    return output(
        "welfare_gain_" + part.label(),
        "log of consumption",
        "Part of ln(1 + welfare_gain) due to " + part.label(),
        inputs,
        (b, i) ->
            b.steady()[i].utilityGain(
                    part, b.points.get(i, Parameter.ALPHA), b.points.get(i, Parameter.NU))
                + 0.0);
  }

  private static Output output(
      String name, String unit, String description, Inputs inputs, Output.Formula formula) {
    return new Output(new Output.Label(name, unit, description), inputs, SOURCE, formula);
  }

  @Override
  public Reason whyMissing(Workbench bench, int point) {
    return bench.steady()[point].whyMissing();
  }

  @Override
  public void explain(Parameters point) {
    SteadyState.of(point).require();
  }
}
