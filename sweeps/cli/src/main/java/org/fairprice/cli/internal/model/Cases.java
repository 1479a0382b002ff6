package org.fairprice.cli.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.table.Labels;

/**
 * The points that a few lists of values give, to be shown side by side. Their targets are yet to be
 * met.
 *
 * @param varying the parameters with more than one value, slowest first
 */
record Cases(List<Parameter> varying, List<Parameters> points) {
  /** As many as can be told apart in a picture. */
  static final int MOST_DRAWN = 8;

  static final String HELP =
      "Lists such as --gamma 0.5,0.8,0.9 give several cases, one below another; --plot overlays up to "
          + MOST_DRAWN
          + ".";

  /** Every combination of the values given, of which there may be at most so many. */
  static Cases of(
      Settings settings, Map<Parameter, Given> given, Parameters fixed, int most, int linesEach) {
    int limit = settings.has(Setting.PLOT) ? Math.min(most, MOST_DRAWN / linesEach) : most;
    List<Parameter> varying = new ArrayList<>();
    List<Parameters> points = List.of(fixed);
    for (Parameter parameter : given.keySet()) {
      if (given.get(parameter).single().isPresent()) {
        continue;
      }
      Axis axis = axis(settings, parameter, given.get(parameter));
      if (axis.size() > limit / points.size()) {
        throw settings.refusal(
            Setting.of(parameter),
            "lists may give at most "
                + limit
                + " cases "
                + (limit < most ? "in a picture" : "here")
                + "; for more, use sweep");
      }
      varying.add(parameter);
      points =
          points.stream()
              .flatMap(
                  point ->
                      LongStream.range(0, axis.size())
                          .mapToObj(i -> point.with(parameter, axis.value(i))))
              .toList();
    }
    return new Cases(varying, points);
  }

  static Axis axis(Settings settings, Parameter parameter, Given given) {
    if (!(given.values() instanceof Axis axis)) {
      throw settings.refusal(
          Setting.of(parameter), "give a list, or a count of values too, as in 1..2x5");
    }
    return axis;
  }

  /** Such as "χ = 0.7"; empty if there is one case. */
  String name(Parameters point) {
    return Labels.values(varying, point);
  }

  /** Some parameters, with the inputs of any calibration that sets one of them. */
  List<Parameter> withTargets(Collection<Parameter> used) {
    Set<Parameter> targets = points.get(0).targets();
    boolean matter = Calibrator.implied(targets).stream().anyMatch(used::contains);
    return Stream.concat(
            used.stream(), matter ? Calibrator.inputs(targets).stream() : Stream.empty())
        .distinct()
        .sorted()
        .toList();
  }

  /** Those of some parameters that are held away from their defaults. */
  List<Parameter> changed(Collection<Parameter> used) {
    return withTargets(used).stream()
        .filter(
            p ->
                !varying.contains(p) && Double.compare(points.get(0).get(p), p.defaultValue()) != 0)
        .toList();
  }

  /** The sentence that names them. */
  String held(Collection<Parameter> used) {
    Parameters first = points.get(0);
    List<Parameter> changed = changed(used);
    return (changed.isEmpty() ? "" : "At " + Labels.values(changed, first) + ". ")
        + (!withTargets(used).contains(Parameter.TARGET_MARKUP)
            ? ""
            : "The targets fix "
                + Calibrator.implied(first.targets()).stream()
                    .map(p -> Labels.symbol(p.label()))
                    .collect(Collectors.joining(", "))
                + ". ")
        + (changed.isEmpty() && varying.isEmpty() ? "Parameters" : "Other parameters")
        + " have the paper's values.";
  }
}
