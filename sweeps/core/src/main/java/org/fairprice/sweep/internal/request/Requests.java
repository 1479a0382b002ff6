package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.run.SweepRequest;
import org.fairprice.sweep.internal.sensitivity.Sensitivity;
import org.fairprice.sweep.internal.sensitivity.SensitivityRequest;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.CostFile;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.spec.Listing;
import org.fairprice.sweep.internal.spec.PointsSource;
import org.fairprice.sweep.internal.spec.Sample;
import org.fairprice.sweep.internal.spec.Specification;

/** Checks settings and turns them into requests. {@code notes} hears of guesses and warnings. */
public final class Requests {
  private enum DesignName {
    GRID,
    SOBOL,
    LHS
  }

  private Requests() {}

  /** A sweep, from flags and any spec or problem file that they name. */
  public static SweepRequest sweep(Settings flags, Consumer<String> notes) throws IOException {
    Settings settings = flags.withSpecFile(Setting.FOR_SWEEP);
    RunOptions options = RunSettings.options(settings);
    List<Output> outputs = settings.outputs();
    List<ProblemFile.Line> problem = ProblemFile.read(settings, notes);
    boolean listed = settings.has(Setting.POINTS);
    if (!listed) {
      settings.forbid("this applies only with --points FILE", Setting.KEEP);
      if (!settings.has(Setting.COSTS)) {
        settings.forbid(
            "this applies only with --points FILE or --costs FILE",
            Setting.COLUMNS,
            Setting.RENAME,
            Setting.SHEET,
            Setting.DECIMAL);
      }
      ProblemFile.apply(problem, settings);
    }
    Map<Parameter, Given> given = settings.parameters();
    Optional<PointsSource> points =
        listed ? Optional.of(points(settings, given, problem)) : Optional.empty();
    Optional<Sample> sample = listed ? Optional.empty() : sample(settings, given);
    List<Path> inputs =
        Stream.of(Setting.POINTS, Setting.COSTS, Setting.PROBLEM, Setting.SPEC)
            .flatMap(input -> settings.file(input).stream())
            .toList();
    return new SweepRequest(
        given,
        sample,
        points,
        CostSettings.read(settings, outputs, notes),
        outputs,
        options,
        inputs);
  }

  /** Empty for a grid. */
  private static Optional<Sample> sample(Settings settings, Map<Parameter, Given> given) {
    DesignName design = settings.choice(Setting.DESIGN, DesignName.GRID);
    if (design == DesignName.GRID) {
      settings.forbid(
          "this applies only with --design sobol or --design lhs", Setting.SAMPLES, Setting.SEED);
      settings.forbid(
          "a grid needs a count of values, as in 1..20x100. To sample within bounds, add --design sobol --samples N.",
          Given.sampled(given).keySet().stream().map(Setting::of).toArray(Setting[]::new));
      return Optional.empty();
    }
    requireSampled(settings, given);
    Sample.Kind kind = Sample.Kind.valueOf(design.name());
    long size =
        settings
            .whole(Setting.SAMPLES, 1, kind.maxSize())
            .orElseThrow(
                () -> settings.refusal(Setting.DESIGN, "a sampled design needs --samples N"));
    return Optional.of(new Sample(kind, size, settings.seed()));
  }

  /** Some parameter must have a distribution, and no other may have more than one value. */
  private static void requireSampled(Settings settings, Map<Parameter, Given> given) {
    Map<Parameter, Given> others = new TreeMap<>(given);
    others.keySet().removeAll(Given.sampled(given).keySet());
    settings.requireSingle(others, "a sample needs bounds such as 1..20, or one value");
    if (others.size() == given.size()) {
      throw new IllegalArgumentException(
          "nothing is sampled: give at least one parameter bounds, as in --theta 1..20, or use --problem FILE");
    }
  }

  private static PointsSource points(
      Settings settings, Map<Parameter, Given> given, List<ProblemFile.Line> problem) {
    settings.forbid(
        "this cannot be combined with --points, which lists the points itself",
        Setting.DESIGN,
        Setting.SAMPLES,
        Setting.SEED);
    settings.requireSingle(given, "with --points, a flag gives one fixed value");
    // A column of the user's own may have the name of a parameter that was added later.
    Predicate<String> kept = Names.among(settings.keep());
    Expectation expected =
        settings.expectation(
            Arrays.stream(Parameter.values())
                .filter(p -> Specification.isFirst(p) || !kept.test(p.label()))
                .map(Parameter::label)
                .toList());
    Map<Parameter, Range> bounds = new EnumMap<>(Parameter.class);
    if (!problem.isEmpty()) {
      settings.forbid("the problem file names the columns already", Setting.COLUMNS);
      List<String> columns = problem.stream().map(line -> line.parameter().label()).toList();
      expected = new Expectation(columns, expected.keep(), columns, true, expected.dialect());
      problem.forEach(
          line -> line.bounds().ifPresent(range -> bounds.put(line.parameter(), range)));
    }
    Map<Listing.Origin, String> origin = new EnumMap<>(Listing.Origin.class);
    for (Listing.Origin part : Listing.Origin.values()) {
      Setting.FOR_SWEEP.stream()
          .filter(setting -> setting.name().equals(part.key()))
          .flatMap(setting -> settings.text(setting).stream())
          .forEach(text -> origin.put(part, text));
    }
    origin.replace(Listing.Origin.KEEP, String.join("\n", settings.keep()));
    Map<Parameter, String> places = settings.places();
    if (settings.has(Setting.COSTS)) {
      CostFile.REPLACES.forEach(parameter -> places.put(parameter, settings.place(Setting.COSTS)));
    }
    return new PointsSource(
        settings.file(Setting.POINTS).orElseThrow(), expected, places, bounds, origin);
  }

  /** A sensitivity analysis, from settings to which any spec file has been added. */
  public static SensitivityRequest sensitivity(Settings settings, Consumer<String> notes)
      throws IOException {
    Sensitivity.Method method = settings.choice(Setting.METHOD, Sensitivity.Method.SOBOL);
    CostSettings.forbidWithoutFile(
        settings, Setting.COLUMNS, Setting.RENAME, Setting.SHEET, Setting.DECIMAL);
    List<ProblemFile.Line> problem = ProblemFile.read(settings, notes);
    ProblemFile.apply(problem, settings);
    Map<Parameter, Given> given = settings.parameters();
    requireSampled(settings, given);
    List<Output> implied = Output.impliedBy(Dependence.targets(given.keySet()));
    List<Output> outputs =
        settings
            .get(Setting.OUTPUTS, list -> OutputNames.parse(list, implied))
            .orElse(Output.defaults());
    if (outputs.stream().anyMatch(output -> !output.categories().isEmpty())) {
      throw settings.refusal(
          Setting.OUTPUTS, "a verdict or a reason is not a number, and has no index");
    }
    Coherence.warn(Given.varying(given), Given.fixed(given), outputs, notes);
    Set<Parameter> sampled = Given.sampled(given).keySet();
    Map<Parameter, String> groups = new LinkedHashMap<>();
    problem.stream()
        .filter(line -> sampled.contains(line.parameter()))
        .forEach(line -> groups.put(line.parameter(), line.group()));
    sampled.forEach(parameter -> groups.putIfAbsent(parameter, parameter.label()));
    return new SensitivityRequest(
        method,
        given,
        CostSettings.read(settings, outputs, notes),
        groups.entrySet().stream()
            .map(group -> new SensitivityRequest.Factor(group.getKey(), group.getValue()))
            .toList(),
        outputs,
        settings
            .whole(Setting.SAMPLES, method.fewestSamples(), Sample.Kind.SOBOL.maxSize())
            .orElse(method.usualSamples(outputs)),
        settings.seed(),
        settings.threads(),
        settings.choice(Setting.KERNEL, Kernel.AUTO));
  }
}
