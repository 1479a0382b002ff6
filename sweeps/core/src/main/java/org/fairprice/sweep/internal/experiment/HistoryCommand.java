package org.fairprice.sweep.internal.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.History;
import org.fairprice.engine.newkeynesian.Likelihood;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Scale;

/** {@code fairprice history}. */
final class HistoryCommand implements ModelCommand {
  private static final String FILLED =
      "Where an observation is missing, the series shows the model's estimate of it.";
  private static final Column QUARTER =
      Column.number("quarter", "quarter", "Quarters since the sample's first")
          .as(Column.Role.INDEX);
  private static final Column DATE = Column.of("date", Column.Type.TEXT);

  /** A table's columns, each with how to find it. */
  private static final class Paths {
    final Map<Column, Function<History, double[]>> usual = new LinkedHashMap<>();
    final Map<Column, Function<History, double[]>> others = new LinkedHashMap<>();
    final List<Drawing.Stack> stacks = new ArrayList<>();

    Paths(List<String> observed) {
      for (Shock shock : Shock.values()) {
        String unit = Responses.panel(Variable.SHOCK_LEVEL, shock).column().unit();
        usual.put(
            Column.number(shock.label(), unit, Responses.name(shock) + " shock"),
            history -> history.shock(shock));
        others.put(
            Column.number(
                shock.label() + "_innovation", unit, Responses.name(shock) + " innovation"),
            history -> history.innovations(shock));
      }
      add(Variable.PERCEIVED_MARKUP, others);
      Likelihood.OBSERVED.stream()
          .filter(variable -> observed.contains(variable.label()))
          .forEach(variable -> add(variable, usual));
      Collections.rotate(stacks, -1);
      others.put(total(Variable.OUTPUT_GAP), history -> history.path(Variable.OUTPUT_GAP));
    }

    private static Column total(Variable variable) {
      return Column.number(
          variable.label(), variable.unit(), Labels.heading(variable.label()) + ", from its mean");
    }

    private void add(Variable variable, Map<Column, Function<History, double[]>> into) {
      Map<Column, Function<History, double[]>> parts = new LinkedHashMap<>();
      for (Shock shock : Shock.values()) {
        parts.put(
            Column.number(
                variable.label() + "_" + shock.label(),
                variable.unit(),
                Responses.name(shock) + " shocks"),
            history -> history.contribution(variable, shock));
      }
      parts.put(
          Column.number(variable.label() + "_initial", variable.unit(), "Before the sample"),
          history -> history.initialContribution(variable));
      usual.put(total(variable), history -> history.path(variable));
      into.putAll(parts);
      // A response is drawn from the steady state, and history from the sample's mean.
      Scale response = Responses.panel(variable, Shock.MONETARY).scale();
      String unit = Responses.isRate(variable, Shock.MONETARY) ? response.unit() : "%";
      stacks.add(
          new Drawing.Stack(
              total(variable),
              List.copyOf(parts.keySet()),
              new Scale(response.title(), unit, response.shown(), response.showsZero())));
    }

    Choice choice(boolean dated) {
      return new Choice(
          Lists.join(dated ? List.of(DATE) : List.of(), List.copyOf(usual.keySet())),
          List.copyOf(others.keySet()),
          List.of());
    }
  }

  @Override
  public Usage usage() {
    Setting outputs =
        new Setting(
            Setting.OUTPUTS.name(),
            "A,B",
            "The columns to print. With 'all' come the innovations, the output gap, and each shock's part in the perceived markup.");
    return new Usage(
            "Print the shocks that explain some data, and each one's contribution to each series.",
            "--data docs/examples/us-quarterly.csv --start 1984Q1 --end 2007Q4 --points draws.parquet --plot history.png",
            "Every column is a deviation from the sample's mean, and rates are fractions per quarter. A series is the sum of its parts, such as inflation_monetary, and inflation_initial for what is left from before the sample."
                + OverTime.HELP,
            ModelCommand.withShared(
                Lists.join(
                    Setting.withTargets(
                        Models.inputsOf(Models.LIKELIHOOD), Models.SETTING, outputs),
                    Setting.FOR_DATA)))
        .toleratingAllBut();
  }

  /** A date is left out, since a user's own points may well have one. */
  @Override
  public List<Column> printed() {
    return new Paths(QuarterlySeries.OBSERVED).choice(false).results();
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
    QuarterlySeries data =
        inputs
            .fixed()
            .data()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "history needs --data FILE, the series to explain"));
    Coherence.checkShocks(
        inputs.varying(), inputs.fixed(), List.of(Output.named(Models.LIKELIHOOD)));
    boolean holes =
        data.names().stream()
            .anyMatch(
                name ->
                    IntStream.range(0, data.size())
                        .anyMatch(t -> Double.isNaN(data.value(name, t))));
    if (holes) {
      inputs.notes().accept("Note: " + FILLED);
    }
    List<String> dates = inputs.series().stream().flatMap(file -> file.dates().stream()).toList();
    Models models = Models.of(settings);
    if (models.all().size() > 1) {
      settings.forbid("a picture of history shows one model", Setting.PLOT);
    }
    Paths paths = new Paths(data.names());
    Choice choice = paths.choice(!dates.isEmpty());
    Function<Model, Consumer<Case>> solver =
        model ->
            next -> {
              if (!dates.isEmpty()) {
                next.setTexts(DATE, dates);
              }
              History history = History.of(model, next.met());
              for (var columns : List.of(paths.usual, paths.others)) {
                columns.forEach(
                    (column, find) -> {
                      double[] path = find.apply(history);
                      next.set(column, t -> path[t]);
                    });
              }
            };
    Experiment experiment =
        new Experiment(
            List.of(
                models.index(),
                new Experiment.Index(QUARTER, IntStream.range(0, data.size()).boxed().toList())),
            choice.results(),
            models.uses(inputs, Models.LIKELIHOOD),
            1e-5 * data.size(),
            () -> models.solver(solver));
    choice.apply(experiment, settings, inputs);
    Drawing picture =
        new Drawing.Stacks(
            "Each shock's contribution" + models.where(),
            "Deviations from the sample's mean. " + (holes ? FILLED + " " : ""),
            paths.stacks,
            inputs.series().stream()
                .flatMap(file -> file.first().stream())
                .findFirst()
                .map(first -> first.index() / 4.0));
    return Optional.of(models.warnOfOutputs(experiment, inputs).drawnAs(picture));
  }
}
