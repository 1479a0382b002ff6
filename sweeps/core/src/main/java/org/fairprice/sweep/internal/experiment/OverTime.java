package org.fairprice.sweep.internal.experiment;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.table.Column;

/**
 * The columns of a command that gives a path for each case, among which {@code --outputs} chooses.
 *
 * @param panels its variables, in the table's order, each as it is drawn
 * @param singles what its solver finds once for a case
 * @param related the outputs of a sweep that belong with those; any other may be asked for too
 */
record OverTime(List<Drawing.Panel> panels, List<Column> singles, List<String> related) {
  static final String HELP =
      " Lists such as --gamma 0.5,0.8,0.9, a sample or a file of points give several cases, one below another.";
  static final Column QUARTER =
      Column.number("quarter", "quarter", "Quarters after the shock").as(Column.Role.INDEX);

  List<Column> variables() {
    return panels.stream().map(Drawing.Panel::column).toList();
  }

  List<Column> results() {
    return Lists.join(variables(), singles);
  }

  /** The command's settings, given the parameters that it uses and any others of its own. */
  List<Setting> settings(Set<Parameter> used, Setting... own) {
    String whole = String.join(", ", Lists.join(Column.names(singles), related));
    String help =
        "The columns to print and draw. Default: %s. With 'all' come those that hold for a whole case: %s. Any output of sweep may be named too.";
    String usual = String.join(", ", Column.names(variables()));
    Setting outputs = new Setting(Setting.OUTPUTS.name(), "A,B", help.formatted(usual, whole));
    return ModelCommand.withShared(
        Lists.join(Setting.withTargets(used, own), List.of(Setting.QUARTERS, outputs)));
  }

  static Experiment.Index quarters(int count) {
    return new Experiment.Index(QUARTER, IntStream.range(0, count).boxed().toList());
  }

  /**
   * Makes an experiment show the columns that were asked for, and draw those or else the {@code
   * usual} ones.
   */
  Optional<Experiment> choose(
      Experiment experiment,
      Settings settings,
      ModelCommand.Inputs inputs,
      String title,
      String caption,
      List<String> usual) {
    List<Output> implied = Output.impliedBy(inputs.targets());
    Optional<List<Column>> asked =
        settings.get(Setting.OUTPUTS, list -> find(List.of(list.split(",", -1)), implied));
    List<Column> shown = asked.orElse(variables());
    List<Output> outputs =
        shown.stream()
            .filter(column -> !results().contains(column))
            .flatMap(column -> OutputNames.find(column.name(), implied).stream())
            .toList();
    List<String> names = Column.names(variables());
    List<String> chosen =
        Column.names(asked.orElse(List.of())).stream().filter(names::contains).toList();
    List<Drawing.Panel> drawn =
        (chosen.isEmpty() ? usual : chosen)
            .stream().map(name -> panels.get(names.indexOf(name))).toList();
    experiment.showing(Lists.join(experiment.indexColumns(), shown), outputs);
    return Optional.of(experiment.drawnAs(new Drawing.OverTime(title, caption, drawn)));
  }

  private List<Column> find(List<String> names, List<Output> implied) {
    List<String> own = Column.names(results());
    Set<Column> found = new LinkedHashSet<>();
    for (String name : names) {
      Optional<Column> one =
          Names.find(name, own)
              .map(known -> results().get(own.indexOf(known)))
              .or(() -> OutputNames.find(name, implied).map(Column::of));
      if (Names.key(name).equals("default")) {
        found.addAll(variables());
      } else if (Names.key(name).equals("all")) {
        found.addAll(
            find(Lists.join(own, related, implied.stream().map(Output::name).toList()), implied));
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
