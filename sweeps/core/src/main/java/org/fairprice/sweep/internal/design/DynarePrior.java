package org.fairprice.sweep.internal.design;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.fairprice.engine.Range;

/** The families that Dynare gives by their mean and standard deviation, with its meanings. */
sealed interface DynarePrior extends Distribution {
  /** A narrower one would be a fixed value, and its shape too large to compute with. */
  private static void requireSpread(double mean, double deviation, double most) {
    new Range(mean / 1000, true, most, false).require("the standard deviation", deviation);
  }

  private static double gammaQuantile(double shape, double u) {
    return new GammaDistribution(null, shape, 1, Double.MIN_NORMAL).inverseCumulativeProbability(u);
  }

  /** Between 0 and 1. */
  record BetaPdf(double a, double b) implements DynarePrior {
    static BetaPdf of(double mean, double deviation) {
      new Range(0, false, 1, false).require("the mean", mean);
      requireSpread(mean, deviation, Math.sqrt(mean * (1 - mean)));
      double count = mean * (1 - mean) / (deviation * deviation) - 1;
      return new BetaPdf(mean * count, (1 - mean) * count);
    }

    @Override
    public double quantile(double u) {
      return new BetaDistribution(null, a, b, Double.MIN_NORMAL).inverseCumulativeProbability(u);
    }

    @Override
    public double mean() {
      return a / (a + b);
    }

    @Override
    public double logKernel(double x) {
      return (a - 1) * Math.log(x) + (b - 1) * Math.log(1 - x);
    }
  }

  /** Above 0. */
  record GammaPdf(double shape, double scale) implements DynarePrior {
    static GammaPdf of(double mean, double deviation) {
      requireSpread(Range.above(0).require("the mean", mean), deviation, 10 * mean);
      return new GammaPdf(mean * mean / (deviation * deviation), deviation * deviation / mean);
    }

    @Override
    public double quantile(double u) {
      return scale * gammaQuantile(shape, u);
    }

    @Override
    public double mean() {
      return shape * scale;
    }

    @Override
    public double logKernel(double x) {
      return (shape - 1) * Math.log(x) - x / scale;
    }
  }

  /**
   * Of the first type, for a standard deviation: scale/x² has the gamma distribution of this shape.
   */
  record InverseGammaPdf(double shape, double scale) implements DynarePrior {
    /** The deviation may be infinite. */
    static InverseGammaPdf of(double mean, double deviation) {
      requireSpread(
          Range.above(0).require("the mean", mean),
          Math.min(deviation, Double.MAX_VALUE),
          Double.POSITIVE_INFINITY);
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
