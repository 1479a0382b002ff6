package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.sensitivity.Sensitivity;
import org.fairprice.sweep.internal.sensitivity.SensitivityRequest;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.spec.Sample;
import org.fairprice.sweep.internal.spec.SeriesFile;

/** Checks settings and turns them into requests. {@code notes} hears of guesses and warnings. */
public final class Requests {
  private enum DesignName {
    GRID,
    SOBOL,
    LHS
  }

  private Requests() {}

  /** Empty for a grid. A folder that is begun may be finished, whatever it was drawn from. */
  static Optional<Sample> sample(
      Settings settings, Map<ModelParameter, Given> given, boolean resumes) {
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
    if (!resumes) {
      requireMoments(settings, given);
    }
    Sample.Kind kind = Sample.Kind.valueOf(design.name());
    if (!settings.has(Setting.SAMPLES)) {
      throw settings.refusal(Setting.DESIGN, "a sampled design needs --samples N");
    }
    return settings
        .whole(Setting.SAMPLES, 1, kind.maxSize())
        .map(n -> new Sample(kind, n, settings.seed()));
  }

  /** Some parameter must have a distribution, and no other may have more than one value. */
  private static void requireSampled(Settings settings, Map<ModelParameter, Given> given) {
    if (sampled(settings, given, "a sample needs bounds such as 1..20, or one value").isEmpty()) {
      throw new IllegalArgumentException(
          "nothing is sampled: give at least one parameter bounds, as in --theta 1..20, or use --problem FILE");
    }
  }

  /** The distributions that were given. Any other parameter must have one value, as advised. */
  public static Map<ModelParameter, Distribution> sampled(
      Settings settings, Map<ModelParameter, Given> given, String advice) {
    Map<ModelParameter, Distribution> sampled = Given.sampled(given);
    Map<ModelParameter, Given> others = new LinkedHashMap<>(given);
    others.keySet().removeAll(sampled.keySet());
    settings.requireSingle(others, advice);
    return sampled;
  }

  /** Refuses a distribution that is too wide or too narrow to compute with. */
  public static void requireMoments(Settings settings, Map<ModelParameter, Given> given) {
    Given.sampled(given)
        .forEach((p, from) -> settings.get(Setting.of(p), text -> from.requireMoments()));
  }

  /** A sensitivity analysis, from settings to which any spec file has been added. */
  public static SensitivityRequest sensitivity(Settings settings, Consumer<String> notes)
      throws IOException {
    Sensitivity.Method method = settings.choice(Setting.METHOD, Sensitivity.Method.SOBOL);
    List<ProblemFile.Line> problem = ProblemFile.read(settings, notes);
    ProblemFile.apply(problem, settings);
    Map<ModelParameter, Given> given = settings.parameters();
    requireSampled(settings, given);
    requireMoments(settings, given);
    Economies economies = settings.economies();
    List<Output> implied = economies.impliedBy(Dependence.targets(given.keySet()));
    List<Output> outputs =
        settings
            .get(Setting.OUTPUTS, list -> OutputNames.parse(economies, list, implied))
            .orElseGet(
                () ->
                    economies.defaults().stream()
                        .filter(output -> output.categories().isEmpty())
                        .toList());
    if (outputs.stream().anyMatch(output -> !output.categories().isEmpty())) {
      throw settings.refusal(
          Setting.OUTPUTS, "a verdict or a reason is not a number, and has no index");
    }
    List<SeriesFile> series = SeriesSettings.read(settings, outputs, notes);
    Parameters fixed = SeriesFile.apply(series, Given.fixed(given));
    ModelFiles.check(economies, file -> given.keySet(), fixed, notes);
    Coherence.checkShocks(economies, Given.varying(given), fixed, outputs);
    Coherence.warn(
        economies,
        Given.varying(given),
        fixed,
        p -> Given.size(p, given),
        p -> false,
        outputs,
        "these outputs",
        notes);
    Set<ModelParameter> sampled = Given.sampled(given).keySet();
    Map<ModelParameter, String> groups = new LinkedHashMap<>();
    problem.stream()
        .filter(line -> sampled.contains(line.parameter()))
        .forEach(line -> groups.put(line.parameter(), line.group()));
    sampled.forEach(parameter -> groups.putIfAbsent(parameter, parameter.label()));
    return new SensitivityRequest(
        method,
        given,
        series,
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
