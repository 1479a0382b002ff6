package org.fairprice.sweep.internal.sampler;

import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.design.Steep;

/** A prior on the whole line, through a log or a logit, so that no move can leave its support. */
record Unbounded(Distribution prior, double low, double high) {
  Unbounded(Distribution prior) {
    this(prior, prior.quantile(0), prior.quantile(1));
  }

  /** The free value at which a share u of the prior lies below. */
  double quantile(double u) {
    if (prior instanceof Steep steep) {
      return steep.freeQuantile(u);
    }
    double x = inside(prior.quantile(u));
    return Double.isInfinite(low)
        ? x
        : Math.log(x - low) - (Double.isInfinite(high) ? 0 : Math.log(high - x));
  }

  /** The parameter's value; one that would be rounded onto an end is the nearest number inside. */
  double value(double free) {
    return inside(rounded(free));
  }

  private double inside(double x) {
    return Math.max(Math.nextUp(low), Math.min(Math.nextDown(high), x));
  }

  private double rounded(double free) {
    if (Double.isInfinite(low)) {
      return free;
    }
    return low + (Double.isInfinite(high) ? Math.exp(free) : (high - low) / (1 + Math.exp(-free)));
  }

  /** The log density of a free value, but for a constant. */
  double logKernel(double free) {
    if (prior instanceof Steep steep) {
      return steep.freeKernel(free);
    }
    // Any other density is finite, so what is rounded onto an end has no mass to speak of.
    double x = rounded(free);
    if (!(x > low && x < high)) {
      return Double.NEGATIVE_INFINITY;
    }
    double stretch =
        Double.isInfinite(low) ? 1 : (x - low) * (Double.isInfinite(high) ? 1 : high - x);
    return prior.logKernel(x) + Math.log(stretch);
  }
}
