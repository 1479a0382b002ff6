package org.fairprice.sweep.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameters;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.design.Values;
import org.fairprice.sweep.internal.input.Names;

/** A parameter's values, with the text that gave them, which a result records. */
public record Given(String text, Values values) {
  public static Given parse(ModelParameter parameter, String text) {
    return new Given(Names.trim(text), Values.parse(parameter, text));
  }

  static Given byDefault(ModelParameter parameter) {
    return of(parameter, parameter.defaultValue());
  }

  static Given of(ModelParameter parameter, double value) {
    return new Given(parameter.text(value), Axis.of(value));
  }

  /** The defaults, with every parameter that has a single value. */
  public static Parameters fixed(Map<ModelParameter, Given> given) {
    Parameters fixed = Parameters.defaults();
    for (Map.Entry<ModelParameter, Given> entry : given.entrySet()) {
      OptionalDouble value = entry.getValue().single();
      fixed = value.isPresent() ? fixed.with(entry.getKey(), value.getAsDouble()) : fixed;
    }
    return fixed;
  }

  /** The parameters that have more than one value. */
  public static List<ModelParameter> varying(Map<ModelParameter, Given> given) {
    return given.entrySet().stream()
        .filter(entry -> entry.getValue().single().isEmpty())
        .map(Map.Entry::getKey)
        .sorted(ModelParameter.ORDER)
        .toList();
  }

  /** The parameters that have a distribution. */
  public static Map<ModelParameter, Distribution> sampled(Map<ModelParameter, Given> given) {
    Map<ModelParameter, Distribution> sampled = new TreeMap<>(ModelParameter.ORDER);
    given.forEach(
        (parameter, found) -> {
          if (found.values() instanceof Distribution distribution) {
            sampled.put(parameter, distribution);
          }
        });
    return sampled;
  }

  /** A parameter's typical value: a distribution's mean, or the larger end of a list. */
  public static double size(ModelParameter parameter, Map<ModelParameter, Given> given) {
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
