package org.fairprice.sweep.internal.sampler;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** One point of a sample. Nothing changes it, so resampling may share it. */
final class Particle {
  /** In the coordinates of {@link Unbounded}. */
  final double[] free;

  final double[] values;
  final double logPrior;
  final double logLikelihood;

  Particle(double[] free, List<Unbounded> priors, ToDoubleFunction<double[]> likelihood) {
    this.free = free;
    values = new double[free.length];
    double sum = 0;
    for (int k = 0; k < free.length; k++) {
      values[k] = priors.get(k).value(free[k]);
      sum += priors.get(k).logKernel(values[k]);
    }
    logPrior = sum;
    logLikelihood = Double.isFinite(sum) ? likelihood.applyAsDouble(values) : Double.NaN;
  }

  boolean isPossible() {
    return Double.isFinite(logLikelihood);
  }

  double logDensity(double temperature) {
    return logPrior + temperature * logLikelihood;
  }
}
