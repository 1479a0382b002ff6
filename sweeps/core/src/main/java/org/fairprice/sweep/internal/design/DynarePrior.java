package org.fairprice.sweep.internal.design;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.fairprice.engine.Range;

/** The families that Dynare gives by their mean and standard deviation, with its meanings. */
sealed interface DynarePrior extends Distribution {
  /** Below the exponential of this, the first term of a series is exact to rounding. */
  double LOG_TINY = -36;

  /** A narrower one would be a fixed value, and its shape too large to compute with. */
  private static void requireSpread(double mean, double deviation, double most) {
    new Range(mean / 1000, true, most, false).require("the standard deviation", deviation);
  }

  private static void requireAnySpread(double mean, double deviation) {
    requireSpread(
        Range.above(0).require("the mean", mean),
        Math.min(deviation, Double.MAX_VALUE),
        Double.POSITIVE_INFINITY);
  }

  static Weibull weibull(double mean, double deviation) {
    requireSpread(Range.above(0).require("the mean", mean), deviation, 1000 * mean);
    // The mean square over the squared mean rises with the inverse of the shape.
    double target = Math.log1p(deviation / mean * (deviation / mean));
    double inverse =
        new BrentSolver(1e-14, 1e-18, 0)
            .solve(200, x -> Gamma.logGamma(1 + 2 * x) - 2 * Gamma.logGamma(1 + x) - target, 0, 20);
    return new Weibull(1 / inverse, mean / Gamma.gamma(1 + inverse), 0);
  }

  static Uniform uniform(double mean, double deviation) {
    double half = Math.sqrt(3) * Range.above(0).require("the standard deviation", deviation);
    return new Uniform(mean - half, mean + half);
  }

  private static double gammaQuantile(double shape, double u) {
    return new GammaDistribution(null, shape, 1, Double.MIN_NORMAL).inverseCumulativeProbability(u);
  }

  /** The beta distribution of shapes a and b, stretched between two ends. */
  record BetaPdf(double a, double b, double low, double high) implements DynarePrior, Steep {
    static BetaPdf of(double mean, double deviation, double low, double high) {
      double width = Range.above(low).require("the upper end", high) - low;
      double share = (new Range(low, false, high, false).require("the mean", mean) - low) / width;
      requireSpread(mean - low, deviation, width * Math.sqrt(share * (1 - share)));
      double count = share * (1 - share) / (deviation / width * (deviation / width)) - 1;
      return new BetaPdf(share * count, (1 - share) * count, low, high);
    }

    private static double share(double a, double b, double u) {
      return new BetaDistribution(null, a, b, Double.MIN_NORMAL).inverseCumulativeProbability(u);
    }

    @Override
    public double quantile(double u) {
      return new Uniform(low, high).quantile(share(a, b, u));
    }

    @Override
    public double mean() {
      return low + (high - low) * a / (a + b);
    }

    @Override
    public double logKernel(double x) {
      return (a - 1) * Math.log(x - low) + (b - 1) * Math.log(high - x);
    }

    @Override
    public double freeQuantile(double u) {
      // Only the distance to the nearer end keeps its digits.
      return u < Beta.regularizedBeta(0.5, a, b) ? logit(a, b, u) : -logit(b, a, 1 - u);
    }

    private static double logit(double a, double b, double u) {
      // Near 0, the share of the draws below x is x^a / (a B(a, b)).
      double log = (Math.log(u * a) + Beta.logBeta(a, b)) / a;
      log = log + Math.log1p(b) < LOG_TINY ? log : Math.log(share(a, b, u));
      return log - Math.log1p(-Math.exp(log));
    }

    @Override
    public double freeKernel(double free) {
      return (free < 0 ? a : -b) * free - (a + b) * Math.log1p(Math.exp(-Math.abs(free)));
    }
  }

  /** Above a lower end. */
  record GammaPdf(double shape, double scale, double low) implements DynarePrior, Steep {
    static GammaPdf of(double mean, double deviation, double low) {
      double above = Range.above(low).require("the mean", mean) - low;
      requireSpread(above, deviation, 10 * above);
      return new GammaPdf(
          above * above / (deviation * deviation), deviation * deviation / above, low);
    }

    @Override
    public double quantile(double u) {
      return low + scale * gammaQuantile(shape, u);
    }

    @Override
    public double mean() {
      return low + shape * scale;
    }

    @Override
    public double logKernel(double x) {
      return freeKernel(Math.log(x - low)) - Math.log(x - low);
    }

    @Override
    public double freeQuantile(double u) {
      // Near 0, the share of the draws below x is (x/scale)^shape / Γ(shape + 1).
      double log = (Math.log(u) + Gamma.logGamma(shape + 1)) / shape;
      return Math.log(scale) + (log < LOG_TINY ? log : Math.log(gammaQuantile(shape, u)));
    }

    @Override
    public double freeKernel(double free) {
      return shape * free - Math.exp(free) / scale;
    }
  }

  /** Of the second type, for a variance: scale/x has the gamma distribution of this shape. */
  record InverseGamma2Pdf(double shape, double scale) implements DynarePrior {
    /** The deviation may be infinite. */
    static InverseGamma2Pdf of(double mean, double deviation) {
      requireAnySpread(mean, deviation);
      double shape = 2 + mean / deviation * (mean / deviation);
      return new InverseGamma2Pdf(shape, mean * (shape - 1));
    }

    @Override
    public double quantile(double u) {
      return scale / gammaQuantile(shape, 1 - u);
    }

    @Override
    public double mean() {
      return scale / (shape - 1);
    }

    @Override
    public double logKernel(double x) {
      return -(shape + 1) * Math.log(x) - scale / x;
    }
  }

  /**
   * Of the first type, for a standard deviation: scale/x² has the gamma distribution of this shape.
   */
  record InverseGammaPdf(double shape, double scale) implements DynarePrior {
    /** The deviation may be infinite. */
    static InverseGammaPdf of(double mean, double deviation) {
      requireAnySpread(mean, deviation);
      // The mean over the root mean square rises with the shape, from 0 at a shape of 1.
      double target = Math.log(mean / Math.hypot(mean, deviation));
      double shape =
          deviation > 1e8 * mean
              ? 1
              : 1
                  + Math.exp(
                      new BrentSolver(1e-14)
                          .solve(
                              200,
                              x -> x / 2 + logMeanAtScaleOne(1 + Math.exp(x)) - target,
                              -60,
                              15));
      return new InverseGammaPdf(shape, mean * mean * Math.exp(-2 * logMeanAtScaleOne(shape)));
    }

    private static double logMeanAtScaleOne(double shape) {
      return Gamma.logGamma(shape - 0.5) - Gamma.logGamma(shape);
    }

    @Override
    public double quantile(double u) {
      return Math.sqrt(scale / gammaQuantile(shape, 1 - u));
    }

    @Override
    public double mean() {
      return Math.sqrt(scale) * Math.exp(logMeanAtScaleOne(shape));
    }

    @Override
    public double logKernel(double x) {
      return -(2 * shape + 1) * Math.log(x) - scale / (x * x);
    }
  }
}
