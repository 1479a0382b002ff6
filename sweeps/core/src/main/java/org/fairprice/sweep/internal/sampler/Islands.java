package org.fairprice.sweep.internal.sampler;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Particles in groups that are resampled apart. Each group makes its own estimate of the marginal
 * likelihood, so their spread measures the error. It understates it where all of them miss a part
 * of the posterior.
 */
final class Islands {
  static final int COUNT = 16;

  Particle[] particles;

  /** Each one's log marginal likelihood so far. */
  private final double[] logEvidence = new double[COUNT];

  /** From possible draws of the prior, each with the count of draws that it took to find. */
  Islands(Particle[] particles, int[] tries) {
    this.particles = particles;
    Arrays.setAll(
        logEvidence,
        g -> Math.log((double) size(g) / Arrays.stream(tries, first(g), first(g + 1)).sum()));
  }

  private int first(int island) {
    return (int) ((long) island * particles.length / COUNT);
  }

  private int size(int island) {
    return first(island + 1) - first(island);
  }

  /** The likelihoods to a power, over the largest, of some particles. */
  private double[] weights(double power, int from, int to) {
    double best = best(from, to);
    return Arrays.stream(particles, from, to)
        .mapToDouble(p -> Math.exp(power * (p.logLikelihood - best)))
        .toArray();
  }

  private double best(int from, int to) {
    return Arrays.stream(particles, from, to).mapToDouble(p -> p.logLikelihood).max().orElseThrow();
  }

  /** The share of the sample that stays effective if the temperature rises by so much. */
  double effectiveShare(double rise) {
    double[] weights = weights(rise, 0, particles.length);
    return StatUtils.sum(weights)
        * StatUtils.sum(weights)
        / StatUtils.sumSq(weights)
        / weights.length;
  }

  /** Raises the temperature, and gives each island equal weights again. */
  void temper(double rise, SplittableRandom random) {
    Particle[] chosen = new Particle[particles.length];
    for (int g = 0; g < COUNT; g++) {
      double[] weights = weights(rise, first(g), first(g + 1));
      logEvidence[g] += rise * best(first(g), first(g + 1)) + Math.log(StatUtils.mean(weights));
      resample(weights, first(g), chosen, random);
    }
    particles = chosen;
  }

  /** Gives all particles equal weights, after which there are no islands to speak of. */
  void merge(SplittableRandom random) {
    double[] shares = shares();
    double[] weights = new double[particles.length];
    for (int g = 0; g < COUNT; g++) {
      Arrays.fill(weights, first(g), first(g + 1), shares[g] / size(g));
    }
    Particle[] chosen = new Particle[particles.length];
    resample(weights, 0, chosen, random);
    particles = chosen;
  }

  /** Systematic resampling: evenly spaced points on the weights, from one random start. */
  private void resample(double[] weights, int first, Particle[] into, SplittableRandom random) {
    double spacing = StatUtils.sum(weights) / weights.length;
    double start = random.nextDouble();
    double reached = weights[0];
    for (int i = 0, parent = 0; i < weights.length; i++) {
      while (reached <= (start + i) * spacing && parent < weights.length - 1) {
        reached += weights[++parent];
      }
      into[first + i] = particles[first + parent];
    }
  }

  private double[] shares() {
    double mean = logMarginalLikelihood();
    return Arrays.stream(logEvidence).map(own -> Math.exp(own - mean) / COUNT).toArray();
  }

  double logMarginalLikelihood() {
    double best = StatUtils.max(logEvidence);
    return best
        + Math.log(Arrays.stream(logEvidence).map(own -> Math.exp(own - best)).sum() / COUNT);
  }

  /**
   * The standard error of that. Where one island outweighs the rest, their shares cannot show how
   * far off they are, but their logs can.
   */
  double error() {
    return Math.sqrt(
        Math.max(COUNT * StatUtils.variance(shares()), StatUtils.variance(logEvidence) / COUNT));
  }

  /** From how far the islands' means differ, on average over the unknowns. */
  double effectiveSample() {
    double[] shares = shares();
    double inefficiency = 0;
    int unknowns = particles[0].free.length;
    for (int k = 0; k < unknowns; k++) {
      int unknown = k;
      double[] values = Arrays.stream(particles).mapToDouble(p -> p.free[unknown]).toArray();
      double[] means =
          IntStream.range(0, COUNT)
              .mapToDouble(g -> StatUtils.mean(values, first(g), size(g)))
              .toArray();
      inefficiency += StatUtils.variance(means) / StatUtils.variance(values) / unknowns;
    }
    return Math.min(particles.length, 1 / (inefficiency * StatUtils.sumSq(shares)));
  }
}
