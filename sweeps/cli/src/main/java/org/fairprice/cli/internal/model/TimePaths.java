package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.cli.internal.chart.Scale;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.ProgressDisplay;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Status;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.sweep.internal.input.EarlierResult;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.CostSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.run.OrderedWorkers;
import org.fairprice.sweep.internal.spec.CostFile;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.TextStyle;

/** Solves some cases, prints their paths in one long table, and draws them in panels. */
final class TimePaths {
  static final Setting OUTPUTS =
      new Setting(
          Setting.OUTPUTS.name(),
          "A,B",
          "Print and draw only these columns, such as output,markup.");

  private static final int MAX_ROWS = 1_000_000;
  private static final int MAX_CASES = 10_000;
  private static final int MAX_REMARKS = 24;

  private final Experiment experiment;
  private final Settings settings;
  private final Console console;
  private final Optional<List<String>> chosen;

  /** What a command solves. */
  interface Experiment {
    /** The names of the columns that follow {@code quarter}. */
    List<String> variables();

    /** The columns of text before it. */
    default List<String> headings() {
      return List.of();
    }

    /** Each way in which a point is solved, as its cells under the headings. */
    default List<List<String>> variants() {
      return List.of(List.of());
    }

    /** Values by variable and quarter. It may be called on several threads at once. */
    List<double[]> solve(Parameters point, List<String> variant, Consumer<String> remarks);

    /** The variables that are drawn unless others are asked for. */
    List<String> panels();

    Scale scale(String variable);

    /** What a variable is divided by before it is drawn. */
    default double yardstick(String variable, Parameters point) {
      return 1;
    }

    /** What tells a variant from the others, if there are any. */
    default String name(List<String> variant) {
      return "";
    }

    String title();

    /** A sentence or two, to follow the parameters' values. */
    default String caption() {
      return "";
    }

    Set<Parameter> used();

    /** Those that matter to one variant. */
    default Set<Parameter> used(List<String> variant) {
      return used();
    }
  }

  private record Case(Parameters point, List<String> variant) {}

  /** With a failure there are no paths. */
  private record Answer(
      Case asked,
      Parameters met,
      List<double[]> paths,
      List<String> remarks,
      Optional<NoSolutionException> failure) {}

  TimePaths(Experiment experiment, Settings settings, Console console) {
    this.experiment = experiment;
    this.settings = settings;
    this.console = console;
    chosen = settings.each(OUTPUTS, name -> Names.require("column", name, experiment.variables()));
  }

  int run(int quarters) throws IOException {
    TextStyle style = Flags.style(settings);
    Optional<PictureFile> picture = Flags.picture(settings, Setting.PLOT, Setting.COSTS);
    Map<Parameter, Given> given = settings.parameters();
    Parameters fixed =
        CostFile.apply(CostSettings.read(settings, console.err()::println), Given.fixed(given));
    Cases cases =
        Cases.of(
            settings,
            given,
            fixed,
            Math.min(MAX_CASES, MAX_ROWS / quarters),
            experiment.variants().size());
    List<Case> all =
        cases.points().stream()
            .flatMap(
                point -> experiment.variants().stream().map(variant -> new Case(point, variant)))
            .toList();
    List<Answer> answers;
    try (ProgressDisplay progress = new ProgressDisplay(console, "cases")) {
      answers = OrderedWorkers.map(all, 1, settings.threads(), this::solve, progress);
    }
    boolean any = answers.stream().anyMatch(answer -> answer.failure().isEmpty());
    if (any) {
      // The picture comes first, since a reader such as head may end the command.
      if (picture.isPresent()) {
        picture.get().write(() -> draw(cases, answers, quarters));
      }
      print(cases, answers, quarters, style);
      console.out().flush();
    }
    remark(cases, answers);
    if (!any) {
      NoSolutionException first = answers.get(0).failure().orElseThrow();
      throw answers.size() == 1
          ? first
          : new NoSolutionException(first.reason(), "None of these cases has a solution.");
    }
    return ExitStatus.DONE;
  }

  private Answer solve(Case asked) {
    List<String> remarks = new ArrayList<>();
    try {
      Parameters point = Calibrator.meet(asked.point());
      List<Parameter> implied = Calibrator.implied(asked.point().targets());
      if (!implied.isEmpty()) {
        remarks.add("The targets imply " + Labels.values(implied, point) + ".");
      }
      return new Answer(
          asked,
          point,
          experiment.solve(point, asked.variant(), remarks::add),
          remarks,
          Optional.empty());
    } catch (NoSolutionException e) {
      return new Answer(asked, asked.point(), List.of(), remarks, Optional.of(e));
    }
  }

  private void print(Cases cases, List<Answer> answers, int quarters, TextStyle style)
      throws IOException {
    List<String> shown = chosen.orElse(experiment.variables());
    Table table = new Table();
    for (Parameter parameter : cases.varying()) {
      boolean taken = experiment.variables().contains(parameter.label());
      table.column(
          taken ? Column.number(EarlierResult.TREND, parameter.unit()) : Column.of(parameter));
    }
    table
        .texts(experiment.headings().toArray(String[]::new))
        .numbers("quarter")
        .numbers(shown.toArray(String[]::new));
    // One case has a table only if it has a solution.
    if (answers.size() > 1) {
      table.column(Column.STATUS);
    }
    table.print(
        style,
        console.printer(),
        answers.stream()
            .flatMap(
                answer ->
                    IntStream.range(0, quarters)
                        .mapToObj(
                            t -> {
                              List<Object> row =
                                  new ArrayList<>(
                                      cases.varying().stream()
                                          .map(answer.asked().point()::get)
                                          .toList());
                              row.addAll(answer.asked().variant());
                              row.add(t);
                              for (String variable : shown) {
                                row.add(
                                    answer.failure().isEmpty()
                                        ? path(answer, variable)[t]
                                        : Double.NaN);
                              }
                              if (answers.size() > 1) {
                                row.add(
                                    answer
                                        .failure()
                                        .map(NoSolutionException::status)
                                        .orElse(Status.OK)
                                        .ordinal());
                              }
                              return row;
                            }))
            .iterator());
  }

  private double[] path(Answer answer, String variable) {
    return answer.paths().get(experiment.variables().indexOf(variable));
  }

  private void remark(Cases cases, List<Answer> answers) {
    List<String> lines = new ArrayList<>();
    for (Answer answer : answers) {
      String about = answers.size() == 1 ? "" : name(cases, answer) + ": ";
      answer.remarks().forEach(remark -> lines.add(about + remark));
      answer
          .failure()
          .filter(e -> answers.size() > 1)
          .ifPresent(e -> lines.add("Warning: " + about + e.getMessage()));
    }
    if (lines.size() > MAX_REMARKS) {
      // Failures must not be crowded out.
      lines.sort(Comparator.comparing(line -> !line.startsWith("Warning")));
    }
    lines.stream().limit(MAX_REMARKS).forEach(console.err()::println);
    if (lines.size() > MAX_REMARKS) {
      console.err().println((lines.size() - MAX_REMARKS) + " more remarks are left out.");
    }
  }

  private String name(Cases cases, Answer answer) {
    String variant = experiment.name(answer.asked().variant());
    return Stream.of(cases.name(answer.asked().point()), variant)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private Figure draw(Cases cases, List<Answer> answers, int quarters) {
    List<Answer> solved = answers.stream().filter(answer -> answer.failure().isEmpty()).toList();
    List<PaperCharts.Panel> panels = new ArrayList<>();
    for (String variable : chosen.orElse(experiment.panels())) {
      Scale scale = experiment.scale(variable);
      List<Series> lines = new ArrayList<>();
      for (Answer answer : solved) {
        double yardstick = experiment.yardstick(variable, answer.met());
        lines.add(
            scale.line(
                name(cases, answer),
                Arrays.stream(path(answer, variable)).map(value -> value / yardstick).toArray()));
      }
      panels.add(new PaperCharts.Panel(scale, lines));
    }
    String failed =
        answers.stream()
            .filter(answer -> answer.failure().isPresent())
            .map(answer -> " No solution at " + name(cases, answer) + ".")
            .collect(Collectors.joining());
    return PaperCharts.overTime(panels, quarters - 1, PaperCharts.AFTER_SHOCK)
        .title(experiment.title())
        .legend()
        .caption(
            (cases.held(experiment.used()) + ignored(cases) + " " + experiment.caption()).strip()
                + failed);
  }

  /** Says which of the values in the caption and the legend mean nothing to some of the lines. */
  private String ignored(Cases cases) {
    StringBuilder words = new StringBuilder();
    for (List<String> variant : experiment.variants()) {
      List<Parameter> used = cases.withTargets(experiment.used(variant));
      String names =
          Stream.concat(cases.changed(experiment.used()).stream(), cases.varying().stream())
              .filter(p -> !used.contains(p))
              .map(p -> Labels.symbol(p.label()))
              .collect(Collectors.joining(", "));
      String who = experiment.name(variant).isEmpty() ? "figure" : experiment.name(variant);
      words.append(names.isEmpty() ? "" : " The " + who + " does not depend on " + names + ".");
    }
    return words.toString();
  }
}
