package org.fairprice.cli.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.ImpulseResponse;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.internal.Decimals;

/**
 * The numbers in the paper's model figures, in its units, and those of {@link OwnDemandFigures}.
 */
final class PaperFigures {
  private static final Parameters PAPER = Parameters.defaults();
  static final String CALIBRATION = "θ = 9, γ = 0.8, ε = 2.23, δ = 0.99";
  private static final List<Variable> PANELS =
      List.of(
          Variable.SHOCK_LEVEL,
          Variable.INFLATION,
          Variable.PERCEIVED_MARKUP,
          Variable.MARKUP,
          Variable.EMPLOYMENT,
          Variable.OUTPUT);

  /** A figure and the numbers in it. */
  record Result(Figure figure, Table data) {}

  private PaperFigures() {}

  /** By file name. */
  static Map<String, Supplier<Result>> all() {
    Map<String, Supplier<Result>> all = new LinkedHashMap<>();
    all.put("monetary_shock", () -> responses(Shock.MONETARY, "An expansionary monetary shock"));
    all.put("technology_shock", () -> responses(Shock.TECHNOLOGY, "A positive technology shock"));
    all.put("long_run_phillips_curves", PaperFigures::longRun);
    all.put("passthrough_path", PaperFigures::passthrough);
    all.put("derived_demand_stability", OwnDemandFigures::stability);
    all.put("sales_cycle", OwnDemandFigures::salesCycle);
    return all;
  }

  private static Result responses(Shock shock, String title) {
    double[] quarters = IntStream.rangeClosed(0, 20).asDoubleStream().toArray();
    Table data = new Table().texts("model").numbers("quarter");
    List<PaperCharts.Panel> panels = new ArrayList<>();
    Map<Model, List<double[]>> series = new EnumMap<>(Model.class);
    for (Variable variable : PANELS) {
      boolean isRate =
          variable == Variable.INFLATION
              || (variable == Variable.SHOCK_LEVEL && shock == Shock.MONETARY);
      data.numbers(variable.label() + (isRate ? "_annual_pp" : "_percent"));
      List<Series> lines = new ArrayList<>();
      for (Model model : Model.values()) {
        ImpulseResponse response =
            new EquilibriumSolver()
                .solve(model, PAPER)
                .response(shock, shock.defaultSize(), variable);
        double[] values =
            Arrays.stream(quarters)
                .map(t -> (isRate ? 400 : 100) * response.at((long) t))
                .toArray();
        lines.add(
            new Series(
                model == Model.FAIRNESS ? "Model with fairness" : "Textbook model",
                quarters,
                values));
        series.computeIfAbsent(model, m -> new ArrayList<>()).add(values);
      }
      panels.add(
          new PaperCharts.Panel(
              panelTitle(variable, shock),
              isRate ? "pp, annualised" : "% from steady state",
              lines));
    }
    series.forEach(
        (model, columns) ->
            IntStream.range(0, quarters.length)
                .forEach(
                    t ->
                        data.addRow(
                            Stream.concat(
                                    Stream.of(model.label(), t),
                                    columns.stream().map(column -> column[t]))
                                .toList())));
    String caption =
        "Fairness: " + CALIBRATION + ". Textbook: ε = 3, ξ = 0.67. pp: percentage points.";
    return new Result(
        PaperCharts.overTime(panels, quarters.length - 1, PaperCharts.AFTER_SHOCK)
            .title(title)
            .legend()
            .caption(caption),
        data);
  }

  private static String panelTitle(Variable variable, Shock shock) {
    if (variable == Variable.SHOCK_LEVEL) {
      return shock == Shock.MONETARY ? "Exogenous part of the interest rate" : "Technology";
    }
    return variable.name().charAt(0) + variable.label().substring(1).replace('_', ' ');
  }

  private static Result longRun() {
    Table data =
        new Table().numbers("chi", "inflation_annual_percent", "markup", "employment_percent");
    List<Series> markup = new ArrayList<>();
    List<Series> employment = new ArrayList<>();
    double[] percent = IntStream.rangeClosed(-20, 40).mapToDouble(i -> i / 20.0).toArray();
    for (double chi : new double[] {0, 0.3, 0.7, 1}) {
      List<SteadyState> states =
          Arrays.stream(percent)
              .mapToObj(
                  rate ->
                      SteadyState.of(
                          PAPER.with(Parameter.CHI, chi).with(Parameter.INFLATION, rate / 100)))
              .toList();
      double[] markups = states.stream().mapToDouble(SteadyState::markup).toArray();
      double[] gains =
          states.stream().mapToDouble(state -> 100 * Math.expm1(state.employmentGain())).toArray();
      markup.add(new Series("χ = " + Decimals.exact(chi), markups, percent));
      employment.add(new Series("χ = " + Decimals.exact(chi), gains, percent));
      IntStream.range(0, percent.length)
          .forEach(i -> data.add(chi, percent[i], markups[i], gains[i]));
    }
    return new Result(
        PaperCharts.longRun(markup, employment)
            .title("Long-run Phillips curves")
            .legend()
            .caption("χ is the degree of acclimation to inflation. " + CALIBRATION + "."),
        data);
  }

  private static Result passthrough() {
    Table data = new Table().numbers("quarter", "passthrough");
    List<PricePath.Quarter> path = PricePath.solve(PAPER, 41);
    path.forEach(quarter -> data.add(quarter.quarter(), quarter.passthrough()));
    Series model =
        new Series(
            "Model",
            path.stream().mapToDouble(PricePath.Quarter::quarter).toArray(),
            path.stream().mapToDouble(PricePath.Quarter::passthrough).toArray());
    Series targets =
        new Series(
            "Empirical targets",
            new double[] {0, Targets.PAPER.laterQuarter()},
            new double[] {Targets.PAPER.impact(), Targets.PAPER.later()});
    return new Result(
        PaperCharts.passthrough(model, targets, new double[2])
            .title("Passthrough of a permanent 1% rise in cost")
            .legend()
            .caption(CALIBRATION + "; published demand."),
        data);
  }
}
