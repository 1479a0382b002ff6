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
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Range;
import org.fairprice.engine.Status;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.design.Values;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.table.TextFormat;

/** {@code fairprice long-run}. */
public final class LongRunCommand implements Subcommand {
  private static final Setting NU =
      new Setting(
          "nu",
          "X",
          "Elasticity of substitution between kinds of labour; > 1. Adds the level of employment.");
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
        Setting.withParameters(used(), NU, Flags.FORMAT));
  }

  @Override
  public Set<Parameter> tolerated() {
    return EnumSet.allOf(Parameter.class);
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
    Parameters base = Given.fixed(given);
    Optional<Double> nu = Flags.number(settings, NU, Range.above(1));
    if (nu.isEmpty() && given.containsKey(Parameter.ALPHA)) {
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
    table.texts("status");
    for (long c = 0; c < chis.size(); c++) {
      for (long r = 0; r < rates.size(); r++) {
        SteadyState steady =
            SteadyState.of(
                base.with(Parameter.CHI, chis.value(c)).with(Parameter.INFLATION, rates.value(r)));
        if (chis.size() * rates.size() == 1) {
          steady.require();
        }
        List<Object> row =
            new ArrayList<>(
                List.of(
                    chis.value(c),
                    rates.value(r),
                    steady.markup(),
                    steady.perceivedMarkup(),
                    steady.fairness(),
                    steady.employmentGain(),
                    steady.longRunSlope()));
        nu.ifPresent(value -> row.add(steady.employment(value)));
        row.add((steady.exists() ? Status.OK : Status.NO_STEADY_STATE).label());
        table.addRow(row);
      }
    }
    table.print(format, console.out());
    return ExitStatus.DONE;
  }

  /** α sets the level of employment alone. */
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
