package org.fairprice.sweep.internal.sampler;

import java.util.Arrays;
import java.util.List;

/** One point of a sample. Nothing changes it, so resampling may share it. */
final class Particle {
  /** In the coordinates of {@link Unbounded}. */
  final double[] free;

  final double[] values;
  final double logPrior;
  final double logLikelihood;

  private Particle(double[] free, double[] values, List<Unbounded> priors, double logLikelihood) {
    this.free = free;
    this.values = values;
    double sum = 0;
    for (int k = 0; k < free.length; k++) {
      sum += priors.get(k).logKernel(free[k]);
    }
    logPrior = sum;
    this.logLikelihood = Double.isFinite(sum + logLikelihood) ? logLikelihood : Double.NaN;
  }

  static Particle[] at(double[][] free, List<Unbounded> priors, Sampler.LogLikelihood likelihood) {
    double[][] values = new double[free.length][priors.size()];
    for (int i = 0; i < free.length; i++) {
      for (int k = 0; k < priors.size(); k++) {
        values[i][k] = priors.get(k).value(free[i][k]);
      }
    }
    double[] found = likelihood.at(values);
    Particle[] particles = new Particle[free.length];
    Arrays.setAll(particles, i -> new Particle(free[i], values[i], priors, found[i]));
    return particles;
  }

  boolean isPossible() {
    return Double.isFinite(logLikelihood);
  }

  double logDensity(double temperature) {
    return logPrior + temperature * logLikelihood;
  }
}
