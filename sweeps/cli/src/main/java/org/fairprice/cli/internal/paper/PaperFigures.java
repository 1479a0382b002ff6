package org.fairprice.cli.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.Scale;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.cli.internal.model.LongRunCurves;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.table.Labels;

/** The paper's model figures at a point, with their numbers in its units. */
record PaperFigures(Parameters point) {
  Exhibit responses(Shock shock, String title) {
    int quarters = 21;
    Table data = new Table().texts("model").numbers("quarter");
    Scale.RESPONSES.forEach(
        variable ->
            data.numbers(
                variable.label() + (Scale.isRate(variable, shock) ? "_annual_pp" : "_percent")));
    List<PaperCharts.Panel> panels =
        Scale.RESPONSES.stream()
            .map(variable -> new PaperCharts.Panel(Scale.of(variable, shock), new ArrayList<>()))
            .toList();
    for (Model model : Model.values()) {
      Equilibrium economy = new EquilibriumSolver().solve(model, point);
      List<double[]> paths =
          Scale.RESPONSES.stream()
              .map(variable -> economy.response(shock, shock.defaultSize(), variable))
              .map(response -> IntStream.range(0, quarters).mapToDouble(response::at).toArray())
              .toList();
      for (int v = 0; v < panels.size(); v++) {
        String name = model == Model.FAIRNESS ? "Model with fairness" : "Textbook model";
        panels.get(v).lines().add(panels.get(v).scale().line(name, paths.get(v)));
      }
      for (int t = 0; t < quarters; t++) {
        List<Object> row = new ArrayList<>(List.of(model.label(), t));
        for (int v = 0; v < panels.size(); v++) {
          row.add(panels.get(v).scale().shown().applyAsDouble(paths.get(v)[t]));
        }
        data.addRow(row);
      }
    }
    String caption =
        "Fairness: "
            + Exhibit.calibration(point, Output.named(shock.label() + "_output_peak").dependsOn())
            + ". Textbook: "
            + Labels.values(List.of(Parameter.TEXTBOOK_EPSILON, Parameter.XI), point)
                .replace("textbook ", "")
            + ". pp: percentage points.";
    return new Exhibit(
        PaperCharts.overTime(panels, quarters - 1, PaperCharts.AFTER_SHOCK)
            .title(title)
            .legend()
            .caption(caption),
        data);
  }

  Exhibit longRun() {
    Table data =
        new Table().numbers("chi", "inflation_annual_percent", "markup", "employment_percent");
    double[] percent = IntStream.rangeClosed(-20, 40).mapToDouble(i -> i / 20.0).toArray();
    double[] rates = Arrays.stream(percent).map(rate -> rate / 100).toArray();
    List<Parameters> curves =
        Stream.of(0.0, 0.3, 0.7, 1.0).map(chi -> point.with(Parameter.CHI, chi)).toList();
    for (Parameters curve : curves) {
      List<double[]> values = LongRunCurves.values(curve, rates);
      IntStream.range(0, rates.length)
          .forEach(
              i ->
                  data.add(
                      curve.get(Parameter.CHI), percent[i], values.get(0)[i], values.get(1)[i]));
    }
    return new Exhibit(
        LongRunCurves.draw(curves, curve -> Labels.values(List.of(Parameter.CHI), curve), rates)
            .caption(
                "χ is the degree of acclimation to inflation. "
                    + Exhibit.calibration(point, List.of(Parameter.ETA))
                    + "."),
        data);
  }

  Exhibit passthrough(Targets targets) {
    Table data = new Table().numbers("quarter", "passthrough");
    List<PricePath.Quarter> path = PricePath.solve(point, 41);
    path.forEach(quarter -> data.add(quarter.quarter(), quarter.passthrough()));
    Series model =
        Scale.level("")
            .line("Model", path.stream().mapToDouble(PricePath.Quarter::passthrough).toArray());
    Series evidence =
        new Series(
            "Empirical targets",
            new double[] {0, targets.laterQuarter()},
            new double[] {targets.impact(), targets.later()});
    double shock = point.get(Parameter.COST_SHOCK);
    return new Exhibit(
        PaperCharts.passthrough(model, evidence, new double[2])
            .title(
                "Passthrough of a permanent "
                    + (shock == 0 ? "small" : Decimals.rounded(100 * Math.abs(shock), 6) + "%")
                    + (shock < 0 ? " fall" : " rise")
                    + " in cost")
            .legend()
            .caption(
                Exhibit.calibration(point, List.of(Parameter.CHI, Parameter.INFLATION))
                    + "; "
                    + point.demand().label()
                    + " demand."),
        data);
  }
}
