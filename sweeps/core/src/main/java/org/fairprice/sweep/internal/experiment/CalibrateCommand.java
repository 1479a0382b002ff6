package org.fairprice.sweep.internal.experiment;

import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.fairprice.sweep.internal.input.PointColumns;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.spec.Given;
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
          "With --curve: outputs at the fit, each with its standard error.");

  /** What a fit depends on, beyond its targets. */
  static final Set<Parameter> EXPERIMENT =
      Set.of(Parameter.DELTA, Parameter.COST_SHOCK, Parameter.DEMAND, Parameter.TARGET_SHOCK);

  @Override
  public String name() {
    return "calibrate";
  }

  @Override
  public Usage usage() {
    List<Setting> own =
        List.of(MARKUP, IMPACT, TWO_YEAR, LATER, QUARTER, Setting.TARGETS, Setting.CURVE, OUTPUTS);
    return new Usage(
            "Find theta, gamma and epsilon from a markup and two passthroughs, or a whole curve.",
            "--markup 1.5 --impact 0.4 --two-year 0.7",
            "Targets may be lists, samples, or columns named like the flags; flags fill in the columns that a file lacks. Targets that cannot be met give the closest fit and the status targets_not_met. With --curve, --plot draws the fit, and --outputs takes the other parameters too, such as --inflation.",
            Setting.join(
                own,
                Setting.withParameters(
                    EnumSet.of(Parameter.DELTA, Parameter.COST_SHOCK, Parameter.DEMAND)),
                Setting.FOR_DESIGN,
                Setting.FOR_TABLE,
                Setting.FOR_PICTURE))
        .toleratingAllBut(Parameter.THETA, Parameter.GAMMA, Parameter.EPSILON);
  }

  @Override
  public List<Column> printed() {
    return Stream.concat(
            new Moments(OptionalInt.empty(), false).results().stream(),
            CurveFitting.ESTIMATES.stream())
        .toList();
  }

  @Override
  public void prepare(Settings settings) {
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
    }
    settings.alias(Setting.TARGETS, Setting.POINTS);
    for (Setting target : List.of(MARKUP, IMPACT, TWO_YEAR, LATER, QUARTER)) {
      settings.alias(
          target, Setting.of(Objects.requireNonNull(PointColumns.TARGET_NAMES.get(target.name()))));
    }
    if (!settings.has(Setting.POINTS)) {
      PointColumns.checkLater(settings::wasGivenAs);
    }
  }

  @Override
  public Map<Parameter, String> defaults(Settings settings) {
    Map<Parameter, String> paper =
        new EnumMap<>(Map.of(Parameter.TARGET_MARKUP, Decimals.exact(Targets.PAPER.markup())));
    if (!settings.has(Setting.CURVE)) {
      paper.put(Parameter.TARGET_IMPACT, Decimals.exact(Targets.PAPER.impact()));
      paper.put(Parameter.TARGET_TWO_YEAR, Decimals.exact(Targets.PAPER.later()));
    }
    return paper;
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs, Consumer<String> notes)
      throws IOException {
    if (settings.has(Setting.CURVE)) {
      return Optional.of(CurveFitting.of(settings, inputs, notes));
    }
    OptionalInt quarter =
        inputs.varying().contains(Parameter.TARGET_QUARTER)
            ? OptionalInt.empty()
            : OptionalInt.of((int) Given.fixed(inputs.given()).get(Parameter.TARGET_QUARTER));
    return Optional.of(new Moments(quarter, settings.has(Setting.POINTS)));
  }

  /** A point for a solver that is given its targets apart. */
  static Parameters withoutTargets(Parameters point) {
    return point.targets().stream()
        .reduce(point, (left, target) -> left.with(target, Double.NaN), (a, b) -> b);
  }

  /**
   * @param quarter that of the second passthrough, unless each row has its own
   * @param listed whether the targets are in the user's file, and so need not be repeated
   */
  private record Moments(OptionalInt quarter, boolean listed) implements Experiment {
    @Override
    public List<Column> results() {
      Column later =
          quarter.isEmpty()
              ? Column.number(
                  "passthrough_later",
                  "fraction",
                  "Share of the cost shock in the price in the row's quarter")
              : Column.of(
                  Output.named(
                      quarter.getAsInt() == Targets.PAPER.laterQuarter()
                          ? "passthrough_2y"
                          : "passthrough_q" + quarter.getAsInt()));
      return Stream.concat(
              CurveFitting.FOUND.stream(),
              Stream.of(
                  Column.of(Output.named("markup")),
                  Column.of(Output.named("passthrough_impact")),
                  later,
                  Column.number("quarter", "quarter", "Quarter of the second passthrough")))
          .toList();
    }

    /** Without the parameters that vary, the table would be other points than were calibrated. */
    @Override
    public List<Column> layout(List<Column> design) {
      Stream<Column> varying =
          design.stream()
              .filter(
                  column ->
                      column
                          .parameter()
                          .filter(p -> !listed || !(p.isTarget() || p == Parameter.TARGET_QUARTER))
                          .isPresent());
      return Stream.of(
              design.stream().filter(Column::isKept),
              results().stream(),
              Stream.of(Column.STATUS),
              varying)
          .flatMap(columns -> columns)
          .toList();
    }

    @Override
    public Set<Parameter> uses(int variant) {
      return EXPERIMENT;
    }

    @Override
    public double seconds() {
      return 2e-3;
    }

    @Override
    public Optional<String> summary(long ok, long rows) {
      return Optional.of(ok + " of " + rows + " rows meet their targets.");
    }

    @Override
    public Consumer<Case> solver() {
      List<Column> columns = results();
      return next -> {
        Parameters asked = next.asked();
        Targets targets =
            new Targets(
                asked.get(Parameter.TARGET_MARKUP),
                asked.get(Parameter.TARGET_IMPACT),
                asked.get(Parameter.TARGET_TWO_YEAR),
                (int) asked.get(Parameter.TARGET_QUARTER));
        next.set(columns.get(columns.size() - 1), targets.laterQuarter());
        try {
          Calibration fit = Calibration.fit(targets, withoutTargets(asked));
          double[] values =
              DoubleStream.concat(
                      Calibrator.FOUND.stream().mapToDouble(fit.parameters()::get),
                      DoubleStream.of(fit.markup(), fit.impact(), fit.later()))
                  .toArray();
          IntStream.range(0, values.length).forEach(c -> next.set(columns.get(c), values[c]));
          if (!fit.met()) {
            next.fallShort(
                Reason.TARGETS_NOT_MET,
                () ->
                    notMet(
                        targets,
                        "The closest fit, in the table, has passthrough "
                            + Decimals.rounded(fit.impact(), 6)
                            + " on impact and "
                            + Decimals.rounded(fit.later(), 6)
                            + " in quarter "
                            + targets.laterQuarter()
                            + "."));
          }
        } catch (NoSolutionException e) {
          next.fallShort(
              Reason.WORK_LIMIT,
              () -> notMet(targets, "No point with that markup has a price path."));
        }
      };
    }
  }

  private static NoSolutionException notMet(Targets targets, String closest) {
    return new NoSolutionException(
        Status.TARGETS_NOT_MET,
        "These targets cannot be met. "
            + closest
            + (targets.later() <= targets.impact()
                ? " In the model, passthrough moves toward 1 over time."
                : ""));
  }
}
