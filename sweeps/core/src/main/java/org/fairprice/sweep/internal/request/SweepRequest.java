package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.design.Grid;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.columns.PointColumns;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.spec.Listing;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.spec.Sample;
import org.fairprice.sweep.internal.spec.SeriesFile;
import org.fairprice.sweep.internal.spec.SeriesKind;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.OutputPath;
import org.fairprice.sweep.internal.table.Column;

/** A run as it was asked for, checked as far as that needs no points file. */
public final class SweepRequest {
  private final String name;
  private final ModelCommand command;
  private final Settings settings;
  private final RunOptions options;
  private final Map<Parameter, String> defaults;
  private final Map<ModelParameter, Given> given;
  private final Map<ModelParameter, Given> designed;
  private Optional<PointsRequest> points = Optional.empty();
  private Optional<Sample> sample = Optional.empty();
  private boolean refusesHopeless = true;

  /**
   * From flags and any spec or problem file that they name.
   *
   * @param commands all of them, by name, since the points may be any one's table
   * @param notes hears of guesses and warnings
   */
  public SweepRequest(
      String name, Map<String, ModelCommand> commands, Settings flags, Consumer<String> notes)
      throws IOException {
    this.name = name;
    command = Objects.requireNonNull(commands.get(name));
    settings = flags.completed(command.usage().accepted());
    defaults = command.prepare(settings);
    options = RunSettings.options(settings);
    Resumption.adoptSpelling(name, command.usage().settings(), settings, options.destination());
    List<ProblemFile.Line> problem = ProblemFile.read(settings, notes);
    if (!settings.has(Setting.POINTS)) {
      settings.forbid("this applies only with --points FILE", Setting.KEEP);
      ProblemFile.apply(problem, settings);
      defaults.forEach((p, text) -> settings.putIfAbsent(Setting.of(p), text, "the default"));
    }
    given = settings.parameters();
    SeriesSettings.check(settings, isSweep() ? settings.outputs() : List.of());
    designed = new LinkedHashMap<>(given);
    designed.keySet().removeAll(command.indexed());
    if (settings.has(Setting.POINTS)) {
      settings.requireSingle(designed, "with --points, a flag gives one fixed value");
      PointColumns columns =
          new PointColumns(
              settings.economies(),
              printed(commands),
              Stream.<ModelParameter>concat(
                      Dependence.targets(defaults.keySet()).stream(), given.keySet().stream())
                  .collect(Collectors.toSet()),
              defaults.containsKey(Parameter.TARGET_MARKUP),
              used());
      points = Optional.of(new PointsRequest(settings, known(), columns, problem));
    } else {
      sample = Requests.sample(settings, designed, Resumption.isBegun(options.destination()));
    }
  }

  /** The names of the columns that some commands print, beyond the outputs of a sweep. */
  public static Set<String> printed(Map<String, ModelCommand> commands) {
    return commands.values().stream()
        .flatMap(command -> command.printed().stream())
        .map(Column::name)
        .collect(Collectors.toSet());
  }

  /** The parameters that a table of points may have. A kept column may be named like one. */
  private List<String> known() {
    Predicate<String> kept = Names.among(settings.tables().keep());
    List<String> accepted = command.usage().accepted().stream().map(Setting::name).toList();
    return settings.economies().nameable().stream()
        .filter(p -> !(p instanceof Parameter) || accepted.contains(p.label()))
        .map(ModelParameter::label)
        .filter(kept.negate())
        .toList();
  }

  /** The parameters that may matter, as far as that is known before the points are read. */
  private Set<ModelParameter> used() {
    Set<ModelParameter> used = new TreeSet<>(ModelParameter.ORDER);
    if (isSweep()) {
      settings.outputs().forEach(output -> used.addAll(output.inputs()));
      return used;
    }
    List<Setting> listed = command.usage().settings();
    settings.economies().parameters().stream()
        .filter(p -> !(p instanceof Parameter) || listed.contains(Setting.of(p)))
        .forEach(used::add);
    settings
        .each(Setting.OUTPUTS, output -> OutputNames.find(settings.economies(), output, List.of()))
        .orElse(List.of())
        .forEach(found -> found.ifPresent(output -> used.addAll(output.inputs())));
    return used;
  }

  private boolean isSweep() {
    return name.equals(Specification.SWEEP);
  }

  /**
   * Lets a design through though no point of it can have a likelihood, so that its rows say why.
   */
  public SweepRequest evenIfHopeless() {
    refusesHopeless = false;
    return this;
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
          Plan.design(designed, sample, isSweep() ? Grid.TARGETS_FIRST : ModelParameter.ORDER),
          notes);
    }
    Design listed = points.get().read(Given.fixed(given), notes);
    try {
      List<Parameter> lacking =
          defaults.keySet().stream()
              .filter(p -> !listed.varying().contains(p) && !given.containsKey(p))
              .toList();
      lacking.forEach(p -> given.put(p, Given.parse(p, Objects.requireNonNull(defaults.get(p)))));
      if (!lacking.isEmpty()) {
        notes.accept(
            "Note: The table has no column for %s, so every row takes %s."
                .formatted(
                    lacking.stream().map(ModelParameter::label).collect(Collectors.joining(" or ")),
                    lacking.stream().map(defaults::get).collect(Collectors.joining(" and "))));
      }
      Plan plan = plan(listed, notes);
      points.get().checkKept(plan, notes);
      return plan;
    } catch (IOException | RuntimeException e) {
      listed.close();
      throw e;
    }
  }

  private Plan plan(Design design, Consumer<String> notes) throws IOException {
    List<SeriesFile> series = SeriesSettings.read(settings, List.of(), notes);
    Optional<Experiment> experiment =
        command.experiment(
            settings, new ModelCommand.Inputs(given, design.varying(), series, notes));
    List<Output> outputs = experiment.map(Experiment::allOutputs).orElseGet(settings::outputs);
    List<ModelParameter> listed = points.isPresent() ? design.varying() : List.of();
    Set<ModelParameter> used = experiment.map(Experiment::uses).orElse(Set.of());
    Set<ModelParameter> inputs = new HashSet<>(used);
    outputs.forEach(output -> inputs.addAll(output.inputs()));
    Optional<Listing> listing = points.map(request -> request.listing(design, inputs, notes));
    SeriesSettings.check(settings, outputs);
    Specification stored =
        Specification.of(
            settings.economies(),
            given,
            sample,
            listing,
            listed,
            series,
            isSweep() ? outputs : List.of());
    ModelFiles.check(
        settings.economies(),
        file -> Lists.join(List.copyOf(given.keySet()), listed),
        stored.fixed(),
        notes);
    if (refusesHopeless) {
      Coherence.checkShocks(
          settings.economies(),
          Lists.join(design.varying(), List.copyOf(Given.varying(given))),
          stored.fixed(),
          outputs);
    }
    // Any other command that takes data is about them, whatever its outputs.
    List<SeriesFile> mayBeIdle =
        series.stream().filter(file -> isSweep() || file.kind() != SeriesKind.DATA).toList();
    Map<ModelParameter, Double> means = points.isPresent() ? PointsRequest.means(design) : Map.of();
    Coherence.warn(
        settings.economies(),
        design.varying(),
        SeriesFile.apply(mayBeIdle, Given.fixed(given)),
        p -> means.getOrDefault(p, Given.size(p, given)),
        p -> used.contains(p) || listed.contains(p),
        outputs,
        isSweep() ? "these outputs" : name + " here",
        notes);
    if (experiment.isEmpty()) {
      return requireDistinctNames(new Plan(stored, design, stored.fixed(), outputs, experiment));
    }
    String contents = Column.names(experiment.get().columns(List.of())) + experiment.get().data();
    return requireDistinctNames(
        new Plan(
            stored.ofCommand(name, ownSettings(), contents),
            design,
            stored.fixed(),
            experiment.get().outputs(),
            experiment));
  }

  /** A model file may call a variable or a parameter what the table calls something else. */
  private Plan requireDistinctNames(Plan plan) {
    Set<String> seen = new HashSet<>();
    for (Column column : settings.economies().areBuiltIn() ? List.<Column>of() : plan.columns()) {
      if (!seen.add(column.name()) && !column.isKept()) {
        throw settings.refusal(
            Setting.MODEL,
            "the table would have two columns named %s. Rename that variable or parameter in the file, or choose other columns with --outputs."
                .formatted(column.name()));
      }
    }
    return plan;
  }

  /** What a result must record of the command's settings, beyond what it does of a sweep's. */
  private Map<String, String> ownSettings() {
    List<Setting> shared = new ArrayList<>(Lists.join(Setting.FOR_SWEEP, Setting.FOR_PICTURE));
    shared.remove(Setting.OUTPUTS);
    if (settings.economies().areBuiltIn()) {
      shared.remove(Setting.MODEL);
    }
    // How points and series were read is recorded with them; a curve has no such place.
    shared.removeIf(
        setting ->
            points.isEmpty()
                && settings.has(Setting.CURVE)
                && Setting.FOR_READING.contains(setting));
    Map<String, String> own = new LinkedHashMap<>();
    for (Setting setting : command.usage().settings()) {
      settings.text(setting).ifPresent(text -> own.put(setting.name(), text));
    }
    shared.forEach(setting -> own.remove(setting.name()));
    return own;
  }
}
