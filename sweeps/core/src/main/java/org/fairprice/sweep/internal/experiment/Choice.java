package org.fairprice.sweep.internal.experiment;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.table.Column;

/**
 * A command's columns, among which {@code --outputs} chooses.
 *
 * @param usual those that it prints unless others are asked for
 * @param others whatever else its solver finds
 * @param related the outputs of a sweep that belong with those; any other may be asked for too
 */
record Choice(List<Column> usual, List<Column> others, List<String> related) {
  List<Column> results() {
    return Lists.join(usual, others);
  }

  Setting setting() {
    String help =
        "The columns to print and draw. Default: %s. With 'all' come %s. Any output of sweep may be named too.";
    String more = String.join(", ", Lists.join(Column.names(others), related));
    return new Setting(
        Setting.OUTPUTS.name(),
        "A,B",
        help.formatted(String.join(", ", Column.names(usual)), more));
  }

  /**
   * Makes an experiment show the columns that were asked for, and returns them if there were any.
   */
  List<Column> apply(Experiment experiment, Settings settings, ModelCommand.Inputs inputs) {
    List<Output> implied = settings.economies().impliedBy(inputs.targets());
    Optional<List<Column>> asked =
        settings.get(
            Setting.OUTPUTS,
            list -> find(settings.economies(), List.of(list.split(",", -1)), implied));
    List<Column> shown = asked.orElse(usual);
    List<Output> outputs =
        shown.stream()
            .filter(column -> !results().contains(column))
            .flatMap(
                column -> OutputNames.find(settings.economies(), column.name(), implied).stream())
            .toList();
    experiment.showing(Lists.join(experiment.indexColumns(), shown), outputs);
    return asked.orElse(List.of());
  }

  private List<Column> find(Economies among, List<String> names, List<Output> implied) {
    List<String> own = Column.names(results());
    Set<Column> found = new LinkedHashSet<>();
    for (String name : names) {
      Optional<Column> one =
          (among.areBuiltIn()
                  ? Names.find(name, own)
                  : Optional.of(Names.trim(name)).filter(own::contains))
              .map(known -> results().get(own.indexOf(known)))
              .or(() -> OutputNames.find(among, name, implied).map(Column::of));
      if (one.isPresent() && own.contains(one.get().name())) {
        found.add(one.get());
      } else if (Names.key(name).equals("default")) {
        found.addAll(usual);
      } else if (Names.key(name).equals("all")) {
        found.addAll(
            find(
                among,
                Lists.join(own, related, implied.stream().map(Output::name).toList()),
                implied));
      } else if (one.isPresent()) {
        found.add(one.get());
      } else {
        throw new IllegalArgumentException(
            Names.unknown("column", name, own) + " Any output of sweep may be named too.");
      }
    }
    return List.copyOf(found);
  }
}
