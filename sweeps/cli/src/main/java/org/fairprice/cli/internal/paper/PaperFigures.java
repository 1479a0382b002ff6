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
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.calibration.Calibration;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.ImpulseResponse;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.internal.Decimals;

/**
 * The numbers in the paper's model figures, in its units, and a map of where the derived demand has
 * a path.
 */
final class PaperFigures {
  private static final Parameters PAPER = Parameters.defaults();
  private static final String CALIBRATION = "θ = 9, γ = 0.8, ε = 2.23, δ = 0.99";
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
    all.put("derived_demand_stability", PaperFigures::stability);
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
        PaperCharts.responses(panels, quarters.length - 1).title(title).legend().caption(caption),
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
        PaperCharts.passthrough(model, targets)
            .title("Passthrough of a permanent 1% rise in cost")
            .legend()
            .caption(CALIBRATION + "; published demand."),
        data);
  }

  private static Result stability() {

    Table data = new Table().numbers("theta", "highest_stable_epsilon");
    double[] thetas = IntStream.rangeClosed(1, 400).mapToDouble(i -> i / 20.0).toArray();
    double[] edge = Arrays.stream(thetas).map(theta -> stabilityEdge(theta, 1, 8)).toArray();
    IntStream.range(0, thetas.length).forEach(i -> data.add(thetas[i], edge[i]));
    Parameters refit = Calibration.fit(Targets.PAPER, PAPER.with(Demand.DERIVED)).parameters();
    return new Result(
        PaperCharts.stability(
                new Series("Boundary", thetas, edge),
                marker("The paper's calibration", PAPER),
                marker("Recalibrated to the same targets", refit))
            .title("Where a stable price path exists under the derived demand")
            .legend()
            .caption(
                "γ = 0.8, δ = 0.99, zero inflation, small shocks. The recalibrated point has γ = 0.79."),
        data);
  }

  /** The ε at which the saddle path is lost, by bisection; NaN if it lasts up to {@code high}. */
  private static double stabilityEdge(double theta, double low, double high) {
    Parameters base = PAPER.with(Demand.DERIVED).with(Parameter.THETA, theta);
    UnivariateFunction unstable =
        epsilon ->
            Double.isNaN(
                    PathSolver.persistence(PointBatch.of(base.with(Parameter.EPSILON, epsilon)), 0))
                ? 1
                : -1;
    return unstable.value(high) < 0
        ? Double.NaN
        : new BisectionSolver(1e-12).solve(100, unstable, Math.nextUp(low), high);
  }

  private static Series marker(String name, Parameters point) {
    return Series.point(name, point.get(Parameter.THETA), point.get(Parameter.EPSILON));
  }
}
