package org.fairprice.sweep.internal.experiment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.calibration.Curve;
import org.fairprice.engine.calibration.CurveFit;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.series.CurveTable;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.RunSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.TextFormat;

/**
 * {@code fairprice calibrate --curve}: a fit at each point's markup.
 *
 * @param asked the outputs to give at the fit, each with its standard error
 */
record CurveFitting(Curve curve, List<Output> asked) {
  /** What any fit depends on, beyond its targets. */
  static final Set<Parameter> USED =
      Set.of(Parameter.DELTA, Parameter.COST_SHOCK, Parameter.DEMAND, Parameter.TARGET_SHOCK);

  static final List<Column> FOUND =
      Calibrator.FOUND.stream().map(p -> Column.of(p).as(Column.Role.FOUND)).toList();
  private static final Column CHI_SQUARE =
      Column.number("chi_square", "dimensionless", "Sum of the squared standardised residuals");
  private static final Column DEGREES =
      new Column(
          "degrees_of_freedom",
          Column.Role.RESULT,
          Column.Type.COUNT,
          "dimensionless",
          "Points of the curve, less 2",
          "",
          List.of(),
          Map.of());
  private static final Column P_VALUE =
      Column.number("p_value", "dimensionless", "Chance of so poor a fit if the model is true");

  /** Scripts rely on the usual columns, so these two are printed only in LaTeX or if asked for. */
  static final List<Column> TEST = List.of(DEGREES, P_VALUE);

  static final List<Column> ESTIMATES =
      Lists.join(FOUND, FOUND.stream().map(CurveFitting::error).toList(), List.of(CHI_SQUARE));

  /** Past this ratio of θ's standard error to θ, simulated intervals begin to miss too often. */
  private static final double ROUGH = 0.3;

  static Experiment of(Settings settings, ModelCommand.Inputs inputs) throws IOException {
    if (inputs.targets().size() > 1) {
      throw settings.refusal(Setting.CURVE, "this gives all the passthroughs; give only a markup");
    }
    List<Column> test = new ArrayList<>();
    List<Output> asked =
        new ArrayList<>(
            settings.get(Setting.OUTPUTS, list -> outputs(list, test)).orElse(List.of()));
    if (asked.removeIf(output -> !output.categories().isEmpty())) {
      inputs
          .notes()
          .accept("Warning: verdicts and reasons are left out; they have no standard error.");
    }
    Curve curve =
        CurveTable.read(
            settings.source(Setting.CURVE).orElseThrow(),
            settings.tables().series(CurveTable.COLUMNS),
            inputs.notes());
    List<Column> results = new ArrayList<>(ESTIMATES);
    asked.stream()
        .map(Column::of)
        .forEach(column -> results.addAll(List.of(column, error(column))));
    boolean latex =
        RunSettings.destination(settings).format().equals(Optional.of(TextFormat.LATEX));
    List<Column> shown = new ArrayList<>(results);
    shown.addAll(
        latex ? ESTIMATES.size() : shown.size(),
        TEST.stream().filter(column -> latex || test.contains(column)).toList());
    results.addAll(TEST);
    CurveFitting fitting = new CurveFitting(curve, asked);
    String data =
        curve.points().stream()
            .flatMap(point -> Stream.of((double) point.quarter(), point.passthrough(), point.se()))
            .map(Decimals::exact)
            .toList()
            .toString();
    return new Experiment(List.of(), results, List.of(USED), 0.02, fitting::solver)
        .showing(shown, List.of())
        .computing(asked)
        .reading(data)
        .drawnAs(new Drawing.Fit(curve, fitting::fit));
  }

  /** The outputs of a sweep in a list. Columns of the test that it names go to {@code test}. */
  private static List<Output> outputs(String list, List<Column> test) {
    List<String> own = Column.names(TEST);
    List<String> others = new ArrayList<>();
    for (String name : list.split(",", -1)) {
      Names.find(name, own)
          .ifPresentOrElse(known -> test.add(TEST.get(own.indexOf(known))), () -> others.add(name));
    }
    return others.isEmpty() ? List.of() : OutputNames.parse(String.join(",", others));
  }

  /** A point for a solver that is given its targets apart. */
  static Parameters withoutTargets(Parameters point) {
    return point.targets().stream()
        .reduce(point, (left, target) -> left.with(target, Double.NaN), (a, b) -> b);
  }

  private static Column error(Column of) {
    return Column.number(
        of.name() + "_se", of.isCount() ? "quarters" : of.unit(), "Standard error of " + of.name());
  }

  private CurveFit fit(Parameters point) {
    return CurveFit.of(curve, point.get(Parameter.TARGET_MARKUP), withoutTargets(point));
  }

  private Consumer<Case> solver() {
    Evaluator evaluator = new Evaluator(asked, Kernel.SCALAR);
    return next -> {
      CurveFit fit = fit(next.asked());
      FOUND.forEach(
          column -> set(next, column, fit.estimate((Parameter) column.parameter().orElseThrow())));
      next.set(CHI_SQUARE, fit.chiSquare());
      next.set(DEGREES, fit.degreesOfFreedom());
      next.set(P_VALUE, fit.pValue());
      // Every output's standard error needs the same five points.
      Map<Parameters, Results> known = new HashMap<>();
      Function<Parameters, Results> solved =
          point -> known.computeIfAbsent(point, p -> evaluator.evaluate(PointBatch.of(p)));
      for (Output output : asked) {
        set(next, Column.of(output), fit.estimate(point -> solved.apply(point).value(output, 0)));
      }
      judge(fit, next);
      Reason lacking = solved.apply(fit.parameters()).reason(0);
      next.fallShort(lacking, () -> Case.whyMissing(lacking, asked, fit.parameters()));
    };
  }

  private static void set(Case next, Column column, CurveFit.Estimate estimate) {
    next.set(column, estimate.value());
    // A count moves in steps, so its slope says nothing of its spread.
    next.set(error(column), column.isCount() ? Double.NaN : estimate.se());
  }

  private void judge(CurveFit fit, Case next) {
    String errors =
        curve.isWeighted()
            ? "Standard errors take the points as independent."
            : "With no se column, standard errors come from the residuals; for a 95%% interval, use Student's t with %s degrees of freedom."
                .formatted(fit.degreesOfFreedom());
    String markup = Decimals.exact(next.asked().get(Parameter.TARGET_MARKUP));
    next.remark(
        curve.points().size() + " points, with the markup held at " + markup + ". " + errors);
    if (!Double.isNaN(fit.pValue())) {
      next.remark(
          "chi_square is %s, with degrees_of_freedom %s and p_value %s."
              .formatted(
                  Decimals.rounded(fit.chiSquare(), 4),
                  fit.degreesOfFreedom(),
                  Decimals.rounded(fit.pValue(), 4)));
    }
    if (fit.pValue() < 0.01) {
      next.remark(
          "Warning: the model misses these data by more than their errors allow (p < 0.01), so its standard errors are too small.");
    }
    CurveFit.Estimate theta = fit.estimate(Parameter.THETA);
    CurveFit.Estimate gamma = fit.estimate(Parameter.GAMMA);
    if (theta.se() > ROUGH * theta.value()
        || 2 * gamma.se() > Math.min(gamma.value(), 1 - gamma.value())) {
      next.remark(
          "Warning: the data leave theta and gamma loose, or gamma near a boundary, so the standard errors are only a rough guide.");
    }
  }
}
