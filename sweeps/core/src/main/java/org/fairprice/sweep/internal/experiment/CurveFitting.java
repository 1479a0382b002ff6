package org.fairprice.sweep.internal.experiment;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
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
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.input.CurveTable;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Table;

/**
 * {@code fairprice calibrate --curve}: a fit at each point's markup.
 *
 * @param asked the outputs to give at the fit, each with its standard error
 */
record CurveFitting(Curve curve, List<Output> asked) implements Experiment {
  static final List<Column> FOUND =
      Calibrator.FOUND.stream().map(p -> Column.of(p).as(Column.Role.FOUND)).toList();
  private static final Column CHI_SQUARE =
      Column.number(
          "chi_square",
          "dimensionless",
          "Sum of the squared residuals, each over its standard error");
  static final List<Column> ESTIMATES =
      Stream.of(FOUND.stream(), FOUND.stream().map(CurveFitting::error), Stream.of(CHI_SQUARE))
          .flatMap(columns -> columns)
          .toList();

  /** Past this ratio of θ's standard error to θ, simulated intervals begin to miss too often. */
  private static final double ROUGH = 0.3;

  static CurveFitting of(Settings settings, ModelCommand.Inputs inputs, Consumer<String> notes)
      throws IOException {
    if (inputs.targets().size() > 1) {
      throw settings.refusal(
          Setting.CURVE, "this gives all the passthroughs, so the markup is the only target");
    }
    List<Output> named = settings.has(Setting.OUTPUTS) ? settings.outputs() : List.of();
    List<Output> numbers = named.stream().filter(output -> output.categories().isEmpty()).toList();
    if (numbers.size() < named.size()) {
      notes.accept("Warning: verdicts and reasons are left out; they have no standard error.");
    }
    return new CurveFitting(
        CurveTable.read(
            settings.source(Setting.CURVE).orElseThrow(),
            settings.series(CurveTable.COLUMNS),
            notes),
        numbers);
  }

  private static Column error(Column of) {
    return Column.number(
        of.name() + "_se", of.isCount() ? "quarters" : of.unit(), "Standard error of " + of.name());
  }

  @Override
  public List<Column> results() {
    return Stream.concat(
            ESTIMATES.stream(),
            asked.stream().map(Column::of).flatMap(column -> Stream.of(column, error(column))))
        .toList();
  }

  @Override
  public List<Column> layout(List<Column> design) {
    return usualLayout(design, results());
  }

  @Override
  public List<Output> described() {
    return asked;
  }

  @Override
  public Set<Parameter> uses(int variant) {
    return CalibrateCommand.EXPERIMENT;
  }

  @Override
  public double seconds() {
    return 0.02;
  }

  @Override
  public String data() {
    return curve.points().stream()
        .map(
            point ->
                point.quarter()
                    + ":"
                    + Decimals.exact(point.passthrough())
                    + ":"
                    + Decimals.exact(point.se()))
        .collect(Collectors.joining(","));
  }

  @Override
  public Consumer<Case> solver() {
    Evaluator evaluator = new Evaluator(asked, Kernel.SCALAR);
    return next -> {
      double markup = next.asked().get(Parameter.TARGET_MARKUP);
      CurveFit fit = CurveFit.of(curve, markup, CalibrateCommand.withoutTargets(next.asked()));
      FOUND.forEach(column -> set(next, column, fit.estimate(column.parameter().orElseThrow())));
      next.set(CHI_SQUARE, fit.chiSquare());
      // Every output's standard error needs the same five points.
      Map<Parameters, Results> known = new HashMap<>();
      Function<Parameters, Results> solved =
          point -> known.computeIfAbsent(point, p -> evaluator.evaluate(PointBatch.of(p)));
      asked.forEach(
          output ->
              set(
                  next,
                  Column.of(output),
                  fit.estimate(point -> solved.apply(point).value(output, 0))));
      judge(fit, markup, next::remark);
      Reason lacking = solved.apply(fit.parameters()).reason(0);
      if (lacking != Reason.NONE) {
        next.fallShort(lacking, () -> Case.whyMissing(lacking, asked, fit.parameters()));
      }
    };
  }

  private static void set(Case next, Column column, CurveFit.Estimate estimate) {
    next.set(column, estimate.value());
    // A count moves in steps, so its slope says nothing of its spread.
    next.set(error(column), column.isCount() ? Double.NaN : estimate.se());
  }

  private void judge(CurveFit fit, double markup, Consumer<String> remarks) {
    remarks.accept(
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
      remarks.accept(
          "Warning: the model misses these data by more than their errors allow (p < 0.01), so its standard errors are too small.");
    }
    CurveFit.Estimate theta = fit.estimate(Parameter.THETA);
    CurveFit.Estimate gamma = fit.estimate(Parameter.GAMMA);
    if (theta.se() > ROUGH * theta.value()
        || 2 * gamma.se() > Math.min(gamma.value(), 1 - gamma.value())) {
      remarks.accept(
          "Warning: the data leave theta and gamma loose, or gamma near a boundary, so the standard errors are only a rough guide.");
    }
  }

  @Override
  public Optional<Drawing> drawing() {
    return Optional.of(new Drawing.Fit(curve, this::path, this::caption));
  }

  /** The experiment that the curve describes, at the θ, γ and ε in a table's first row. */
  private double[] path(Parameters asked, Table table) {
    Parameters fitted = Parameters.defaults();
    for (Parameter parameter : CalibrateCommand.EXPERIMENT) {
      fitted = fitted.with(parameter, asked.get(parameter));
    }
    for (Column column : FOUND) {
      fitted = fitted.with(column.parameter().orElseThrow(), table.numbers(column)[0]);
    }
    double shock = asked.get(Parameter.TARGET_SHOCK);
    return PricePath.solve(
            Double.isNaN(shock) ? fitted : fitted.with(Parameter.COST_SHOCK, shock),
            curve.points().get(curve.points().size() - 1).quarter() + 3)
        .stream()
        .mapToDouble(PricePath.Quarter::passthrough)
        .toArray();
  }

  private String caption(Parameters asked, Table table) {
    return FOUND.stream()
            .map(
                column ->
                    Labels.symbol(column.name())
                        + " = "
                        + Decimals.rounded(table.numbers(column)[0], 3)
                        + " ("
                        + Decimals.rounded(table.numbers(error(column))[0], 2)
                        + ")")
            .collect(Collectors.joining(", "))
        + ", with standard errors in brackets. The markup is "
        + Decimals.exact(asked.get(Parameter.TARGET_MARKUP))
        + "."
        + (curve.isWeighted() ? " Bars are 95% intervals." : "");
  }
}
