package org.fairprice.sweep.internal.design;

import org.apache.commons.math3.special.Erf;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.internal.Decimals;

/**
 * Where a sampled parameter is drawn from.
 *
 * @param first the lower bound, or the mean
 * @param second the upper bound, or the standard deviation
 */
public record Distribution(Shape shape, double first, double second) implements Values {
  /** The family. */
  public enum Shape {
    UNIFORM,
    LOG_UNIFORM,
    NORMAL
  }

  /** The value below which a share u of the draws fall; the same on every machine. */
  public double quantile(double u) {
    return switch (shape) {
      case UNIFORM -> Math.max(first, Math.min(second, (1 - u) * first + u * second));
      case LOG_UNIFORM ->
          Math.max(
              first,
              Math.min(
                  second,
                  StrictMath.exp((1 - u) * StrictMath.log(first) + u * StrictMath.log(second))));
      case NORMAL -> first + second * Math.sqrt(2) * Erf.erfInv(2 * u - 1);
    };
  }

  /** The quantile, refused if a normal tail takes it outside the parameter's range. */
  public double draw(Parameter parameter, double u) {
    double value = quantile(u);
    if (!parameter.range().contains(value)) {
      throw new IllegalArgumentException(
          "the normal distribution of "
              + parameter.label()
              + " draws "
              + Decimals.rounded(value, 6)
              + ", but "
              + parameter.label()
              + " must be "
              + parameter.range()
              + ". Use a smaller standard deviation, or bounds.");
    }
    return value + 0.0;
  }
}
