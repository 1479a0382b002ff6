package org.fairprice.sweep.internal.sensitivity;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.fairprice.sweep.internal.design.Seeds;
import org.fairprice.sweep.internal.run.OrderedWorkers;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.Span;

/**
 * Morris's elementary effects, on random trajectories through four levels of each input. An effect
 * is the change in the output per full range of the input.
 */
final class MorrisScreening {
  private static final int LEVELS = 4;
  private static final double STEP = 2.0 / (LEVELS - 1);

  private final CubeFunction function;
  private final long seed;

  /** By output and factor. */
  private final Moments[][] moments;

  /** The mean effect, its mean absolute value, and its standard deviation. */
  record Effects(double mu, double muStar, double sigma) {}

  private record Moments(Mean signed, Mean absolute, StandardDeviation spread) {}

  MorrisScreening(CubeFunction function, long seed) {
    this.function = function;
    this.seed = seed;
    moments = new Moments[function.outputs()][function.factors()];
    for (Moments[] row : moments) {
      Arrays.setAll(row, factor -> new Moments(new Mean(), new Mean(), new StandardDeviation()));
    }
  }

  /** Takes {@code trajectories × (factors + 1)} evaluations. */
  MorrisScreening run(long trajectories, int threads, Progress progress) throws IOException {
    progress.begin(trajectories * (function.factors() + 1));
    OrderedWorkers.run(
        Span.cut(0, trajectories, function.block()), threads, () -> new Worker(progress));
    return this;
  }

  /** A group's members move in directions of their own, so its effect has a size but no sign. */
  Effects effects(int output, int factor) {
    Moments m = moments[output][factor];
    boolean signed = Collections.frequency(function.factorOf(), factor) == 1;
    return new Effects(
        signed ? m.signed().getResult() + 0.0 : Double.NaN,
        m.absolute().getResult(),
        signed ? m.spread().getResult() : Double.NaN);
  }

  private final class Worker implements OrderedWorkers.Worker<Span> {
    private final CubeFunction.Response response = function.responses().get();
    private final double[][] unit = function.newInputs();
    private final int[][] order = new int[CubeFunction.BLOCK][function.factors()];
    private final double[] direction = new double[CubeFunction.BLOCK];
    private final double[][][] effects =
        new double[function.outputs()][function.factors()][CubeFunction.BLOCK];
    private final Progress progress;
    private double[][] before = function.newOutputs();
    private double[][] after = function.newOutputs();

    Worker(Progress progress) {
      this.progress = progress;
    }

    @Override
    public void compute(Span span) throws IOException {
      for (int i = 0; i < span.rows(); i++) {
        start(i, new SplittableRandom(Seeds.derive(seed, span.first() + i)));
      }
      response.evaluate(unit, span.rows(), before);
      for (int step = 0; step < function.factors(); step++) {
        for (int i = 0; i < span.rows(); i++) {
          move(i, order[i][step]);
        }
        response.evaluate(unit, span.rows(), after);
        for (int output = 0; output < after.length; output++) {
          for (int i = 0; i < span.rows(); i++) {
            effects[output][order[i][step]][i] =
                (after[output][i] - before[output][i]) / direction[i];
          }
        }
        double[][] spare = before;
        before = after;
        after = spare;
      }
    }

    /** A random corner of the levels, and a random order in which to move the factors. */
    private void start(int i, SplittableRandom random) {
      for (double[] coordinate : unit) {
        coordinate[i] = random.nextInt(LEVELS) / (LEVELS - 1.0);
      }
      for (int factor = 0; factor < order[i].length; factor++) {
        int place = random.nextInt(factor + 1);
        order[i][factor] = order[i][place];
        order[i][place] = factor;
      }
    }

    private void move(int i, int factor) {
      for (int d = 0; d < unit.length; d++) {
        if (function.factorOf().get(d) == factor) {
          direction[i] = unit[d][i] < 0.5 ? STEP : -STEP;
          unit[d][i] += direction[i];
        }
      }
    }

    @Override
    public void commit(Span span) {
      for (int output = 0; output < moments.length; output++) {
        for (int factor = 0; factor < moments[output].length; factor++) {
          Moments m = moments[output][factor];
          for (int i = 0; i < span.rows(); i++) {
            double effect = effects[output][factor][i];
            m.signed().increment(effect);
            m.absolute().increment(Math.abs(effect));
            m.spread().increment(effect);
          }
        }
      }
      progress.advance(span.rows() * (function.factors() + 1L));
    }
  }
}
