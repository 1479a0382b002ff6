package org.fairprice.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.fairprice.internal.Decimals;
import org.jspecify.annotations.Nullable;

/** Some named series over the same quarters, counted from 0. NaN is a missing value. Immutable. */
public final class QuarterlySeries {
  /** The most quarters in a series. */
  public static final int MAX_QUARTERS = CostSeries.MAX_QUARTERS;

  /** The names that {@link Parameters#withShocks} takes. */
  public static final List<String> SHOCKS =
      Arrays.stream(Parameter.values())
          .map(Parameter::label)
          .filter(label -> label.startsWith("sigma_"))
          .map(label -> label.substring("sigma_".length()))
          .toList();

  /** The names that {@link Parameters#withData} takes. */
  public static final List<String> OBSERVED =
      List.of("output_growth", "inflation", "interest_rate");

  private final Map<String, double[]> columns = new TreeMap<>();
  private final int size;

  private QuarterlySeries(Map<String, double[]> given) {
    given.forEach((name, values) -> columns.put(name, values.clone()));
    size = columns.values().stream().mapToInt(values -> values.length).max().orElse(0);
    new Range(1, true, MAX_QUARTERS, true).require("the number of quarters", size);
    columns.forEach(
        (name, values) -> {
          if (values.length != size) {
            throw new IllegalArgumentException(
                "%s has %s quarters, where another series has %s"
                    .formatted(name, values.length, size));
          }
        });
  }

  /**
   * These series, by name.
   *
   * @throws IllegalArgumentException if their lengths differ, or are 0 or too great
   */
  public static QuarterlySeries of(Map<String, double[]> columns) {
    return new QuarterlySeries(columns);
  }

  /** The number of quarters. */
  public int size() {
    return size;
  }

  /** In alphabetical order. */
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  /** One value; NaN if it is missing, as all are in another series or beyond these quarters. */
  public double value(String name, int quarter) {
    double[] values = columns.get(name);
    return values == null || quarter < 0 || quarter >= size ? Double.NaN : values[quarter];
  }

  /** The mean of the values that a series has; NaN if it has none. */
  public double mean(String name) {
    return Arrays.stream(columns.getOrDefault(name, new double[0]))
        .filter(value -> !Double.isNaN(value))
        .average()
        .orElse(Double.NaN);
  }

  /** Returns these series, if each has one of these names and only values that are allowed. */
  QuarterlySeries require(List<String> allowed, DoublePredicate isValid) {
    columns.forEach(
        (name, values) -> {
          if (!allowed.contains(name)) {
            throw new IllegalArgumentException(
                "the series '" + name + "' must be among " + allowed);
          }
          for (int t = 0; t < size; t++) {
            if (!isValid.test(values[t])) {
              throw new IllegalArgumentException(
                  "%s in quarter %s = %s must be a finite number".formatted(name, t, values[t]));
            }
          }
        });
    return this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof QuarterlySeries that && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Such as "monetary=0,0.0025;technology=0.01,NaN", in digits that read back exactly. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(";");
    columns.forEach(
        (name, values) ->
            text.add(
                Arrays.stream(values)
                    .mapToObj(Decimals::exact)
                    .collect(Collectors.joining(",", name + "=", ""))));
    return text.toString();
  }
}
