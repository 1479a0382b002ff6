package org.fairprice.sweep.internal.experiment;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.table.Column;

/** {@code fairprice long-run}. */
final class LongRunCommand implements ModelCommand {
  private static final Setting NU =
      new Setting(
          "nu",
          "X",
          "Elasticity of substitution between kinds of labour; > 1. Adds the level of employment.");
  private static final Setting OUTPUTS =
      new Setting(Setting.OUTPUTS.name(), "A,B", "Add outputs of sweep, such as welfare_gain.");
  private static final String DEFAULT_INFLATION = "-0.01:0.0025:0.02";
  private static final int MAX_RATES = 100_000;
  private static final String STEADY =
      "markup,perceived_markup,fairness,employment_gain,long_run_slope";

  @Override
  public String name() {
    return "long-run";
  }

  @Override
  public Usage usage() {
    Set<Parameter> used = EnumSet.of(Parameter.ALPHA);
    used.addAll(Output.named("long_run_slope").dependsOn());
    return new Usage(
            "Print the long-run Phillips curve.",
            "--inflation 0:0.005:0.02 --chi 0,0.3,0.7,1",
            "Each case is a curve over --inflation, which is "
                + DEFAULT_INFLATION
                + " if it is left out. "
                + OverTime.HELP,
            ModelCommand.settings(used, NU, OUTPUTS))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return List.of(Curves.EMPLOYMENT);
  }

  @Override
  public Map<Parameter, String> defaults(Settings settings) {
    return Map.of(Parameter.INFLATION, DEFAULT_INFLATION);
  }

  @Override
  public Set<Parameter> indexed() {
    return Set.of(Parameter.INFLATION);
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs, Consumer<String> notes) {
    List<Experiment.Index> indices = new ArrayList<>();
    if (!inputs.varying().contains(Parameter.CHI)) {
      indices.add(
          new Experiment.Index(
              Column.of(Parameter.CHI), List.of(Given.fixed(inputs.given()).get(Parameter.CHI))));
    }
    Given inflation = inputs.given().get(Parameter.INFLATION);
    List<Double> rates = List.of();
    if (inflation == null) {
      settings.forbid(
          "with inflation in the points, each is one row and not a curve; give it as --inflation",
          Setting.PLOT);
    } else if (inflation.values() instanceof Axis axis && axis.size() <= MAX_RATES) {
      rates = LongStream.range(0, axis.size()).mapToObj(axis::value).toList();
      indices.add(new Experiment.Index(Column.of(Parameter.INFLATION), rates));
    } else {
      throw settings.refusal(
          Setting.of(Parameter.INFLATION),
          "give a list, or a count of values too, as in 0..0.02x5, of up to "
              + MAX_RATES
              + " rates");
    }
    List<Output> asked =
        settings
            .get(OUTPUTS, list -> OutputNames.parse(STEADY + "," + list))
            .orElseGet(() -> OutputNames.parse(STEADY));
    boolean level = settings.has(NU) || inputs.varying().contains(Parameter.NU);
    return Optional.of(
        new Curves(indices, rates, asked, level, inputs.varying().isEmpty() && rates.size() == 1));
  }

  /**
   * @param rates empty where each point has its own
   * @param level whether employment itself is wanted
   * @param alone whether the table has just one row
   */
  private record Curves(
      List<Index> indices, List<Double> rates, List<Output> asked, boolean level, boolean alone)
      implements Experiment {
    static final Column EMPLOYMENT =
        Column.number("employment", "level", "Steady-state employment");

    @Override
    public List<Column> results() {
      List<Column> columns = new ArrayList<>(asked.stream().map(Column::of).toList());
      columns.addAll(STEADY.split(",", -1).length, level ? List.of(EMPLOYMENT) : List.of());
      return columns;
    }

    @Override
    public List<Column> layout(List<Column> design) {
      List<Column> always = List.of(Column.of(Parameter.CHI), Column.of(Parameter.INFLATION));
      return Stream.of(
              design.stream().filter(column -> !always.contains(column)).toList(),
              always,
              results(),
              List.of(Column.STATUS))
          .flatMap(List::stream)
          .toList();
    }

    @Override
    public List<Output> described() {
      return asked;
    }

    @Override
    public Set<Parameter> uses(int variant) {
      return Stream.concat(
              asked.stream().flatMap(output -> output.dependsOn().stream()),
              level ? Stream.of(Parameter.ALPHA, Parameter.NU) : Stream.empty())
          .collect(Collectors.toSet());
    }

    @Override
    public double seconds() {
      return 2e-5
          + rowsPerCase()
              * asked.stream().mapToDouble(Output::typicalSeconds).reduce(1e-6, Math::max);
    }

    @Override
    public Consumer<Case> solver() {
      Evaluator evaluator = new Evaluator(asked, Kernel.SCALAR);
      double[] shared = rates.stream().mapToDouble(rate -> rate).toArray();
      return next -> {
        double[] at =
            shared.length > 0 ? shared : new double[] {next.asked().get(Parameter.INFLATION)};
        if (alone) {
          SteadyState.of(Calibrator.meet(next.asked())).require();
        }
        Results found = evaluator.evaluate(next.asked(), Map.of(Parameter.INFLATION, at));
        IntStream.range(0, at.length).forEach(row -> next.mark(row, found.reason(row)));
        asked.forEach(output -> next.set(Column.of(output), row -> found.value(output, row)));
        if (level && found.reason(0) != Reason.TARGETS_NOT_MET) {
          Parameters met = Calibrator.meet(next.asked());
          next.set(
              EMPLOYMENT,
              row ->
                  SteadyState.of(met.with(Parameter.INFLATION, at[row]))
                      .employment(met.get(Parameter.NU)));
        }
      };
    }

    @Override
    public Optional<Drawing> drawing() {
      return Optional.of(new Drawing.PhillipsCurves());
    }
  }
}
