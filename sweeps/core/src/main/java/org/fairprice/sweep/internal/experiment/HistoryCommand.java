package org.fairprice.sweep.internal.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.DataFit;
import org.fairprice.internal.economy.Emphasis;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.economy.Smoothed;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.table.Column;

/** {@code fairprice history}. */
final class HistoryCommand implements ModelCommand {
  private static final String FILLED =
      "Where an observation is missing, the series shows the model's estimate of it.";
  private static final Column QUARTER =
      Column.number("quarter", "quarter", "Quarters since the sample's first")
          .as(Column.Role.INDEX);
  private static final Column DATE = Column.of("date", Column.Type.TEXT);

  /** Finds a column in one economy's history. */
  private interface Path {
    double[] of(LinearEconomy economy, Smoothed history);
  }

  /** A table's columns, each with how to find it. */
  private static final class Paths {
    final Map<Column, Path> usual = new LinkedHashMap<>();
    final Map<Column, Path> others = new LinkedHashMap<>();
    final List<Drawing.Stack> stacks = new ArrayList<>();
    private final List<Exogenous> shocks;

    Paths(Models models, List<String> observed) {
      shocks = models.shocks();
      for (Exogenous shock : shocks) {
        String name = Responses.name(shock);
        usual.put(
            Column.number(shock.name(), shock.unit(), name + " shock").headed(name + " shock"),
            ofShock(shock, (economy, history, own) -> history.level(own)));
        if (shock.persistence().isPresent()) {
          others.put(
              Column.number(shock.name() + "_innovation", shock.unit(), name + " innovation"),
              ofShock(shock, (economy, history, own) -> history.innovations(own)));
        }
      }
      Emphasis emphasis = models.first().emphasis();
      List<Endogenous> explained =
          models.variables().stream()
              .filter(variable -> emphasis.explained().contains(variable.name()))
              .toList();
      explained.forEach(variable -> add(variable, others));
      models.among().observed().stream()
          .filter(variable -> observed.contains(variable.name()))
          .forEach(variable -> add(variable, usual));
      Collections.rotate(stacks, -explained.size());
      models.variables().stream()
          .filter(
              variable ->
                  emphasis.smoothed().contains(variable.name())
                      && !observed.contains(variable.name()))
          .forEach(variable -> others.put(total(variable), whole(variable)));
    }

    private interface ShockPath {
      double[] of(LinearEconomy economy, Smoothed history, Exogenous shock);
    }

    /** A shock that only another model has is zero throughout, which an empty path stands for. */
    private static Path ofShock(Exogenous shock, ShockPath path) {
      return (economy, history) ->
          economy
              .shock(shock.name())
              .map(own -> path.of(economy, history, own))
              .orElse(new double[0]);
    }

    private static Path whole(Endogenous variable) {
      return (economy, history) -> history.path(economy.variable(variable.name()));
    }

    private static Column total(Endogenous variable) {
      return Column.number(
              variable.name(), variable.unit(), Responses.title(variable) + ", from its mean")
          .headed(Responses.title(variable));
    }

    private void add(Endogenous variable, Map<Column, Path> into) {
      String name = variable.name();
      Map<Column, Path> parts = new LinkedHashMap<>();
      for (Exogenous shock : shocks) {
        parts.put(
            Column.number(
                    name + "_" + shock.name(), variable.unit(), Responses.name(shock) + " shocks")
                .headed(variable.words() + " due to " + shock.words() + " shocks"),
            ofShock(
                shock,
                (economy, history, own) -> history.contribution(economy.variable(name), own)));
      }
      parts.put(
          Column.number(name + "_initial", variable.unit(), "Before the sample")
              .headed(variable.words() + " from before the sample"),
          (economy, history) -> history.initialContribution(economy.variable(name)));
      usual.put(total(variable), whole(variable));
      into.putAll(parts);
      stacks.add(
          new Drawing.Stack(
              total(variable), List.copyOf(parts.keySet()), Responses.scale(variable, "%")));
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
            "Every column is a deviation from the sample's mean, or from a model file's steady state, and rates are fractions per quarter. A series is the sum of its parts, such as inflation_monetary, and inflation_initial for what is left from before the sample."
                + OverTime.HELP,
            ModelCommand.withShared(
                Lists.join(
                    Setting.withTargets(
                        Models.BUILT_IN.inputsOf(Models.LIKELIHOOD),
                        Models.SETTING,
                        Setting.SET,
                        outputs),
                    Setting.FOR_DATA)))
        .toleratingAllBut();
  }

  /** A date is left out, since a user's own points may well have one. */
  @Override
  public List<Column> printed() {
    return new Paths(Models.BUILT_IN, QuarterlySeries.OBSERVED).choice(false).results();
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
        settings.economies(),
        inputs.varying(),
        inputs.fixed(),
        List.of(Output.named(Models.LIKELIHOOD)));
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
    if (settings.has(Setting.PRESAMPLE)) {
      Coherence.warnOfUnused(
          List.of(Setting.PRESAMPLE.name()), "a history, which uses every quarter", inputs.notes());
    }
    Paths paths = new Paths(models, data.names());
    Choice choice = paths.choice(!dates.isEmpty());
    Set<Column> asked = new HashSet<>();
    Experiment experiment =
        new Experiment(
            List.of(
                models.index(),
                new Experiment.Index(QUARTER, IntStream.range(0, data.size()).boxed().toList())),
            choice.results(),
            models.uses(inputs, Models.LIKELIHOOD),
            2 * models.seconds() * data.size(),
            () -> models.solver(economy -> solver(economy, paths, dates, asked)));
    asked.addAll(choice.apply(experiment, settings, inputs));
    Drawing picture =
        new Drawing.Stacks(
            "Each shock's contribution" + models.where(),
            (models.first().isInDeviations() || inputs.fixed().demeans()
                    ? "Deviations from the sample's mean. "
                    : "Deviations from the steady state. ")
                + (holes ? FILLED + " " : ""),
            paths.stacks,
            inputs.series().stream()
                .flatMap(file -> file.first().stream())
                .findFirst()
                .map(first -> first.index() / 4.0));
    return Optional.of(models.warnOfOutputs(experiment, inputs).drawnAs(picture));
  }

  /** Only a column that was asked for can cost a point its status. */
  private static Consumer<Case> solver(
      LinearEconomy economy, Paths paths, List<String> dates, Set<Column> asked) {
    DataFit fit = new DataFit(economy, false);
    return next -> {
      if (!dates.isEmpty()) {
        next.setTexts(DATE, dates);
      }
      Smoothed history = fit.smooth(Models.met(next, economy));
      for (var columns : List.of(paths.usual, paths.others)) {
        columns.forEach(
            (column, find) -> {
              double[] path = find.of(economy, history);
              next.set(column, t -> path.length == 0 ? 0 : path[t]);
              if (asked.contains(column) && Arrays.stream(path).anyMatch(Double::isNaN)) {
                next.fallShort(
                    Reason.NOT_STATIONARY,
                    () ->
                        new NoSolutionException(
                            Reason.NOT_STATIONARY,
                            "A unit root moves "
                                + column.name()
                                + ", so the data cannot tell its level."));
              }
            });
      }
    };
  }
}
