package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.design.Grid;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.spec.Sample;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.OutputPath;
import org.fairprice.sweep.internal.table.Column;

/** A run as it was asked for, checked as far as that needs no points file. */
public final class SweepRequest {
  private final ModelCommand command;
  private final Settings settings;
  private final RunOptions options;
  private final Map<Parameter, Given> given;
  private final Optional<PointsRequest> points;
  private final Optional<Sample> sample;

  /**
   * From flags and any spec or problem file that they name.
   *
   * @param printed the names of the columns that any command prints
   * @param notes hears of guesses and warnings
   */
  public SweepRequest(
      ModelCommand command, Supplier<Set<String>> printed, Settings flags, Consumer<String> notes)
      throws IOException {
    this.command = command;
    settings = flags.completed(command.usage().accepted());
    command.prepare(settings);
    options = RunSettings.options(settings);
    List<ProblemFile.Line> problem = ProblemFile.read(settings, notes);
    boolean listed = settings.has(Setting.POINTS);
    if (!listed) {
      settings.forbid("this applies only with --points FILE", Setting.KEEP);
      ProblemFile.apply(problem, settings);
      command
          .defaults(settings)
          .forEach(
              (parameter, text) ->
                  settings.putIfAbsent(
                      Setting.of(parameter), text, "the default " + parameter.label()));
    }
    given = settings.parameters();
    points =
        listed
            ? Optional.of(
                new PointsRequest(command, printed.get(), settings, designed(given), problem))
            : Optional.empty();
    sample = listed ? Optional.empty() : Requests.sample(settings, designed(given));
  }

  private Map<Parameter, Given> designed(Map<Parameter, Given> all) {
    Map<Parameter, Given> designed = new TreeMap<>(all);
    designed.keySet().removeAll(command.indexed());
    return designed;
  }

  public RunOptions options() {
    return options;
  }

  /** Checks, before any file of points is read, that the output will not replace anything. */
  public void checkDestination() throws IOException {
    Destination destination = options.destination();
    for (Path input : settings.inputs()) {
      destination.protect(input);
    }
    if (destination.out().isPresent() && !destination.isFolder()) {
      OutputPath.requireFree(destination.path(), destination.force() || options.dryRun());
    }
  }

  /** Reads any files. */
  public Plan open(Consumer<String> notes) throws IOException {
    if (points.isEmpty()) {

      return plan(
          Plan.design(
              designed(given),
              sample,
              isSweep(command) ? Grid.TARGETS_FIRST : Comparator.naturalOrder()),
          given,
          notes);
    }
    Design listed = points.get().read(notes);
    try {
      Map<Parameter, Given> all = new TreeMap<>(given);
      command
          .defaults(settings)
          .forEach(
              (parameter, text) -> {
                if (!listed.varying().contains(parameter)
                    && all.putIfAbsent(parameter, Given.parse(parameter, text)) == null
                    && parameter.isTarget()) {
                  notes.accept(
                      "Note: the table has no column for "
                          + parameter.label()
                          + ", so every row takes the paper's target.");
                }
              });
      Plan plan = plan(listed, all, notes);
      points.get().checkKept(plan, notes);
      return plan;
    } catch (IOException | RuntimeException e) {
      listed.close();
      throw e;
    }
  }

  static boolean isSweep(ModelCommand command) {
    return command.name().equals(Specification.SWEEP);
  }

  private Plan plan(Design design, Map<Parameter, Given> all, Consumer<String> notes)
      throws IOException {
    Optional<Experiment> experiment =
        command.experiment(settings, new ModelCommand.Inputs(all, design.varying()), notes);
    List<Output> outputs = experiment.map(Experiment::outputs).orElseGet(settings::outputs);
    List<Output> described = experiment.map(Experiment::described).orElse(outputs);
    List<Parameter> listed = points.isPresent() ? design.varying() : List.of();
    Specification specification =
        Specification.of(
            all,
            sample,
            points.map(request -> request.listing(design)),
            listed,
            CostSettings.read(settings, described, notes),
            experiment.isPresent() ? List.of() : outputs);
    Plan plan = new Plan(specification, design, specification.fixed(), outputs, experiment);
    Set<Parameter> used = experiment.map(Experiment::uses).orElse(Set.of());
    Coherence.warn(
        design.varying(),
        plan.fixed(),
        p -> used.contains(p) || listed.contains(p),
        described,
        experiment.isPresent() ? command.name() + " here" : "these outputs",
        notes);
    if (experiment.isEmpty()) {
      return plan;
    }
    Design.requireRows(
        BigInteger.valueOf(design.rows()).multiply(BigInteger.valueOf(plan.rowsPerPoint())));
    String contents =
        String.join(",", Column.names(plan.columns())) + " " + experiment.get().data();
    return new Plan(
        specification.ofCommand(command.name(), ownSettings(), contents.strip()),
        design,
        plan.fixed(),
        outputs,
        experiment);
  }

  /** What a result must record of the command's settings, beyond what it does of a sweep's. */
  private Map<String, String> ownSettings() {
    boolean readingIsRecorded = points.isPresent() || settings.has(Setting.COSTS);
    List<String> shared =
        Stream.concat(Setting.FOR_SWEEP.stream(), Setting.FOR_PICTURE.stream())
            .filter(
                setting ->
                    !setting.equals(Setting.OUTPUTS)
                        && (readingIsRecorded || !Setting.FOR_READING.contains(setting)))
            .map(Setting::name)
            .toList();
    Map<String, String> own = new LinkedHashMap<>();
    command.usage().settings().stream()
        .filter(setting -> !shared.contains(setting.name()))
        .forEach(
            setting -> settings.text(setting).ifPresent(text -> own.put(setting.name(), text)));
    return own;
  }
}
