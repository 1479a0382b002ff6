package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Status;
import org.fairprice.engine.WelfarePart;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.TextStyle;

/** {@code fairprice long-run}. */
public final class LongRunCommand implements ModelCommand {
  private static final Setting NU =
      new Setting(
          "nu",
          "X",
          "Elasticity of substitution between kinds of labour; > 1. Adds the level of employment.");
  private static final Setting OUTPUTS =
      new Setting(
          Setting.OUTPUTS.name(),
          "A,B",
          "Add welfare against zero inflation: welfare_gain, as a share of consumption, or its parts, such as welfare_gain_labour.");
  private static final List<Output> STEADY =
      Stream.of("markup", "perceived_markup", "fairness", "employment_gain", "long_run_slope")
          .map(Output::named)
          .toList();
  private static final List<String> WELFARE =
      Stream.concat(
              Stream.of("welfare_gain"),
              Arrays.stream(WelfarePart.values()).map(part -> "welfare_gain_" + part.label()))
          .toList();
  private static final String DEFAULT_INFLATION = "-0.01:0.0025:0.02";
  private static final int MAX_ROWS = 100_000;

  @Override
  public Usage usage() {
    return new Usage(
        "Print the long-run Phillips curve.",
        "--inflation 0:0.005:0.02 --chi 0,0.3,0.7,1",
        "Any parameter takes lists and ranges, as in sweep; --plot draws up to "
            + Cases.MOST_DRAWN
            + " curves. Left out, inflation is "
            + DEFAULT_INFLATION
            + ".",
        ModelCommand.settings(used(), List.of(NU, OUTPUTS), Flags.TABLE_AND_PICTURE));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    TextStyle style = Flags.style(settings);
    Optional<PictureFile> picture = Flags.picture(settings, Setting.PLOT);
    Map<Parameter, Given> given = settings.parameters();
    Given inflation =
        Objects.requireNonNullElseGet(
            given.remove(Parameter.INFLATION),
            () -> Given.parse(Parameter.INFLATION, DEFAULT_INFLATION));
    Axis axis = Cases.axis(settings, Parameter.INFLATION, inflation);
    if (axis.size() > MAX_ROWS) {
      throw settings.refusal(
          Setting.of(Parameter.INFLATION),
          "that is more than " + MAX_ROWS + " rows; for more, use sweep");
    }
    double[] rates = LongStream.range(0, axis.size()).mapToDouble(axis::value).toArray();
    Cases cases = Cases.of(settings, given, Given.fixed(given), MAX_ROWS / rates.length, 1);
    List<Output> welfare =
        settings
            .each(OUTPUTS, text -> Output.named(Names.require("output", text, WELFARE)))
            .orElse(List.of());
    if (!settings.has(NU) && welfare.isEmpty() && given.containsKey(Parameter.ALPHA)) {
      console.err().println(Setting.of(Parameter.ALPHA).unusedBy("long-run without --nu"));
    }
    if (cases.points().size() * rates.length == 1) {
      SteadyState.of(Calibrator.meet(cases.points().get(0).with(Parameter.INFLATION, rates[0])))
          .require();
    }
    if (picture.isPresent()) {
      boolean whole =
          cases.points().stream()
              .allMatch(
                  point ->
                      Arrays.stream(LongRunCurves.values(point, rates).get(0))
                          .noneMatch(Double::isNaN));
      String gaps = whole ? "" : " Points with no solution are left out.";
      picture
          .get()
          .write(
              () ->
                  LongRunCurves.draw(cases.points(), cases::name, rates)
                      .caption(cases.held(used()) + gaps));
    }
    table(cases, rates, settings.has(NU), welfare).print(style, console.printer());
    return ExitStatus.DONE;
  }

  private static Table table(Cases cases, double[] rates, boolean level, List<Output> welfare) {
    List<Parameter> shown =
        Stream.concat(
                cases.varying().stream().filter(p -> p != Parameter.CHI),
                Stream.of(Parameter.CHI, Parameter.INFLATION))
            .toList();
    Table table =
        new Table()
            .columns(shown.stream().map(Column::of).toList())
            .columns(STEADY.stream().map(Column::of).toList());
    if (level) {
      table.numbers("employment");
    }
    table.columns(welfare.stream().map(Column::of).toList());
    table.column(Column.STATUS);
    Evaluator steady = new Evaluator(STEADY, Kernel.SCALAR);
    Evaluator utility = new Evaluator(welfare, Kernel.SCALAR);
    for (Parameters base : cases.points()) {
      Results results = steady.evaluate(base, Map.of(Parameter.INFLATION, rates));
      Results gains = utility.evaluate(base, Map.of(Parameter.INFLATION, rates));
      for (int r = 0; r < rates.length; r++) {
        Parameters point = base.with(Parameter.INFLATION, rates[r]);
        List<Object> row = new ArrayList<>(shown.stream().map(point::get).toList());
        for (Output output : STEADY) {
          row.add(results.value(output, r));
        }
        if (level) {
          boolean met = results.status(r) != Status.TARGETS_NOT_MET;
          row.add(
              met
                  ? SteadyState.of(Calibrator.meet(point)).employment(point.get(Parameter.NU))
                  : Double.NaN);
        }
        for (Output part : welfare) {
          row.add(gains.value(part, r));
        }
        row.add(results.status(r).ordinal());
        table.addRow(row);
      }
    }
    return table;
  }

  /** α sets the level of employment, and through it welfare. */
  private static Set<Parameter> used() {
    Set<Parameter> used = EnumSet.of(Parameter.ALPHA);
    used.addAll(Output.named("long_run_slope").dependsOn());
    return used;
  }
}
