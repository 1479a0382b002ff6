package org.fairprice.cli.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.cli.internal.chart.Spread;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.experiment.Responses;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Scale;
import org.fairprice.sweep.internal.table.Table;

/** The paper's model figures at a point, with their numbers in its units. */
record PaperFigures(Parameters point) {
  Exhibit responses(Shock shock, String title) {
    int quarters = 21;
    // The paper draws the shock first, and leaves out the interest rate.
    LinearEconomy economy = Economies.BUILT_IN.all().get(0);
    List<Drawing.Panel> drawn =
        Stream.concat(
                economy.level(economy.shocks().get(shock.ordinal())).stream(),
                EnumSet.range(Variable.INFLATION, Variable.OUTPUT).stream()
                    .map(variable -> economy.variable(variable.label())))
            .map(Responses::panel)
            .toList();
    Block table =
        ModelCommands.solve(
            "irf", point, Map.of("shock", shock.label(), "model", "fairness,textbook"));
    Table data = new Table().texts("model").counts("quarter");
    List<PaperCharts.Panel> panels = new ArrayList<>();
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      rows.add(new ArrayList<>(List.of(Model.values()[row / quarters].label(), row % quarters)));
    }
    for (Drawing.Panel panel : drawn) {
      data.numbers(
          panel.column().name()
              + (panel.column().unit().endsWith("per quarter") ? "_annual_pp" : "_percent"));
      double[] paths =
          IntStream.range(0, table.rows())
              .mapToDouble(table.cells(panel.column())::numberAtRow)
              .toArray();
      IntStream.range(0, paths.length)
          .forEach(row -> rows.get(row).add(panel.scale().shown().applyAsDouble(paths[row])));
      panels.add(
          new PaperCharts.Panel(
              panel.scale(),
              List.of(
                  Series.fromRest(
                      "Model with fairness", 0, Arrays.copyOf(paths, quarters), panel.scale()),
                  Series.fromRest(
                      "Textbook model",
                      0,
                      Arrays.copyOfRange(paths, quarters, paths.length),
                      panel.scale()))));
    }
    rows.forEach(data::addRow);
    String fairness =
        Exhibit.calibration(point, Output.named(shock.label() + "_output_peak").dependsOn());
    String textbook =
        Labels.values(List.of(Parameter.TEXTBOOK_EPSILON, Parameter.XI), point)
            .replace("textbook ", "");
    return new Exhibit(
        PaperCharts.overTime(panels, false, quarters - 1, PaperCharts.AFTER_SHOCK)
            .title(title)
            .caption(
                "Fairness: %s. Textbook: %s. pp: percentage points.".formatted(fairness, textbook)),
        data);
  }

  Exhibit longRun() {
    Table data =
        new Table().numbers("chi", "inflation_annual_percent", "markup", "employment_percent");
    double[] percent = IntStream.rangeClosed(-20, 40).mapToDouble(i -> i / 20.0).toArray();
    double[] rates = Arrays.stream(percent).map(rate -> rate / 100).toArray();
    Output markup = Output.named("markup");
    Output gain = Output.named("employment_gain");
    Evaluator evaluator = new Evaluator(List.of(markup, gain), Kernel.SCALAR);
    List<String> names = new ArrayList<>();
    List<Results> curves = new ArrayList<>();
    for (double chi : new double[] {0, 0.3, 0.7, 1}) {
      Parameters base = point.with(Parameter.CHI, chi);
      Results curve = evaluator.evaluate(base, Map.of(Parameter.INFLATION, rates));
      names.add(Labels.values(List.of(Parameter.CHI), base));
      curves.add(curve);
      for (int r = 0; r < rates.length; r++) {
        data.add(chi, percent[r], curve.value(markup, r), 100 * Math.expm1(curve.value(gain, r)));
      }
    }
    String calibration = Exhibit.calibration(point, List.of(Parameter.ETA));
    return new Exhibit(
        PaperCharts.longRun(
                names,
                rates,
                c -> Spread.of(curves.get(c).column(markup)),
                c -> Spread.of(curves.get(c).column(gain)))
            .caption("χ is the degree of acclimation to inflation. " + calibration + "."),
        data);
  }

  Exhibit passthrough(Targets targets) {
    Table data = new Table().counts("quarter").numbers("passthrough");
    List<PricePath.Quarter> path = PricePath.solve(point, 41);
    path.forEach(quarter -> data.add(quarter.quarter(), quarter.passthrough()));
    double[] passthrough = path.stream().mapToDouble(PricePath.Quarter::passthrough).toArray();
    Series model = Series.fromRest("Model", 0, passthrough, Scale.level(""));
    Series evidence =
        new Series(
            "Empirical targets",
            new double[] {0, targets.laterQuarter()},
            new double[] {targets.impact(), targets.later()});
    double shock = point.get(Parameter.COST_SHOCK);
    String size = shock == 0 ? "small" : Decimals.rounded(100 * Math.abs(shock), 6) + "%";
    String direction = shock < 0 ? "fall" : "rise";
    String calibration = Exhibit.calibration(point, List.of(Parameter.CHI, Parameter.INFLATION));
    return new Exhibit(
        PaperCharts.passthrough(model, evidence, new double[2])
            .title("Passthrough of a permanent %s %s in cost".formatted(size, direction))
            .caption("%s; %s demand.".formatted(calibration, point.demand().label())),
        data);
  }
}
