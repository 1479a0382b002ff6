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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Status;
import org.fairprice.engine.calibration.Calibration;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.engine.internal.Decimals;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.ImpulseResponse;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PathResults;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.sweep.internal.query.Slice;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYPointerAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.ui.TextAnchor;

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
    Table data = new Table().numbers("theta", "epsilon").texts("status");
    List<Slice.Point> cells = new ArrayList<>();
    PathSolver solver = new PathSolver(Kernel.SCALAR);
    PathResults results = new PathResults(1, 0);
    for (int i = 1; i <= 80; i++) {
      for (int j = 55; j <= 200; j++) {
        // At a zero shock the verdict rests on the roots alone.
        solver.solve(
            PointBatch.of(
                PAPER
                    .with(Demand.DERIVED)
                    .with(Parameter.COST_SHOCK, 0)
                    .with(Parameter.THETA, i / 4.0)
                    .with(Parameter.EPSILON, j / 50.0)),
            results);
        data.add(i / 4.0, j / 50.0, results.status(0).label());
        cells.add(new Slice.Point(i / 4.0, j / 50.0, results.status(0) == Status.OK ? 0 : 1));
      }
    }
    JFreeChart chart =
        HeatMap.chart(
            cells,
            Theme.axis("Concern for fairness, θ"),
            Theme.axis("Elasticity of substitution, ε"),
            List.of("A stable path exists", "No saddle path: alternating prices earn more"),
            "");
    point(chart, "The paper's calibration", PAPER, -Math.PI / 3, TextAnchor.BOTTOM_LEFT);
    point(
        chart,
        "Recalibrated to the same targets",
        Calibration.fit(Targets.PAPER, PAPER.with(Demand.DERIVED)).parameters(),
        2 * Math.PI / 3,
        TextAnchor.TOP_CENTER);
    return new Result(
        new Figure(List.of(chart), 1, 620, 420)
            .title("Where a stable price path exists under the derived demand")
            .legend()
            .caption(
                "γ = 0.8, δ = 0.99, zero inflation, small shocks. The recalibrated point has γ = 0.79."),
        data);
  }

  private static void point(
      JFreeChart chart, String label, Parameters at, double angle, TextAnchor anchor) {
    XYPointerAnnotation pointer =
        new XYPointerAnnotation(label, at.get(Parameter.THETA), at.get(Parameter.EPSILON), angle);
    pointer.setFont(Theme.TEXT.deriveFont(Font.BOLD));
    pointer.setPaint(Color.WHITE);
    pointer.setArrowPaint(Color.WHITE);
    pointer.setTipRadius(0);
    pointer.setBaseRadius(36);
    pointer.setArrowLength(8);
    pointer.setTextAnchor(anchor);
    chart.getXYPlot().addAnnotation(pointer);
  }
}
