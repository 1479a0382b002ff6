package org.fairprice.sweep.internal.sampler;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.design.Seeds;
import org.fairprice.sweep.internal.run.OrderedWorkers;
import org.fairprice.sweep.internal.run.Progress;

/**
 * Sequential Monte Carlo (docs/estimation.md). The likelihood is raised to a temperature that goes
 * from 0 to 1 in stages. At each, the particles are resampled, and then take Metropolis steps along
 * the differences of other particles, which have the posterior's shape and can span its parts.
 *
 * <p>Each particle's random numbers follow from the seed, the stage and its own index, and its
 * steps see the others only as they were when the stage began. So the threads do not matter.
 */
public final class Sampler {
  /** What {@link #run} reports in all to its progress. */
  public static final int PROGRESS = 1000;

  /** Each rise in temperature keeps this share of the effective sample. */
  private static final double KEPT = 0.8;

  private static final double WANTED_ACCEPTANCE = 0.25;

  /**
   * The share of steps that go a whole difference, and so can reach another part of the posterior.
   */
  private static final double LEAPS = 0.1;

  private static final int MAX_TRIES = 1000;
  private static final int MAX_STAGES = 1000;

  /**
   * The particles that move together, and so the most points that a likelihood is given at once.
   */
  public static final int BATCH = 16;

  /** The log likelihood at each of some points; NaN where the likelihood is zero. */
  public interface LogLikelihood {
    double[] at(double[][] points);

    /** Why it is zero at one of the points that it was last given. */
    default String cause(int point) {
      return "has no likelihood";
    }
  }

  /** How much work to do. */
  public record Effort(int particles, int moves, int threads) {}

  private final List<Unbounded> priors;
  private final Supplier<LogLikelihood> likelihoods;
  private final Effort effort;
  private final long seed;

  /** By cause, the points that had no likelihood in this stage. */
  private final Map<String, Long> losses = new ConcurrentHashMap<>();

  private int stage;
  private double temperature;
  private double stepSize;
  private double acceptance;

  /** {@code likelihoods} gives each thread its own. */
  public Sampler(
      List<Distribution> priors, Supplier<LogLikelihood> likelihoods, Effort effort, long seed) {
    this.priors = priors.stream().map(Unbounded::new).toList();
    this.likelihoods = likelihoods;
    this.effort = effort;
    this.seed = seed;
    // The best size for a normal posterior.
    stepSize = 2.38 / Math.sqrt(2.0 * priors.size());
  }

  /** Call it once. It is empty if hardly any draw from the prior has a likelihood. */
  public Optional<Posterior> run(Progress progress) throws IOException {
    Particle[] drawn = new Particle[effort.particles];
    int[] tries = new int[drawn.length];
    // One particle alone shows a hopeless prior quickly.
    if (!draw(likelihoods.get(), 0, drawn, tries).isPossible()) {
      return Optional.empty();
    }
    losses.clear();
    inParallel(
        (likelihood, batch) ->
            Arrays.stream(batch).forEach(i -> draw(likelihood, i, drawn, tries)));
    if (!Arrays.stream(drawn).allMatch(Particle::isPossible)) {
      return Optional.empty();
    }
    long fromPrior = Arrays.stream(tries).asLongStream().sum();
    Map<String, Double> lostOfPrior = lost(fromPrior);
    Islands islands = new Islands(drawn, tries);
    double first = 0;
    double effectiveSample = 0;
    int reported = 0;
    while (temperature < 1) {
      stage++;
      double next = nextTemperature(islands);
      SplittableRandom random = random(-1);
      islands.temper(next - temperature, random);
      temperature = next;
      if (temperature == 1) {
        effectiveSample = islands.effectiveSample();
        islands.merge(random);
      }
      islands.particles = move(islands.particles);
      // The temperature grows by about the same factor in each stage.
      first = stage == 1 ? temperature : first;
      int done =
          temperature == 1
              ? PROGRESS
              : (int) (PROGRESS * (1 - Math.log(temperature) / Math.log(first / 2)));
      progress.advance(done - reported);
      reported = done;
    }
    return Optional.of(
        new Posterior(
            Arrays.stream(islands.particles).map(particle -> particle.values).toList(),
            islands.logMarginalLikelihood(),
            islands.error(),
            effectiveSample,
            acceptance,
            lostOfPrior,
            lost((long) drawn.length * effort.moves),
            stage,
            fromPrior + (long) stage * drawn.length * effort.moves));
  }

  private Particle draw(LogLikelihood likelihood, int i, Particle[] into, int[] tries) {
    SplittableRandom random = random(i);
    tries[i] = 0;
    do {
      double[] free =
          priors.stream()
              .mapToDouble(prior -> prior.quantile(Seeds.unit(random.nextLong())))
              .toArray();
      into[i] = evaluate(new double[][] {free}, likelihood)[0];
    } while (++tries[i] < MAX_TRIES && !into[i].isPossible());
    return into[i];
  }

  private Particle[] evaluate(double[][] free, LogLikelihood likelihood) {
    Particle[] found = Particle.at(free, priors, likelihood);
    for (int i = 0; i < found.length; i++) {
      if (!found[i].isPossible() && Double.isFinite(found[i].logPrior)) {
        losses.merge(likelihood.cause(i), 1L, Long::sum);
      }
    }
    return found;
  }

  /** By cause, the losses as shares of the points that were tried. */
  private Map<String, Double> lost(long tried) {
    Map<String, Double> shares = new TreeMap<>();
    losses.forEach((cause, count) -> shares.put(cause, (double) count / (double) tried));
    return shares;
  }

  private double nextTemperature(Islands islands) {
    // Forcing the end shows in the error, and bounds the work.
    if (stage == MAX_STAGES || islands.effectiveShare(1 - temperature) >= KEPT) {
      return 1;
    }
    double low = Math.log(Double.MIN_NORMAL);
    double high = Math.log(1 - temperature);
    while (high - low > 0.01) {
      double middle = (low + high) / 2;
      boolean keeps = islands.effectiveShare(Math.exp(middle)) >= KEPT;
      low = keeps ? middle : low;
      high = keeps ? high : middle;
    }
    return temperature + Math.exp(low);
  }

  private Particle[] move(Particle[] others) throws IOException {
    losses.clear();
    Particle[] moved = others.clone();
    int[] accepted = new int[others.length];
    inParallel(
        (likelihood, batch) -> {
          List<SplittableRandom> randoms = Arrays.stream(batch).mapToObj(this::random).toList();
          double[][] steps = new double[batch.length][];
          for (int move = 0; move < effort.moves; move++) {
            Arrays.setAll(steps, b -> propose(moved[batch[b]], others, randoms.get(b)));
            Particle[] proposed = evaluate(steps, likelihood);
            for (int b = 0; b < batch.length; b++) {
              double gain =
                  proposed[b].logDensity(temperature) - moved[batch[b]].logDensity(temperature);
              if (Math.log(randoms.get(b).nextDouble()) < gain) {
                moved[batch[b]] = proposed[b];
                accepted[batch[b]]++;
              }
            }
          }
        });
    acceptance = Arrays.stream(accepted).average().orElseThrow() / effort.moves;
    stepSize *= Math.exp(2 * (acceptance - WANTED_ACCEPTANCE));
    return moved;
  }

  /** A step is as likely as its opposite, so the proposal is symmetric. */
  private double[] propose(Particle from, Particle[] others, SplittableRandom random) {
    double[] one = others[random.nextInt(others.length)].free;
    double[] another = others[random.nextInt(others.length)].free;
    double size = random.nextDouble() < LEAPS ? 1 : stepSize * random.nextDouble(0.5, 1.5);
    double[] free = new double[one.length];
    Arrays.setAll(free, k -> from.free[k] + size * (one[k] - another[k]));
    return free;
  }

  private SplittableRandom random(int particle) {
    return new SplittableRandom(Seeds.derive(Seeds.derive(seed, stage), particle));
  }

  private void inParallel(BiConsumer<LogLikelihood, int[]> task) throws IOException {
    OrderedWorkers.run(
        IntStream.iterate(0, first -> first < effort.particles, first -> first + BATCH).iterator(),
        effort.threads,
        () ->
            new OrderedWorkers.Worker<Integer>() {
              private final LogLikelihood likelihood = likelihoods.get();

              @Override
              public void compute(Integer first) {
                task.accept(
                    likelihood,
                    IntStream.range(first, Math.min(effort.particles, first + BATCH)).toArray());
              }

              @Override
              public void commit(Integer first) {}
            });
  }
}
