package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.calibration.Curve;
import org.fairprice.engine.calibration.CurveFit;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.input.CurveTable;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.TextStyle;

/** {@code fairprice calibrate --curve}. */
final class CurveCalibration {
  static final Setting FILE =
      new Setting(
          "curve", "FILE", "Fit a table with the columns quarter, passthrough and, if known, se.");
  static final Setting OUTPUTS =
      new Setting(
          Setting.OUTPUTS.name(),
          "A,B",
          "With --curve: outputs at the fit, each with its standard error.");
  static final Setting PLOT =
      new Setting(Setting.PLOT.name(), "FILE", "With --curve: draw the data and the fitted path.");

  /** Past this ratio of θ's standard error to θ, simulated intervals begin to miss too often. */
  private static final double ROUGH = 0.3;

  private CurveCalibration() {}

  static int run(Settings settings, Console console) throws IOException {
    TextStyle style = Flags.style(settings);
    Optional<PictureFile> picture = Flags.picture(settings, PLOT, FILE);
    List<Output> asked = settings.has(OUTPUTS) ? settings.outputs() : List.of();
    List<Output> outputs = asked.stream().filter(output -> output.categories().isEmpty()).toList();
    if (outputs.size() < asked.size()) {
      console
          .err()
          .println("Warning: verdicts and reasons are left out; they have no standard error.");
    }
    double markup =
        Flags.number(settings, TargetRows.MARKUP, Targets.MARKUP_RANGE)
            .orElse(Targets.PAPER.markup());
    Parameters base = settings.point();
    Coherence.warn(
        List.of(Parameter.TARGET_MARKUP, Parameter.TARGET_IMPACT, Parameter.TARGET_SHOCK),
        base,
        outputs,
        console.err()::println);
    Curve curve =
        CurveTable.read(
            settings.file(FILE).orElseThrow(),
            settings.expectation(CurveTable.COLUMNS).columns(),
            settings.dialect(),
            console.err()::println);
    CurveFit fit = CurveFit.of(curve, markup, base);
    if (picture.isPresent()) {
      picture.get().write(() -> draw(curve, fit, markup));
    }
    // Every output's standard error needs the same five points.
    Evaluator evaluator = new Evaluator(outputs, Kernel.SCALAR);
    Map<Parameters, Results> known = new HashMap<>();
    Function<Parameters, Results> solved =
        point -> known.computeIfAbsent(point, p -> evaluator.evaluate(PointBatch.of(p)));
    table(fit, outputs, solved).print(style, console.printer());
    console.out().flush();
    judge(curve, fit, markup).forEach(console.err()::println);
    SolveCommand.requireValues(solved.apply(fit.parameters()), fit.parameters());
    return ExitStatus.DONE;
  }

  private static Table table(
      CurveFit fit, List<Output> outputs, Function<Parameters, Results> solved) {
    Map<String, Double> cells = new LinkedHashMap<>();
    Calibrator.FOUND.forEach(
        parameter -> cells.put(parameter.label(), fit.estimate(parameter).value()));
    Calibrator.FOUND.forEach(
        parameter -> cells.put(parameter.label() + "_se", fit.estimate(parameter).se()));
    cells.put("chi_square", fit.chiSquare());
    for (Output output : outputs) {
      CurveFit.Estimate estimate = fit.estimate(point -> solved.apply(point).value(output, 0));
      cells.put(output.name(), estimate.value());
      // A count moves in steps, so its slope says nothing of its spread.
      cells.put(output.name() + "_se", Column.of(output).isCount() ? Double.NaN : estimate.se());
    }
    Table table = new Table().numbers(cells.keySet().toArray(String[]::new));
    table.addRow(List.copyOf(cells.values()));
    return table;
  }

  private static List<String> judge(Curve curve, CurveFit fit, double markup) {
    List<String> remarks = new ArrayList<>();
    remarks.add(
        curve.points().size()
            + " points, with the markup held at "
            + Decimals.exact(markup)
            + ". "
            + (curve.isWeighted()
                ? "Standard errors take the points as independent."
                : "With no se column, standard errors come from the residuals; for a 95% interval, use Student's t with "
                    + fit.degreesOfFreedom()
                    + " degrees of freedom."));
    if (fit.pValue() < 0.01) {
      remarks.add(
          "Warning: the model misses these data by more than their errors allow (p < 0.01), so its standard errors are too small.");
    }
    CurveFit.Estimate theta = fit.estimate(Parameter.THETA);
    CurveFit.Estimate gamma = fit.estimate(Parameter.GAMMA);
    if (theta.se() > ROUGH * theta.value()
        || 2 * gamma.se() > Math.min(gamma.value(), 1 - gamma.value())) {
      remarks.add(
          "Warning: the data leave theta and gamma loose, or gamma near a boundary, so the standard errors are only a rough guide.");
    }
    return remarks;
  }

  private static Figure draw(Curve curve, CurveFit fit, double markup) {
    List<Curve.Point> points = curve.points();
    List<PricePath.Quarter> path = fit.path(points.get(points.size() - 1).quarter() + 3);
    Series model =
        new Series(
            "Fitted path",
            path.stream().mapToDouble(PricePath.Quarter::quarter).toArray(),
            path.stream().mapToDouble(PricePath.Quarter::passthrough).toArray());
    Series data =
        new Series(
            "Estimates",
            points.stream().mapToDouble(Curve.Point::quarter).toArray(),
            points.stream().mapToDouble(Curve.Point::passthrough).toArray());
    String found =
        Calibrator.FOUND.stream()
            .map(
                p ->
                    Labels.symbol(p.label())
                        + " = "
                        + Decimals.rounded(fit.estimate(p).value(), 3)
                        + " ("
                        + Decimals.rounded(fit.estimate(p).se(), 2)
                        + ")")
            .collect(Collectors.joining(", "));
    return PaperCharts.passthrough(
            model, data, points.stream().mapToDouble(point -> 1.96 * point.se()).toArray())
        .title("Passthrough in the data and in the model")
        .legend()
        .caption(
            found
                + ", with standard errors in brackets. The markup is "
                + Decimals.exact(markup)
                + "."
                + (curve.isWeighted() ? " Bars are 95% intervals." : ""));
  }
}
