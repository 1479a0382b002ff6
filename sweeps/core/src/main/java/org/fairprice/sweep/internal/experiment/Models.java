package org.fairprice.sweep.internal.experiment;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.table.Column;

/** The economies that {@code --model} names, each of which is a variant of every case. */
record Models(List<Model> all) {
  static final Setting SETTING =
      new Setting(
              "model", "fairness|textbook", "One, or both with a comma between. Default: fairness.")
          .meaning(Models::of);
  static final String LIKELIHOOD = "log_likelihood";
  static final Column COLUMN = Column.of("model", Column.Type.TEXT).as(Column.Role.INDEX);

  static Models of(Settings settings) {
    return new Models(
        settings
            .each(SETTING, name -> Names.require("model", name, Model.class))
            .orElse(List.of(Model.FAIRNESS)));
  }

  /** The parameters that an output of this name can depend on in either model. */
  static Set<Parameter> inputsOf(String output) {
    return Arrays.stream(Model.values())
        .flatMap(model -> Output.named(model.prefix() + output).dependsOn().stream())
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Parameter.class)));
  }

  /** By model, those that matter to some outputs in this design. */
  List<Set<Parameter>> uses(ModelCommand.Inputs inputs, String... outputs) {
    return all.stream()
        .map(
            model ->
                Arrays.stream(outputs)
                    .flatMap(name -> Output.find(model.prefix() + name).stream())
                    .flatMap(output -> output.dependsOn(inputs.fixed(), inputs.varying()).stream())
                    .collect(Collectors.toSet()))
        .toList();
  }

  Experiment.Index index() {
    return new Experiment.Index(COLUMN, all.stream().map(Model::label).toList());
  }

  /** Gives each case the solver of its model. */
  Consumer<Case> solver(Function<Model, Consumer<Case>> byModel) {
    List<Consumer<Case>> solvers = all.stream().map(byModel).toList();
    return next -> solvers.get(next.variant()).accept(next);
  }

  /** What a picture's title must add. */
  String where() {
    return all.equals(List.of(Model.TEXTBOOK)) ? " in the textbook model" : "";
  }

  /** A sweep's output is repeated in all of a point's rows, whichever model they are of. */
  Experiment warnOfOutputs(Experiment experiment, ModelCommand.Inputs inputs) {
    List<Output> foreign =
        experiment.outputs().stream()
            .filter(output -> output.dependsOn().contains(Parameter.THETA))
            .filter(output -> Column.of(output).role() == Column.Role.RESULT)
            .toList();
    if (all.contains(Model.TEXTBOOK) && !foreign.isEmpty()) {
      String own =
          foreign.stream()
              .flatMap(output -> Output.find(Model.TEXTBOOK.prefix() + output.name()).stream())
              .map(Output::name)
              .collect(Collectors.joining(", "));
      inputs
          .notes()
          .accept(
              "Warning: %s %s the fairness model's, even in the textbook's rows%s."
                  .formatted(
                      foreign.stream().map(Output::name).collect(Collectors.joining(", ")),
                      foreign.size() == 1 ? "is" : "are",
                      own.isEmpty() ? "" : "; ask for " + own + " too"));
    }
    return experiment;
  }
}
