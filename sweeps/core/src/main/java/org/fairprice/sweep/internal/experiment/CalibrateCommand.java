package org.fairprice.sweep.internal.experiment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.engine.calibration.Calibration;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.sweep.internal.input.columns.PointColumns;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.table.Column;

/** {@code fairprice calibrate}. */
final class CalibrateCommand implements ModelCommand {
  private static final Setting MARKUP =
      new Setting("markup", "M", "The steady-state markup; > 1. Default: 1.5.");
  private static final Setting IMPACT =
      new Setting("impact", "X", "Passthrough in quarter 0. Default: 0.4.");
  private static final Setting TWO_YEAR =
      new Setting("two_year", "X", "Passthrough in quarter 8. Default: 0.7.");
  private static final Setting LATER =
      new Setting(
          "later", "X", "Passthrough in the quarter given by --quarter, in place of --two-year.");
  private static final Setting QUARTER = new Setting("quarter", "N", "The quarter of --later.");
  private static final Setting OUTPUTS =
      new Setting(
          Setting.OUTPUTS.name(),
          "A,B",
          "With --curve: outputs at the fit, each with its standard error; or its degrees_of_freedom and p_value.");
  private static final List<Setting> TARGETS = List.of(MARKUP, IMPACT, TWO_YEAR, LATER, QUARTER);
  private static final Column AT_QUARTER =
      Column.number("quarter", "quarter", "Quarter of the second passthrough");
  private static final Column ANY_LATER =
      Column.number("passthrough_later", "fraction", "Passthrough in the row's quarter");

  @Override
  public Usage usage() {
    List<Setting> own =
        Setting.withParameters(CurveFitting.USED, Setting.TARGETS, Setting.CURVE, OUTPUTS);
    return new Usage(
            "Find theta, gamma and epsilon from a markup and two passthroughs, or a whole curve.",
            "--markup 1.5 --impact 0.4 --two-year 0.7",
            "Targets may be lists, samples, or columns named like the flags; flags fill in the columns that a file lacks. Targets that cannot be met give the closest fit and the status targets_not_met. With --curve, --plot draws the fit, and --outputs takes the other parameters too, such as --inflation.",
            ModelCommand.withShared(Lists.join(TARGETS, own)))
        .toleratingAllBut(Parameter.THETA, Parameter.GAMMA, Parameter.EPSILON);
  }

  @Override
  public List<Column> printed() {
    return Lists.join(List.of(ANY_LATER), CurveFitting.ESTIMATES, CurveFitting.TEST);
  }

  @Override
  public Map<Parameter, String> prepare(Settings settings) {
    Map<Parameter, String> paper = new EnumMap<>(Parameter.class);
    paper.put(Parameter.TARGET_MARKUP, Decimals.exact(Targets.PAPER.markup()));
    if (settings.has(Setting.CURVE)) {
      settings.forbid(
          "--curve gives all the passthroughs; use one or the other",
          IMPACT,
          TWO_YEAR,
          LATER,
          QUARTER,
          Setting.TARGETS);
    } else {
      settings.forbid(
          "this applies only with --curve FILE. For outputs at targets, use sweep or solve with --target-markup.",
          OUTPUTS,
          Setting.PLOT);
      paper.put(Parameter.TARGET_IMPACT, Decimals.exact(Targets.PAPER.impact()));
      paper.put(Parameter.TARGET_TWO_YEAR, Decimals.exact(Targets.PAPER.later()));
    }
    settings.alias(Setting.TARGETS, Setting.POINTS);
    for (Setting target : TARGETS) {
      Parameter meant = Objects.requireNonNull(PointColumns.TARGET_NAMES.get(target.name()));
      settings.alias(target, Setting.of(meant));
    }
    if (!settings.has(Setting.POINTS) && PointColumns.misplacesLater(settings::wasGivenAs)) {
      throw new IllegalArgumentException(
          "give the second passthrough either as --two-year X, or as --later X with --quarter N");
    }
    return paper;
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs) throws IOException {
    if (settings.has(Setting.CURVE)) {
      return Optional.of(CurveFitting.of(settings, inputs));
    }
    int quarter = (int) inputs.fixed().get(Parameter.TARGET_QUARTER);
    String later =
        quarter == Targets.PAPER.laterQuarter() ? "passthrough_2y" : "passthrough_q" + quarter;
    List<Column> results = new ArrayList<>(CurveFitting.FOUND);
    Stream.of("markup", "passthrough_impact")
        .forEach(name -> results.add(Column.of(Output.named(name))));
    results.add(
        inputs.varying().contains(Parameter.TARGET_QUARTER)
            ? ANY_LATER
            : Column.of(Output.named(later)));
    results.add(AT_QUARTER);
    // Without the parameters that vary, the table would be other points than were calibrated. A
    // user's file has its targets already.
    Predicate<ModelParameter> repeated =
        p -> !settings.has(Setting.POINTS) || !PointColumns.TARGET_NAMES.containsValue(p);
    UnaryOperator<List<Column>> layout =
        design ->
            Lists.join(
                design.stream().filter(Column::isKept).toList(),
                results,
                List.of(Column.STATUS),
                design.stream().filter(c -> c.parameter().filter(repeated).isPresent()).toList());
    Consumer<Case> solver = next -> solve(next, results);
    return Optional.of(
        new Experiment(List.of(), results, List.of(CurveFitting.USED), 2e-3, () -> solver)
            .laidOut(layout));
  }

  private static void solve(Case next, List<Column> results) {
    Parameters asked = next.asked();
    int quarter = (int) asked.get(Parameter.TARGET_QUARTER);
    Targets targets =
        new Targets(
            asked.get(Parameter.TARGET_MARKUP),
            asked.get(Parameter.TARGET_IMPACT),
            asked.get(Parameter.TARGET_TWO_YEAR),
            quarter);
    next.set(AT_QUARTER, quarter);
    try {
      Calibration fit = Calibration.fit(targets, CurveFitting.withoutTargets(asked));
      List<Double> values =
          Lists.join(
              Calibrator.FOUND.stream().map(fit.parameters()::get).toList(),
              List.of(fit.markup(), fit.impact(), fit.later()));
      IntStream.range(0, values.size()).forEach(c -> next.set(results.get(c), values.get(c)));
      if (!fit.met()) {
        String closest =
            "The closest fit, in the table, has passthrough %s on impact and %s in quarter %s."
                .formatted(
                    Decimals.rounded(fit.impact(), 6), Decimals.rounded(fit.later(), 6), quarter);
        next.fallShort(Reason.TARGETS_NOT_MET, () -> notMet(targets, closest));
      }
    } catch (NoSolutionException e) {
      next.fallShort(
          Reason.WORK_LIMIT, () -> notMet(targets, "No point with that markup has a price path."));
    }
  }

  private static NoSolutionException notMet(Targets targets, String closest) {
    String why =
        targets.later() <= targets.impact()
            ? " In the model, passthrough moves toward 1 over time."
            : "";
    return new NoSolutionException(
        Status.TARGETS_NOT_MET, "These targets cannot be met. " + closest + why);
  }
}
