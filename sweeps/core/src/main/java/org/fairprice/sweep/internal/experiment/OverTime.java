package org.fairprice.sweep.internal.experiment;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.table.Column;

/**
 * The columns of a command that gives a path for each case.
 *
 * @param panels its variables, each as it is drawn
 */
record OverTime(List<Drawing.Panel> panels, Choice choice) {
  static final String HELP =
      " Lists such as --gamma 0.5,0.8,0.9, a sample or a file of points give several cases, one below another.";

  static final Column QUARTER =
      Column.number("quarter", "quarter", "Quarters after the shock").as(Column.Role.INDEX);

  /** With every variable printed as a rule, and {@code singles} found once for a case. */
  OverTime(List<Drawing.Panel> panels, List<Column> singles, List<String> related) {
    this(panels, new Choice(panels.stream().map(Drawing.Panel::column).toList(), singles, related));
  }

  List<Column> results() {
    return choice.results();
  }

  /** The results, and the columns that only the picture has. */
  List<Column> solved() {
    Stream<Column> unprinted =
        panels.stream()
            .flatMap(
                p ->
                    Stream.concat(
                        p.rest().stream(), p.cause().map(Drawing.Panel::column).stream()));
    return Lists.join(results(), unprinted.toList());
  }

  /** The command's settings, given the parameters that it uses and any others of its own. */
  List<Setting> settings(Set<Parameter> used, Setting... own) {
    return ModelCommand.withShared(
        Lists.join(Setting.withTargets(used, own), List.of(Setting.QUARTERS, choice.setting())));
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
    List<String> names = panels.stream().map(panel -> panel.column().name()).toList();
    List<String> chosen =
        Column.names(choice.apply(experiment, settings, inputs)).stream()
            .filter(names::contains)
            .toList();
    List<Drawing.Panel> drawn =
        (chosen.isEmpty() ? usual : chosen)
            .stream().map(name -> panels.get(names.indexOf(name))).toList();
    return Optional.of(
        experiment.drawnAs(new Drawing.OverTime(title, caption, drawn, !chosen.isEmpty())));
  }
}
