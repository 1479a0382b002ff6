package org.fairprice.sweep.internal.spec;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Names;

/** Checks that the parameters given make sense together. */
public final class Coherence {

  private Coherence() {}

  /**
   * Refuses targets that determine nothing, and a parameter that they imply.
   *
   * @param places where each parameter was given
   */
  public static void checkTargets(Map<ModelParameter, String> places) {
    Set<Parameter> targets = Dependence.targets(places.keySet());
    List<Parameter> implied;
    try {
      implied = Calibrator.implied(targets);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          places.get(Collections.max(targets)) + ": " + e.getMessage(), e);
    }
    for (ModelParameter parameter : implied) {
      if (places.containsKey(parameter)) {
        String names =
            targets.stream().map(ModelParameter::label).collect(Collectors.joining(", "));
        throw new IllegalArgumentException(
            "%s: %s is implied by %s; give one or the other"
                .formatted(places.get(parameter), parameter.label(), names));
      }
    }
  }

  /** Refuses a likelihood that no point can have, since too many shocks are zero at all of them. */
  public static void checkShocks(
      Economies economies,
      Collection<ModelParameter> varying,
      Parameters fixed,
      List<Output> outputs) {
    List<ModelParameter> absent =
        economies.deviations().stream()
            .filter(
                p ->
                    !varying.contains(p)
                        && (fixed.isSet(p) ? fixed.get(p) : economies.usualValue(p)) == 0)
            .toList();
    int shocks = economies.deviations().size() - absent.size();
    int series = fixed.data().map(data -> data.names().size()).orElse(0);
    if (shocks < series && outputs.stream().anyMatch(Output::needsData)) {
      String advice =
          absent.isEmpty()
              ? ". Add a shock to the model"
              : ", since these are 0: %s. Add a shock, as in %s"
                  .formatted(
                      Names.few(absent.stream().map(ModelParameter::label).toList()),
                      example(absent.get(absent.size() - 1)));
      throw new IllegalArgumentException(
          "no point has a likelihood: there are fewer shocks (%s) than observed series (%s)%s, or leave a series out."
              .formatted(shocks, series, advice));
    }
  }

  /**
   * Warns of the parameters that are set though nothing uses them, and of any that means something
   * else than it seems to.
   *
   * @param excused those that need no use among the outputs
   * @param user what the warning says is unaffected
   */
  public static void warn(
      Economies economies,
      Collection<ModelParameter> varying,
      Parameters fixed,
      Predicate<ModelParameter> excused,
      List<Output> outputs,
      String user,
      Consumer<String> notes) {
    warn(economies, varying, fixed, fixed::get, excused, outputs, user, notes);
  }

  /** The same, where {@code size} gives a typical value of each parameter, varying or not. */
  public static void warn(
      Economies economies,
      Collection<ModelParameter> varying,
      Parameters fixed,
      ToDoubleFunction<ModelParameter> size,
      Predicate<ModelParameter> excused,
      List<Output> outputs,
      String user,
      Consumer<String> notes) {
    List<Parameter> calibration = Calibrator.inputs(Dependence.targets(varying, fixed));
    Predicate<ModelParameter> isSet = p -> varying.contains(p) || economies.isChanged(p, fixed);
    Predicate<ModelParameter> used =
        excused.or(
            p -> outputs.stream().anyMatch(output -> output.inputs(fixed, varying).contains(p)));
    Set<String> pitfalls = new LinkedHashSet<>();
    List<String> idle = new ArrayList<>();
    for (ModelParameter p : economies.parameters().stream().filter(isSet).toList()) {
      Optional<String> pitfall =
          p instanceof Parameter builtIn
              ? outputs.stream().flatMap(output -> output.pitfall(builtIn).stream()).findFirst()
              : Optional.empty();
      pitfall.ifPresent(pitfalls::add);
      if (pitfall.isEmpty() && !used.test(p) && !calibration.contains(p)) {
        idle.add(Economies.key(p));
      }
    }
    for (SeriesKind kind : SeriesKind.values()) {
      if (kind.text(fixed).isPresent() && !kind.matters(outputs, used)) {
        idle.add(kind.key());
      }
    }
    pitfalls.forEach(pitfall -> notes.accept("Warning: " + pitfall));
    warnOfUnused(idle, user, notes);
    warnOfPercent(p -> idle.contains(p.label()) ? 0 : size.applyAsDouble(p), notes);
    // Targets that follow the cost shock hide the very effect of its size that is being sought.
    if (isSet.test(Parameter.TARGET_IMPACT)
        && isSet.test(Parameter.COST_SHOCK)
        && !isSet.or(excused).test(Parameter.TARGET_SHOCK)) {
      notes.accept(
          "Warning: the passthrough targets are taken to hold at --cost-shock, so every shock gives the same passthrough. To compare shocks, give the one behind your evidence, as in --target-shock 0.01.");
    }
  }

  /** The same for a command that solves one point, with these parameters. */
  public static void warn(
      Parameters point, Set<Parameter> used, String user, Consumer<String> notes) {
    warn(Economies.BUILT_IN, List.of(), point, used::contains, List.of(), user, notes);
  }

  /** Warns of shocks so large that they were probably meant in percent. */
  public static void warnOfPercent(ToDoubleFunction<ModelParameter> size, Consumer<String> notes) {
    // Estimates of the shocks to interest rates are near 0.002, and of the others near 0.01.
    String large =
        Economies.BUILT_IN.deviations().stream()
            .filter(p -> size.applyAsDouble(p) > (p.unit().equals("fraction") ? 0.099 : 0.024))
            .map(
                p ->
                    "%s of %s means %s%%"
                        .formatted(
                            p.label(),
                            Decimals.rounded(size.applyAsDouble(p), 3),
                            Decimals.rounded(100 * size.applyAsDouble(p), 3)))
            .collect(Collectors.joining(", "));
    if (!large.isEmpty()) {
      notes.accept(
          "Warning: sigmas and their priors are fractions, whatever --units says of the data: %s in a quarter. If you meant percent, divide by 100, a prior's standard deviation too."
              .formatted(large));
    }
  }

  /** Warns, in one line, that the settings with these keys were given in vain. */
  public static void warnOfUnused(List<String> keys, String user, Consumer<String> notes) {
    List<String> flags = keys.stream().map(Economies::flag).toList();
    if (flags.size() == 1) {
      notes.accept("Warning: %s has no effect on %s.".formatted(flags.get(0), user));
    } else if (!flags.isEmpty()) {
      notes.accept(
          "Warning: %s flags have no effect on %s: %s."
              .formatted(flags.size(), user, String.join(", ", flags)));
    }
  }

  private static String example(ModelParameter deviation) {
    return Economies.flag(Economies.key(deviation))
        + (deviation instanceof Parameter ? " " : "=")
        + "0.01";
  }
}
