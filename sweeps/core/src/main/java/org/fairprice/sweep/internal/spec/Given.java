package org.fairprice.sweep.internal.spec;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.design.Values;
import org.fairprice.sweep.internal.input.Names;

/** A parameter's values, with the text that gave them, which a result records. */
public record Given(String text, Values values) {
  public static Given parse(Parameter parameter, String text) {
    return new Given(Names.trim(text), Values.parse(parameter, text));
  }

  static Given byDefault(Parameter parameter) {
    double value = parameter.defaultValue();
    return new Given(parameter.text(value), Axis.of(value));
  }

  /** The defaults, with every parameter that has a single value. */
  public static Parameters fixed(Map<Parameter, Given> given) {
    Parameters fixed = Parameters.defaults();
    for (Map.Entry<Parameter, Given> entry : given.entrySet()) {
      OptionalDouble value = entry.getValue().single();
      fixed = value.isPresent() ? fixed.with(entry.getKey(), value.getAsDouble()) : fixed;
    }
    return fixed;
  }

  /** The parameters that have more than one value. */
  public static List<Parameter> varying(Map<Parameter, Given> given) {
    return given.entrySet().stream()
        .filter(entry -> entry.getValue().single().isEmpty())
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /** The parameters that have a distribution. */
  public static Map<Parameter, Distribution> sampled(Map<Parameter, Given> given) {
    Map<Parameter, Distribution> sampled = new EnumMap<>(Parameter.class);
    given.forEach(
        (parameter, found) -> {
          if (found.values() instanceof Distribution distribution) {
            sampled.put(parameter, distribution);
          }
        });
    return sampled;
  }

  /** A parameter's typical value: a distribution's mean, or the larger end of a list. */
  public static double size(Parameter parameter, Map<Parameter, Given> given) {
    Values values = given.getOrDefault(parameter, byDefault(parameter)).values;
    return values instanceof Axis axis
        ? Math.max(axis.value(0), axis.value(axis.size() - 1))
        : ((Distribution) values).mean();
  }

  /** The value, if there is just one. */
  public OptionalDouble single() {
    return values instanceof Axis axis && axis.size() == 1
        ? OptionalDouble.of(axis.value(0))
        : OptionalDouble.empty();
  }

  /** Whether both give the same values, however they are spelt. */
  boolean sameAs(Given other) {
    if (text.equals(other.text)) {
      return true;
    }
    return (values instanceof Axis one && other.values instanceof Axis two)
        ? one.sameAs(two)
        : values.equals(other.values);
  }
}
