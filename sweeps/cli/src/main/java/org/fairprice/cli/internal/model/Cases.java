package org.fairprice.cli.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.spec.Given;

/**
 * The points that a few lists of values give, to be shown side by side.
 *
 * @param varying the parameters with more than one value, slowest first
 */
record Cases(List<Parameter> varying, List<Parameters> points) {
  /** Every combination of the values given, of which there may be at most so many. */
  static Cases of(Settings settings, int most) {
    Map<Parameter, Given> given = settings.parameters();
    List<Parameter> varying = new ArrayList<>();
    List<Parameters> points = List.of(Given.fixed(given));
    for (Map.Entry<Parameter, Given> entry : given.entrySet()) {
      Parameter parameter = entry.getKey();
      if (entry.getValue().single().isPresent()) {
        continue;
      }
      if (!(entry.getValue().values() instanceof Axis axis) || axis.size() > most / points.size()) {
        throw settings.refusal(
            Setting.of(parameter),
            "lists may give at most " + most + " cases here; for more, use sweep");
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

  /** Such as "chi = 0.7"; empty if there is one case. */
  String name(Parameters point) {
    return describe(varying, point);
  }

  static String describe(List<Parameter> parameters, Parameters point) {
    return parameters.stream()
        .map(p -> p.label() + " = " + p.text(point.get(p)))
        .collect(Collectors.joining(", "));
  }
}
