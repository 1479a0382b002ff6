package org.fairprice.sweep.internal.design;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;

/**
 * The varying parameters that a value depends on. Rows that agree on them share the value.
 *
 * @param chiNeedsInflation whether χ matters only in the rows whose inflation is not zero
 */
public record Dependence(Set<ModelParameter> parameters, boolean chiNeedsInflation) {
  public static Dependence on(ModelParameter parameter) {
    return new Dependence(Set.of(parameter), false);
  }

  /** What matters to an output in a design where some parameters vary and the rest are fixed. */
  public static Dependence of(Output output, List<ModelParameter> varying, Parameters fixed) {
    boolean trendVaries = varying.contains(Parameter.INFLATION);
    Set<ModelParameter> declared = new HashSet<>(output.inputs());
    if (!trendVaries
        && fixed.get(Parameter.INFLATION) == 0
        && !output.dependsOnAtZeroInflation().contains(Parameter.CHI)) {
      declared.remove(Parameter.CHI);
    }
    Set<ModelParameter> live = new TreeSet<>(ModelParameter.ORDER);
    // Where targets are not met every output is null, so each depends on what decides that.
    List<Parameter> calibration = Calibrator.inputs(targets(varying, fixed));
    varying.stream()
        .filter(p -> declared.contains(p) || calibration.contains(p))
        .forEach(live::add);
    return new Dependence(
        live,
        trendVaries
            && live.contains(Parameter.CHI)
            && !output.dependsOnAtZeroInflation().contains(Parameter.CHI));
  }

  /** Whether a design varies a parameter, or holds it away from its default. */
  public static boolean isSet(
      ModelParameter parameter, Collection<? extends ModelParameter> varying, Parameters fixed) {
    return varying.contains(parameter)
        || Double.compare(fixed.get(parameter), parameter.defaultValue()) != 0;
  }

  /** The targets among some parameters. */
  public static Set<Parameter> targets(Collection<? extends ModelParameter> given) {
    return targets(given, Parameters.defaults());
  }

  /** The targets of a design, whether they vary or not. */
  public static Set<Parameter> targets(
      Collection<? extends ModelParameter> varying, Parameters fixed) {
    Set<Parameter> targets = fixed.targets();
    varying.stream()
        .filter(ModelParameter::isTarget)
        .forEach(target -> targets.add((Parameter) target));
    return targets;
  }
}
