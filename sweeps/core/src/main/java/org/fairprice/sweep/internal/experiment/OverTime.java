package org.fairprice.sweep.internal.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.table.Column;

/**
 * An experiment that gives a path for each case, of which {@code --outputs} chooses the columns.
 */
abstract class OverTime implements Experiment {
  static final String HELP =
      "Lists such as --gamma 0.5,0.8,0.9, a sample or a file of points give several cases, one below another.";

  private final List<Index> indices;
  private final Columns declared;
  private final Optional<List<Column>> chosen;
  private final List<Output> outputs = new ArrayList<>();

  /**
   * What a command has to show.
   *
   * @param panels its variables, in the table's order, each as it is drawn
   * @param singles what its solver finds once for a case
   * @param related the outputs of a sweep that belong with those; any other may be asked for too
   */
  record Columns(List<Drawing.Panel> panels, List<Column> singles, List<String> related) {
    List<Column> variables() {
      return panels.stream().map(Drawing.Panel::column).toList();
    }

    List<Column> own() {
      return Stream.concat(variables().stream(), singles.stream()).toList();
    }

    Setting setting() {
      return new Setting(
          Setting.OUTPUTS.name(),
          "A,B",
          "The columns to print and draw. Default: "
              + String.join(", ", Column.names(variables()))
              + ". With 'all' come those that hold for a whole case: "
              + String.join(
                  ", ", Stream.concat(Column.names(singles).stream(), related.stream()).toList())
              + ". Any output of sweep may be named too.");
    }
  }

  /** Any {@code variants} come before the quarter. */
  OverTime(
      Settings settings,
      ModelCommand.Inputs inputs,
      Columns declared,
      int mostQuarters,
      Index... variants) {
    this.declared = declared;
    indices =
        Stream.concat(
                Stream.of(variants), Stream.of(Index.quarters(settings.quarters(mostQuarters))))
            .toList();
    List<Output> implied = Output.impliedBy(inputs.targets());
    chosen =
        settings
            .each(Setting.OUTPUTS, name -> find(name, implied))
            .map(lists -> lists.stream().flatMap(List::stream).distinct().toList());
  }

  private List<Column> find(String name, List<Output> implied) {
    List<String> own = Column.names(declared.own());
    if (Names.key(name).equals("default")) {
      return declared.variables();
    }
    if (Names.key(name).equals("all")) {
      return Stream.of(
              own.stream(), declared.related().stream(), implied.stream().map(Output::name))
          .flatMap(names -> names)
          .flatMap(each -> find(each, implied).stream())
          .toList();
    }
    if (Names.find(name, own).isPresent()) {
      return List.of(declared.own().get(own.indexOf(Names.require("column", name, own))));
    }
    Output output =
        OutputNames.find(name, implied)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        Names.unknown("column", name, own)
                            + " Any output of sweep may be named too."));
    outputs.add(output);
    return List.of(Column.of(output));
  }

  /** The variables that were asked for, or else these. */
  final Optional<Drawing> draw(String title, String caption, List<String> usual) {
    List<String> variables = Column.names(declared.variables());
    List<String> asked =
        Column.names(chosen.orElse(List.of())).stream().filter(variables::contains).toList();
    return Optional.of(
        new Drawing.OverTime(
            title,
            caption,
            (asked.isEmpty() ? usual : asked)
                .stream().map(name -> declared.panels().get(variables.indexOf(name))).toList()));
  }

  @Override
  public final List<Index> indices() {
    return indices;
  }

  @Override
  public final List<Column> results() {
    return declared.own();
  }

  @Override
  public final List<Output> outputs() {
    return outputs.stream().distinct().toList();
  }

  @Override
  public final List<Column> layout(List<Column> design) {
    return usualLayout(
        design,
        Stream.concat(
                indices.stream().map(Index::column), chosen.orElse(declared.variables()).stream())
            .toList());
  }
}
