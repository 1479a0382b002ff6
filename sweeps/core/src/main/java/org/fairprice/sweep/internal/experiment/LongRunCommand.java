package org.fairprice.sweep.internal.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.output.Experiment.Index;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.table.Column;
import org.jspecify.annotations.Nullable;

/** {@code fairprice long-run}. */
final class LongRunCommand implements ModelCommand {
  private static final Setting NU =
      new Setting(
          "nu",
          "X",
          "Elasticity of substitution between kinds of labour; > 1. Adds the level of employment.");
  private static final Setting OUTPUTS =
      new Setting(Setting.OUTPUTS.name(), "A,B", "Add outputs of sweep, such as welfare_gain.");
  private static final Column EMPLOYMENT =
      Column.number("employment", "level", "Steady-state employment");
  private static final List<Column> ALWAYS =
      List.of(Column.of(Parameter.CHI), Column.of(Parameter.INFLATION));
  private static final String STEADY =
      "markup,perceived_markup,fairness,employment_gain,long_run_slope";
  private static final String DEFAULT_INFLATION = "-0.01:0.0025:0.02";
  private static final int MAX_RATES = 100_000;

  @Override
  public Usage usage() {
    Set<Parameter> used = EnumSet.of(Parameter.ALPHA);
    used.addAll(Output.named("long_run_slope").dependsOn());
    return new Usage(
            "Print the long-run Phillips curve.",
            "--inflation 0:0.005:0.02 --chi 0,0.3,0.7,1",
            "Each case is a curve over --inflation; left out, that is %s.%s"
                .formatted(DEFAULT_INFLATION, OverTime.HELP),
            ModelCommand.withShared(Setting.withTargets(used, NU, OUTPUTS)))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return List.of(EMPLOYMENT);
  }

  @Override
  public Map<Parameter, String> prepare(Settings settings) {
    return Map.of(Parameter.INFLATION, DEFAULT_INFLATION);
  }

  @Override
  public Set<Parameter> indexed() {
    return Set.of(Parameter.INFLATION);
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
    double[] rates = rates(settings, inputs.given().get(Parameter.INFLATION));
    List<Index> indices = new ArrayList<>();
    if (!inputs.varying().contains(Parameter.CHI)) {
      indices.add(new Index(ALWAYS.get(0), List.of(inputs.fixed().get(Parameter.CHI))));
    }
    if (rates.length > 0) {
      indices.add(new Index(ALWAYS.get(1), Arrays.stream(rates).boxed().toList()));
    }
    List<Output> usual = OutputNames.parse(STEADY);
    List<Output> asked =
        settings.get(OUTPUTS, list -> OutputNames.parse(STEADY + "," + list)).orElse(usual);
    boolean level = inputs.has(Parameter.NU);
    List<Column> results = new ArrayList<>(asked.stream().map(Column::of).toList());
    results.addAll(usual.size(), level ? List.of(EMPLOYMENT) : List.of());
    Set<Parameter> used = new HashSet<>(level ? Set.of(Parameter.ALPHA, Parameter.NU) : Set.of());
    asked.forEach(output -> used.addAll(output.dependsOn()));
    double seconds =
        (1 + rates.length)
            * asked.stream().mapToDouble(Output::typicalSeconds).reduce(2e-6, Math::max);
    boolean alone = inputs.varying().isEmpty() && rates.length == 1;
    return Optional.of(
        new Experiment(
                indices, results, List.of(used), seconds, () -> solver(rates, asked, level, alone))
            .computing(asked)
            .laidOut(
                design ->
                    Lists.join(
                        design.stream().filter(column -> !ALWAYS.contains(column)).toList(),
                        ALWAYS,
                        results,
                        List.of(Column.STATUS)))
            .drawnAs(new Drawing.PhillipsCurves()));
  }

  /** None, where each point has its own. */
  private static double[] rates(Settings settings, @Nullable Given inflation) {
    if (inflation == null) {
      settings.forbid(
          "with inflation in the points, each is one row and not a curve; give it as --inflation",
          Setting.PLOT);
      return new double[0];
    }
    if (inflation.values() instanceof Axis axis && axis.size() <= MAX_RATES) {
      return LongStream.range(0, axis.size()).mapToDouble(axis::value).toArray();
    }
    throw settings.refusal(
        Setting.of(Parameter.INFLATION),
        "give a list, or a count of values too, as in 0..0.02x5; at most " + MAX_RATES);
  }

  /** A curve may have gaps, but a table that is {@code alone} has one row, which must exist. */
  private static Consumer<Case> solver(
      double[] rates, List<Output> asked, boolean level, boolean alone) {
    Evaluator evaluator = new Evaluator(asked, Kernel.SCALAR);
    return next -> {
      Parameters point = next.asked();
      double[] at = rates.length > 0 ? rates : new double[] {point.get(Parameter.INFLATION)};
      if (alone) {
        SteadyState.of(Calibrator.meet(point)).require();
      }
      Results found = evaluator.evaluate(point, Map.of(Parameter.INFLATION, at));
      IntStream.range(0, at.length).forEach(row -> next.mark(row, found.reason(row)));
      asked.forEach(output -> next.set(Column.of(output), row -> found.value(output, row)));
      if (level && found.reason(0) != Reason.TARGETS_NOT_MET) {
        Parameters met = Calibrator.meet(point);
        double nu = met.get(Parameter.NU);
        next.set(
            EMPLOYMENT,
            row -> SteadyState.of(met.with(Parameter.INFLATION, at[row])).employment(nu));
      }
    };
  }
}
