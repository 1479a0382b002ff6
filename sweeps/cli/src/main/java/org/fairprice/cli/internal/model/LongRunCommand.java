package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Range;
import org.fairprice.engine.Status;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.design.Values;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.table.TextFormat;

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
          "welfare_gain",
          "Add welfare against zero inflation, as a share of consumption.");
  private static final Output WELFARE = Output.named("welfare_gain");
  private static final String DEFAULT_INFLATION = "-0.01:0.0025:0.02";
  private static final int MAX_ROWS = 100_000;

  @Override
  public Usage usage() {
    return new Usage(
        "Print the long-run Phillips curve.",
        "--inflation 0:0.005:0.02 --chi 0,0.3,0.7,1",
        "--inflation and --chi take lists and ranges, as in sweep. Left out, inflation is "
            + DEFAULT_INFLATION
            + ".",
        ModelCommand.settings(used(), List.of(NU, OUTPUTS, Flags.FORMAT)));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    Map<Parameter, Given> given = settings.parameters();
    Axis chis = take(given, Parameter.CHI, "0", settings);
    Axis rates = take(given, Parameter.INFLATION, DEFAULT_INFLATION, settings);
    settings.requireSingle(given, "only --inflation and --chi vary here; for more, use sweep");
    if ((double) chis.size() * (double) rates.size() > MAX_ROWS) {
      throw new IllegalArgumentException(
          "--inflation and --chi give more than " + MAX_ROWS + " rows; for more, use sweep");
    }
    Parameters base = Calibrator.meet(Given.fixed(given));
    Optional<Double> nu = Flags.number(settings, NU, Range.above(1));
    boolean welfare =
        settings
            .get(OUTPUTS, text -> Names.require("output", text, List.of(WELFARE.name())))
            .isPresent();
    if (nu.isEmpty() && !welfare && given.containsKey(Parameter.ALPHA)) {
      console.err().println(Setting.of(Parameter.ALPHA).unusedBy("long-run without --nu"));
    }
    TextFormat format = Flags.format(settings);
    Table table =
        new Table()
            .numbers(
                "chi",
                "inflation",
                "markup",
                "perceived_markup",
                "fairness",
                "employment_gain",
                "long_run_slope");
    nu.ifPresent(present -> table.numbers("employment"));
    if (welfare) {
      table.numbers(WELFARE.name());
    }
    table.texts("status");
    Evaluator evaluator = new Evaluator(List.of(WELFARE), Kernel.SCALAR);
    for (long c = 0; c < chis.size(); c++) {
      for (long r = 0; r < rates.size(); r++) {
        Parameters point =
            base.with(Parameter.CHI, chis.value(c)).with(Parameter.INFLATION, rates.value(r));
        SteadyState steady = SteadyState.of(point);
        if (chis.size() * rates.size() == 1) {
          steady.require();
        }
        List<Object> row = cells(point, steady);
        nu.ifPresent(value -> row.add(steady.employment(value)));
        if (welfare) {
          row.add(evaluator.evaluate(PointBatch.of(point)).value(WELFARE, 0));
        }
        row.add((steady.exists() ? Status.OK : Status.NO_STEADY_STATE).label());
        table.addRow(row);
      }
    }
    table.print(format, console.out());
    return ExitStatus.DONE;
  }

  private static List<Object> cells(Parameters point, SteadyState steady) {
    return new ArrayList<>(
        List.of(
            point.get(Parameter.CHI),
            point.get(Parameter.INFLATION),
            steady.markup(),
            steady.perceivedMarkup(),
            steady.fairness(),
            steady.employmentGain(),
            steady.longRunSlope()));
  }

  /** α sets the level of employment, and through it welfare. */
  private static Set<Parameter> used() {
    Set<Parameter> used = EnumSet.of(Parameter.ALPHA);
    used.addAll(Output.named("long_run_slope").dependsOn());
    return used;
  }

  private static Axis take(
      Map<Parameter, Given> given, Parameter parameter, String byDefault, Settings settings) {
    Values values =
        Objects.requireNonNullElseGet(
                given.remove(parameter), () -> Given.parse(parameter, byDefault))
            .values();
    if (!(values instanceof Axis axis)) {
      throw settings.refusal(Setting.of(parameter), "give a count of values too, as in 0..0.02x9");
    }
    return axis;
  }
}
