package org.fairprice.cli;

import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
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
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.util.ShapeUtils;

/** The paper's model figures in its units, and a map of where the derived demand has a path. */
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

  private static NumberAxis quarterAxis(int last) {
    NumberAxis axis = Theme.axis("Quarters after the shock");
    axis.setRange(-0.3, last + 0.3);
    axis.setTickUnit(new NumberTickUnit(4));
    return axis;
  }

  private static Result responses(Shock shock, String title) {
    double[] quarters = IntStream.rangeClosed(0, 20).asDoubleStream().toArray();
    Table data = new Table().texts("model").numbers("quarter");
    List<JFreeChart> panels = new ArrayList<>();
    Map<Model, List<double[]>> series = new EnumMap<>(Model.class);
    for (Variable variable : PANELS) {
      boolean isRate =
          variable == Variable.INFLATION
              || (variable == Variable.SHOCK_LEVEL && shock == Shock.MONETARY);
      data.numbers(variable.label() + (isRate ? "_annual_pp" : "_percent"));
      NumberAxis y = Theme.axis(isRate ? "pp, annualised" : "% from steady state");
      y.setAutoRangeIncludesZero(true);
      y.setAutoRangeStickyZero(false);
      LineChart chart = new LineChart(quarterAxis(20), y);
      chart.plot().setRangeZeroBaselineVisible(true);
      for (Model model : Model.values()) {
        ImpulseResponse response =
            new EquilibriumSolver()
                .solve(model, PAPER)
                .response(shock, shock.defaultSize(), variable);
        double[] values =
            Arrays.stream(quarters)
                .map(t -> (isRate ? 400 : 100) * response.at((long) t))
                .toArray();
        chart.line(
            model == Model.FAIRNESS ? "Model with fairness" : "Textbook model", quarters, values);
        series.computeIfAbsent(model, m -> new ArrayList<>()).add(values);
      }
      panels.add(chart.chart(panelTitle(variable, shock)));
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
    return new Result(new Figure(panels, 2, 340, 215).title(title).legend().caption(caption), data);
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
    LineChart markup =
        new LineChart(
            Theme.axis("Markup (price over marginal cost)"), Theme.axis("Inflation (% a year)"));
    LineChart employment =
        new LineChart(
            Theme.axis("Employment (% from zero inflation)"), Theme.axis("Inflation (% a year)"));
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
      markup.line("χ = " + Decimals.exact(chi), markups, percent);
      employment.line("χ = " + Decimals.exact(chi), gains, percent);
      IntStream.range(0, percent.length)
          .forEach(i -> data.add(chi, percent[i], markups[i], gains[i]));
    }
    return new Result(
        new Figure(List.of(markup.chart(""), employment.chart("")), 2, 360, 320)
            .title("Long-run Phillips curves")
            .legend()
            .caption("χ is the degree of acclimation to inflation. " + CALIBRATION + "."),
        data);
  }

  private static Result passthrough() {
    Table data = new Table().numbers("quarter", "passthrough");
    List<PricePath.Quarter> path = PricePath.solve(PAPER, 41);
    path.forEach(quarter -> data.add(quarter.quarter(), quarter.passthrough()));
    NumberAxis y = Theme.axis("Passthrough (% price rise per 1% cost rise)");
    y.setRange(0, 1);
    LineChart chart =
        new LineChart(quarterAxis(40), y)
            .line(
                "Model",
                path.stream().mapToDouble(PricePath.Quarter::quarter).toArray(),
                path.stream().mapToDouble(PricePath.Quarter::passthrough).toArray())
            .markers(
                "Empirical targets",
                new double[] {0, Targets.PAPER.laterQuarter()},
                new double[] {Targets.PAPER.impact(), Targets.PAPER.later()},
                Theme.colour(1),
                LineChart.dot(4.5));
    chart.plot().getDomainAxis().setRange(-1, 41);
    return new Result(
        new Figure(List.of(chart.chart("")), 1, 600, 360)
            .title("Passthrough of a permanent 1% rise in cost")
            .legend()
            .caption(CALIBRATION + "; published demand."),
        data);
  }

  private static Result stability() {
    double lowest = 1;
    double highest = 4;
    Table data = new Table().numbers("theta", "highest_stable_epsilon");
    double[] thetas = IntStream.rangeClosed(1, 400).mapToDouble(i -> i / 20.0).toArray();
    double[] edge =
        Arrays.stream(thetas).map(theta -> stabilityEdge(theta, lowest, 2 * highest)).toArray();
    IntStream.range(0, thetas.length).forEach(i -> data.add(thetas[i], edge[i]));
    Parameters refit = Calibration.fit(Targets.PAPER, PAPER.with(Demand.DERIVED)).parameters();
    LineChart chart =
        new LineChart(
                Theme.axis("Concern for fairness, θ"), Theme.axis("Elasticity of substitution, ε"))
            .line("Boundary", thetas, edge)
            .markers(
                "The paper's calibration",
                new double[] {PAPER.get(Parameter.THETA)},
                new double[] {PAPER.get(Parameter.EPSILON)},
                Theme.colour(1),
                LineChart.dot(4))
            .markers(
                "Recalibrated to the same targets",
                new double[] {refit.get(Parameter.THETA)},
                new double[] {refit.get(Parameter.EPSILON)},
                Theme.INK,
                ShapeUtils.createDiamond(5));
    XYPlot plot = chart.plot();
    plot.getDomainAxis().setRange(0, 20);
    plot.getRangeAxis().setRange(lowest, highest);
    DoubleStream along =
        IntStream.range(0, thetas.length)
            .boxed()
            .flatMapToDouble(
                i -> DoubleStream.of(thetas[i], Double.isNaN(edge[i]) ? 2 * highest : edge[i]));
    double[] region =
        DoubleStream.concat(DoubleStream.of(20, lowest, 0, lowest, 0, 2 * highest), along)
            .toArray();
    plot.getRenderer()
        .addAnnotation(
            new XYPolygonAnnotation(region, null, null, new Color(0xd3e8f5)), Layer.BACKGROUND);
    label(plot, "A stable path exists", 10, 1.5);
    label(plot, "No stable path: alternating prices earn more", 11.5, 3.1);
    return new Result(
        new Figure(List.of(chart.chart("")), 1, 620, 400)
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

  private static void label(XYPlot plot, String text, double x, double y) {
    XYTextAnnotation label = new XYTextAnnotation(text, x, y);
    label.setFont(Theme.TEXT.deriveFont(Font.BOLD));
    label.setPaint(Theme.INK);
    plot.addAnnotation(label);
  }
}
