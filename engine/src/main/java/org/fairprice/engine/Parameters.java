package org.fairprice.engine;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.fairprice.internal.Decimals;
import org.jspecify.annotations.Nullable;

/** One point in parameter space. Immutable, and always within range. */
public final class Parameters {
  private static final Parameters DEFAULTS = paperValues();

  private final double[] values;

  private Parameters(double[] values) {
    this.values = values;
  }

  private static Parameters paperValues() {
    double[] values = new double[Parameter.values().length];
    for (Parameter parameter : Parameter.values()) {
      values[parameter.ordinal()] = parameter.defaultValue();
    }
    return new Parameters(values);
  }

  /** The paper's calibration. */
  public static Parameters defaults() {
    return DEFAULTS;
  }

  /**
   * A copy with one value changed.
   *
   * @throws IllegalArgumentException if the value is out of range
   */
  public Parameters with(Parameter parameter, double value) {
    double[] changed = values.clone();
    // Adding zero turns -0.0 into 0.0, which keeps the sign of a vertical slope positive.
    changed[parameter.ordinal()] = parameter.require(value) + 0.0;
    return new Parameters(changed);
  }

  /** A copy with another demand curve. */
  public Parameters with(Demand demand) {
    return with(Parameter.DEMAND, demand.ordinal());
  }

  /** The value of one parameter. */
  public double get(Parameter parameter) {
    return values[parameter.ordinal()];
  }

  /** The demand curve along the price path. */
  public Demand demand() {
    return get(Parameter.DEMAND) == 0 ? Demand.PUBLISHED : Demand.DERIVED;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parameters that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.stream(Parameter.values())
        .map(
            p ->
                p.label()
                    + "="
                    + (p == Parameter.DEMAND ? demand().label() : Decimals.exact(get(p))))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
