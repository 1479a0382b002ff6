package org.fairprice.sweep.internal.spec;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.design.Dependence;

/** Checks that the parameters given make sense together. */
public final class Coherence {
  private Coherence() {}

  /**
   * Refuses targets that determine nothing, and a parameter that they imply.
   *
   * @param places where each parameter was given
   */
  public static void checkTargets(Map<Parameter, String> places) {
    Set<Parameter> targets = Dependence.targets(places.keySet());
    List<Parameter> implied;
    try {
      implied = Calibrator.implied(targets);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          places.get(Collections.max(targets)) + ": " + e.getMessage(), e);
    }
    for (Parameter parameter : implied) {
      if (places.containsKey(parameter)) {
        throw new IllegalArgumentException(
            places.get(parameter)
                + ": "
                + parameter.label()
                + " is implied by "
                + targets.stream().map(Parameter::label).collect(Collectors.joining(", "))
                + "; give one or the other");
      }
    }
  }

  /**
   * Warns of each parameter that is held away from its default though nothing uses it, and of any
   * that means less than it seems to.
   */
  public static void warn(
      Collection<Parameter> varying,
      Parameters fixed,
      List<Output> outputs,
      Consumer<String> notes) {
    List<Parameter> calibration = Calibrator.inputs(Dependence.targets(varying, fixed));
    for (Parameter p : Parameter.values()) {
      if (!isSet(p, varying, fixed)) {
        continue;
      }
      Optional<String> pitfall =
          outputs.stream().flatMap(output -> output.pitfall(p).stream()).findFirst();
      if (pitfall.isPresent()) {
        notes.accept("Warning: " + pitfall.get());
      } else if (!varying.contains(p)
          && !calibration.contains(p)
          && outputs.stream().noneMatch(output -> output.dependsOn().contains(p))) {
        notes.accept(unused(p.label(), "these outputs"));
      }
    }
    warnOfRecalibration(varying, fixed, notes);
  }

  /** Targets that follow the cost shock hide the very effect of its size that is being sought. */
  public static void warnOfRecalibration(
      Collection<Parameter> varying, Parameters fixed, Consumer<String> notes) {
    if (isSet(Parameter.TARGET_IMPACT, varying, fixed)
        && isSet(Parameter.COST_SHOCK, varying, fixed)
        && !isSet(Parameter.TARGET_SHOCK, varying, fixed)) {
      notes.accept(
          "Warning: the passthrough targets are taken to hold at --cost-shock, so every shock gives the same passthrough. To compare shocks, give the one behind your evidence, as in --target-shock 0.01.");
    }
  }

  private static boolean isSet(Parameter p, Collection<Parameter> varying, Parameters fixed) {
    return varying.contains(p) || Double.compare(fixed.get(p), p.defaultValue()) != 0;
  }

  /** The warning that the setting with this key was given in vain. */
  public static String unused(String key, String user) {
    return "Warning: --" + key.replace('_', '-') + " has no effect on " + user + ".";
  }
}
