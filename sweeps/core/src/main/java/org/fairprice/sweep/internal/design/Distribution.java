package org.fairprice.sweep.internal.design;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Range;
import org.fairprice.internal.Decimals;

/**
 * Where a sampled parameter is drawn from. The numbers of each family mean what they do in SALib.
 */
public sealed interface Distribution extends Values
    permits Distribution.Rounded,
        Distribution.Uniform,
        Distribution.LogUniform,
        Distribution.Normal,
        Distribution.LogNormal,
        Distribution.Triangular,
        Distribution.TruncatedNormal,
        Distribution.Weibull,
        DynarePrior {
  /** The value below which a share u of the draws fall; the same on every machine. */
  double quantile(double u);

  double mean();

  /** The log density between its ends, but for a constant. */
  double logKernel(double x);

  /** Whether it has two ends, and both are values of this range. */
  default boolean endsIn(Range range) {
    return range.contains(quantile(0)) && range.contains(quantile(1));
  }

  /** The root mean square where a heavy tail can make that overflow; otherwise the mean will do. */
  default double size() {
    return mean();
  }

  /**
   * Refuses it if doubles cannot hold its variance, or cannot tell its draws apart. Parsing does
   * not do this, since a stored result must open whatever it was drawn from.
   */
  default Distribution requireMoments() {
    double width = Math.abs(size()) < 1e150 ? quantile(1 - 1e-12) - quantile(1e-12) : 1e150;
    if (!(width < 1e150)) {
      throw new IllegalArgumentException(
          "this distribution's mean or variance is too large to compute with; its values must stay below 1e150");
    }
    if (width < Math.max(1e-150, 1e-13 * Math.abs(mean()))) {
      throw new IllegalArgumentException(
          "this distribution's variance vanishes in rounding, so every draw would be about %s. Widen it, or give one value."
              .formatted(Decimals.rounded(mean(), 6)));
    }
    return this;
  }

  /**
   * The quantile. An end that the range excludes has no mass, so a draw that is rounded onto it
   * moves to the nearest number inside.
   */
  default double quantileIn(Range range, double u) {
    double value = quantile(u);
    if (range.contains(value) || Double.isInfinite(value)) {
      return value;
    }
    return value == range.low()
        ? Math.nextUp(value)
        : value == range.high() ? Math.nextDown(value) : value;
  }

  /** The same, refused if a tail takes it outside the parameter's range. */
  default double draw(ModelParameter parameter, double u) {
    double value = quantileIn(parameter.range(), u);
    if (!parameter.range().contains(value)) {
      throw new IllegalArgumentException(
          "the distribution of %s draws %s, but %s must be %s. Use a narrower one, or bounds."
              .formatted(
                  parameter.label(),
                  Decimals.rounded(value, 6),
                  parameter.label(),
                  parameter.range()));
    }
    return value + 0.0;
  }

  private static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  private static void requireOrder(double low, double high) {
    Range.above(low).require("the upper end", high);
  }

  /** The nearest whole number to another distribution's draw. */
  record Rounded(Distribution exact) implements Distribution {
    @Override
    public double quantile(double u) {
      return Math.rint(exact.quantile(u)) + 0.0;
    }

    @Override
    public double mean() {
      return exact.mean();
    }

    @Override
    public double logKernel(double x) {
      return exact.logKernel(x);
    }
  }

  /** Even between two ends. */
  record Uniform(double low, double high) implements Distribution {
    @Override
    public double quantile(double u) {
      return clamp((1 - u) * low + u * high, low, high);
    }

    @Override
    public double mean() {
      return quantile(0.5);
    }

    @Override
    public double logKernel(double x) {
      return 0;
    }
  }

  /** Even in the logarithm. */
  record LogUniform(double low, double high) implements Distribution {
    @Override
    public double quantile(double u) {
      return clamp(
          StrictMath.exp((1 - u) * StrictMath.log(low) + u * StrictMath.log(high)), low, high);
    }

    @Override
    public double mean() {
      return (high - low) / Math.log(high / low);
    }

    @Override
    public double logKernel(double x) {
      return -Math.log(x);
    }
  }

  /** The bell curve. */
  record Normal(double mean, double deviation) implements Distribution {
    public Normal {
      Range.above(0).require("the standard deviation", deviation);
    }

    @Override
    public double quantile(double u) {
      return mean + deviation * Math.sqrt(2) * Erf.erfInv(2 * u - 1);
    }

    @Override
    public double logKernel(double x) {
      double z = (x - mean) / deviation;
      return -z * z / 2;
    }
  }

  /** The exponential of a normal draw. */
  record LogNormal(Normal logarithm) implements Distribution {
    @Override
    public double quantile(double u) {
      return StrictMath.exp(logarithm.quantile(u));
    }

    @Override
    public double mean() {
      return Math.exp(logarithm.mean() + logarithm.deviation() * logarithm.deviation() / 2);
    }

    @Override
    public double size() {
      return Math.exp(logarithm.mean() + logarithm.deviation() * logarithm.deviation());
    }

    @Override
    public double logKernel(double x) {
      return logarithm.logKernel(Math.log(x)) - Math.log(x);
    }
  }

  /** A density that rises to its peak, a share of the way from one end to the other, and falls. */
  record Triangular(double low, double high, double peak) implements Distribution {
    public Triangular {
      requireOrder(low, high);
      new Range(0, true, 1, true).require("the peak, as a share of the width,", peak);
    }

    @Override
    public double quantile(double u) {
      double share = u < peak ? Math.sqrt(u * peak) : 1 - Math.sqrt((1 - u) * (1 - peak));
      return new Uniform(low, high).quantile(share);
    }

    @Override
    public double mean() {
      return low + (high - low) * (1 + peak) / 3;
    }

    @Override
    public double logKernel(double x) {
      double share = (x - low) / (high - low);
      return Math.log(share < peak ? share / peak : (1 - share) / (1 - peak));
    }
  }

  /** A normal distribution, given that the draw lies between two ends. */
  record TruncatedNormal(double low, double high, Normal whole) implements Distribution {
    /** Further out than this many standard deviations, the tail's mass underflows. */
    private static final double FARTHEST = 35;

    public TruncatedNormal {
      requireOrder(low, high);
      new Range(low - FARTHEST * whole.deviation(), true, high + FARTHEST * whole.deviation(), true)
          .require("the mean", whole.mean());
    }

    @Override
    public double quantile(double u) {
      double a = (low - whole.mean()) / whole.deviation();
      double b = (high - whole.mean()) / whole.deviation();
      // The smaller of the two tails keeps its digits.
      double above = (1 - u) * tail(a) + u * tail(b);
      double z = above < 0.5 ? beyond(above) : -beyond((1 - u) * tail(-a) + u * tail(-b));
      return Double.isNaN(z)
          ? (u < 0.5 ? low : high)
          : clamp(whole.mean() + whole.deviation() * z, low, high);
    }

    @Override
    public double mean() {
      double a = (low - whole.mean()) / whole.deviation();
      double b = (high - whole.mean()) / whole.deviation();
      double mass = a > 0 ? tail(a) - tail(b) : tail(-b) - tail(-a);
      return whole.mean()
          + whole.deviation()
              * (Math.exp(-a * a / 2) - Math.exp(-b * b / 2))
              / Math.sqrt(2 * Math.PI)
              / mass;
    }

    @Override
    public double logKernel(double x) {
      return whole.logKernel(x);
    }

    private static double tail(double z) {
      return Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    /**
     * The z with this tail. The library's inverse goes through 1 − tail, so a thin one needs
     * Newton's method.
     */
    private static double beyond(double tail) {
      if (tail > 1e-4 || tail == 0) {
        return Math.sqrt(2) * Erf.erfcInv(2 * tail);
      }
      double z = Math.sqrt(-2 * StrictMath.log(tail) - 4);
      for (int step = 0; step < 5; step++) {
        double reached = tail(z);
        z +=
            StrictMath.log(reached / tail)
                * reached
                * Math.sqrt(2 * Math.PI)
                / StrictMath.exp(-z * z / 2);
      }
      return z;
    }
  }

  /** The share above {@code location + x} is exp(−(x/scale)^shape). */
  record Weibull(double shape, double scale, double location) implements Distribution, Steep {
    public Weibull {
      Range.above(0).require("the shape", shape);
      Range.above(0).require("the scale", scale);
    }

    @Override
    public double quantile(double u) {
      return location + scale * StrictMath.pow(-StrictMath.log1p(-u), 1 / shape);
    }

    @Override
    public double mean() {
      return location + scale * Gamma.gamma(1 + 1 / shape);
    }

    @Override
    public double size() {
      return Math.abs(location) + scale * Math.exp(Gamma.logGamma(1 + 2 / shape) / 2);
    }

    @Override
    public double logKernel(double x) {
      return freeKernel(Math.log(x - location)) - Math.log(x - location);
    }

    @Override
    public double freeQuantile(double u) {
      return Math.log(scale) + Math.log(-Math.log1p(-u)) / shape;
    }

    @Override
    public double freeKernel(double free) {
      return shape * free - Math.exp(shape * (free - Math.log(scale)));
    }
  }
}
