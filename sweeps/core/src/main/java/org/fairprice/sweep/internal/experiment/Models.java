package org.fairprice.sweep.internal.experiment;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.table.Column;

/** The economies that {@code --model} chooses, each of which is a variant of every case. */
record Models(Economies among, List<LinearEconomy> all) {
  static final Setting SETTING =
      new Setting(
              "model",
              String.join("|", Economies.BUILT_IN.names()),
              "One, or both with a comma between. Except in transition, one or more files in Dynare's language may take their place, as in habit.mod. Default: fairness.")
          .meaning(settings -> of(settings).index().values());
  static final String LIKELIHOOD = "log_likelihood";
  static final Column COLUMN = Column.of("model", Column.Type.TEXT).as(Column.Role.INDEX);

  /** What help and the names of printed columns go by. */
  static final Models BUILT_IN = new Models(Economies.BUILT_IN, Economies.BUILT_IN.all());

  static Models of(Settings settings) {
    Economies among = settings.economies();
    if (!among.areBuiltIn()) {
      return new Models(among, among.all());
    }
    return new Models(
        among,
        settings
            .each(
                SETTING,
                name ->
                    among
                        .all()
                        .get(among.names().indexOf(Names.require("model", name, among.names()))))
            .orElse(List.of(among.all().get(0))));
  }

  /** The built-in parameters on which an output of this name can depend in any of them. */
  Set<Parameter> inputsOf(String output) {
    return all.stream()
        .flatMap(economy -> output(economy, output).dependsOn().stream())
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Parameter.class)));
  }

  static Output output(LinearEconomy economy, String name) {
    return Output.find(economy, economy.prefix() + name).orElseThrow();
  }

  /** By model, the parameters that matter to the outputs of these names in this design. */
  List<Set<ModelParameter>> uses(ModelCommand.Inputs inputs, String... outputs) {
    return all.stream()
        .map(
            economy ->
                Arrays.stream(outputs)
                    .flatMap(
                        name ->
                            Output.find(economy, economy.prefix() + name)
                                .or(() -> Output.find(economy.prefix() + name))
                                .stream())
                    .flatMap(output -> output.inputs(inputs.fixed(), inputs.varying()).stream())
                    .collect(Collectors.toSet()))
        .toList();
  }

  LinearEconomy first() {
    return all.get(0);
  }

  /** The variables that all of them have. */
  List<Endogenous> variables() {
    return Economies.common(all, LinearEconomy::variables);
  }

  /** The shocks that all of them have. */
  List<Exogenous> commonShocks() {
    return shocks().stream()
        .filter(shock -> all.stream().allMatch(economy -> economy.shock(shock.name()).isPresent()))
        .toList();
  }

  /** The shocks that any of them has. */
  List<Exogenous> shocks() {
    Map<String, Exogenous> byName = new LinkedHashMap<>();
    all.forEach(
        economy -> economy.shocks().forEach(shock -> byName.putIfAbsent(shock.name(), shock)));
    return List.copyOf(byName.values());
  }

  Experiment.Index index() {
    return new Experiment.Index(COLUMN, all.stream().map(LinearEconomy::name).toList());
  }

  /** Roughly how long the slowest takes to solve. */
  double seconds() {
    return all.stream().mapToDouble(LinearEconomy::typicalSeconds).max().orElseThrow();
  }

  /** A case's point in one economy, with any targets met. */
  static Parameters met(Case next, LinearEconomy economy) {
    return next.met(economy.completed(next.asked()));
  }

  /** Gives each case the solver of its model. */
  Consumer<Case> solver(Function<LinearEconomy, Consumer<Case>> byModel) {
    List<Consumer<Case>> solvers = all.stream().map(byModel).toList();
    return next -> solvers.get(next.variant()).accept(next);
  }

  /** What a picture's title must add, unless a legend names the models or it is the paper's. */
  String where() {
    return all.size() > 1 || first().equals(BUILT_IN.first())
        ? ""
        : " in the " + first().name() + " model";
  }

  /** A sweep's output is repeated in all of a point's rows, whichever model they are of. */
  Experiment warnOfOutputs(Experiment experiment, ModelCommand.Inputs inputs) {
    LinearEconomy owner = among.all().get(0);
    List<Output> foreign =
        experiment.outputs().stream()
            .filter(output -> !among.areBuiltIn() || output.dependsOn().contains(Parameter.THETA))
            .filter(output -> Column.of(output).role() == Column.Role.RESULT)
            .toList();
    Optional<LinearEconomy> other =
        all.stream().filter(economy -> !economy.equals(owner)).findFirst();
    if (other.isPresent() && !foreign.isEmpty()) {
      String prefix = other.get().prefix();
      String own =
          foreign.stream()
              .flatMap(
                  output ->
                      prefix.isEmpty()
                          ? Stream.empty()
                          : among.output(prefix + output.name()).stream())
              .map(Output::name)
              .collect(Collectors.joining(", "));
      inputs
          .notes()
          .accept(
              "Warning: %s %s the %s model's, even in the %s's rows%s."
                  .formatted(
                      foreign.stream().map(Output::name).collect(Collectors.joining(", ")),
                      foreign.size() == 1 ? "is" : "are",
                      owner.name(),
                      other.get().name(),
                      own.isEmpty() ? "" : "; ask for " + own + " too"));
    }
    return experiment;
  }
}
