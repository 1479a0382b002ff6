package org.fairprice.sweep.internal.sensitivity;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.fairprice.sweep.internal.design.ScrambledSobol;
import org.fairprice.sweep.internal.run.OrderedWorkers;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.Span;

/**
 * First-order and total Sobol indices, by the estimators of Saltelli (2010) and Jansen (1999).
 *
 * <p>The sample is split among independently scrambled Sobol sequences, and the bounds are a
 * jackknife over those. A bootstrap over rows would ignore how evenly each sequence is spread and
 * give bounds far too wide; it would also need every row in memory, where this needs a few sums.
 */
final class SobolIndices {
  static final int REPLICATES = 16;

  private static final double T_QUANTILE =
      new TDistribution(REPLICATES - 1).inverseCumulativeProbability(0.975);

  // The sums kept for each output and replicate: three, then three more for each factor.
  private static final int COUNT = 0;
  private static final int SUM = 1;
  private static final int SQUARES = 2;
  private static final int CHANGE = 3;
  private static final int PRODUCT = 4;
  private static final int CHANGE_SQUARED = 5;

  private final CubeFunction function;
  private final ScrambledSobol[] sequences = new ScrambledSobol[REPLICATES];

  /** A typical value of each output, subtracted so that the sums of squares do not cancel. */
  private final double[] centre;

  private final double[][][] sums;

  /** An index with its 95% bounds. */
  record Interval(double value, double low, double high) {}

  SobolIndices(CubeFunction function, long seed, double[] centre) {
    this.function = function;
    this.centre = centre.clone();
    ScrambledSobol sequence = ScrambledSobol.of(2 * function.dimensions(), seed);
    Arrays.setAll(sequences, sequence::replicate);
    sums = newSums();
  }

  private double[][][] newSums() {
    return new double[function.outputs()][REPLICATES][3 + 3 * function.factors()];
  }

  /** Takes {@code samples × (factors + 2)} evaluations. */
  SobolIndices run(long samples, int threads, Progress progress) throws IOException {
    progress.begin(samples * (function.factors() + 2));
    OrderedWorkers.run(Span.cut(0, samples, function.block()), threads, () -> new Worker(progress));
    return this;
  }

  double standardDeviation(int output) {
    return Math.sqrt(Math.max(0, variance(total(output, -1))));
  }

  Interval firstOrder(int output, int factor) {
    return jackknife(
        output,
        s -> (s[PRODUCT + 3 * factor] - mean(s) * s[CHANGE + 3 * factor]) / s[COUNT] / variance(s));
  }

  Interval totalOrder(int output, int factor) {
    return jackknife(output, s -> s[CHANGE_SQUARED + 3 * factor] / (2 * s[COUNT]) / variance(s));
  }

  private static double mean(double[] s) {
    return s[SUM] / (2 * s[COUNT]);
  }

  private static double variance(double[] s) {
    return s[SQUARES] / (2 * s[COUNT]) - mean(s) * mean(s);
  }

  private Interval jackknife(int output, ToDoubleFunction<double[]> estimator) {
    double[] without =
        IntStream.range(0, REPLICATES)
            .mapToDouble(r -> estimator.applyAsDouble(total(output, r)))
            .toArray();
    double mean = Arrays.stream(without).sum() / REPLICATES;
    double squares = Arrays.stream(without).map(x -> (x - mean) * (x - mean)).sum();
    double margin = T_QUANTILE * Math.sqrt(squares * (REPLICATES - 1) / REPLICATES);
    double value = estimator.applyAsDouble(total(output, -1)) + 0.0;
    return new Interval(value, value - margin, value + margin);
  }

  private double[] total(int output, int leftOut) {
    double[] total = new double[sums[output][0].length];
    for (int r = 0; r < REPLICATES; r++) {
      if (r != leftOut) {
        add(sums[output][r], total);
      }
    }
    return total;
  }

  private static void add(double[] from, double[] to) {
    for (int k = 0; k < to.length; k++) {
      to[k] += from[k];
    }
  }

  /** Evaluates two independent matrices A and B, then A with each factor's columns from B. */
  private final class Worker implements OrderedWorkers.Worker<Span> {
    private final CubeFunction.Response response = function.responses().get();
    private final double[][] a = function.newInputs();
    private final double[][] b = function.newInputs();
    private final double[][] atA = function.newOutputs();
    private final double[][] atB = function.newOutputs();
    private final double[][] atMix = function.newOutputs();
    private final Progress progress;
    private double[][][] block = newSums();

    Worker(Progress progress) {
      this.progress = progress;
    }

    @Override
    public void compute(Span span) throws IOException {
      for (int d = 0; d < a.length; d++) {
        for (int i = 0; i < span.rows(); i++) {
          // A block starts at a multiple of the replicates, so row i belongs to replicate i mod 16.
          long index = (span.first() + i) / REPLICATES;
          a[d][i] = sequences[i % REPLICATES].coordinate(index, d);
          b[d][i] = sequences[i % REPLICATES].coordinate(index, a.length + d);
        }
      }
      block = newSums();
      response.evaluate(a, span.rows(), atA);
      response.evaluate(b, span.rows(), atB);
      sumLevels(span.rows());
      for (int factor = 0; factor < function.factors(); factor++) {
        double[][] mix = new double[a.length][];
        for (int d = 0; d < a.length; d++) {
          mix[d] = function.factorOf().get(d) == factor ? b[d] : a[d];
        }
        response.evaluate(mix, span.rows(), atMix);
        sumChanges(factor, span.rows());
      }
    }

    private void sumLevels(int rows) {
      for (int output = 0; output < atA.length; output++) {
        for (int i = 0; i < rows; i++) {
          double[] s = block[output][i % REPLICATES];
          double first = atA[output][i] - centre[output];
          double second = atB[output][i] - centre[output];
          s[COUNT]++;
          s[SUM] += first + second;
          s[SQUARES] += first * first + second * second;
        }
      }
    }

    private void sumChanges(int factor, int rows) {
      for (int output = 0; output < atA.length; output++) {
        for (int i = 0; i < rows; i++) {
          double[] s = block[output][i % REPLICATES];
          double change = atMix[output][i] - atA[output][i];
          s[CHANGE + 3 * factor] += change;
          s[PRODUCT + 3 * factor] += change * (atB[output][i] - centre[output]);
          s[CHANGE_SQUARED + 3 * factor] += change * change;
        }
      }
    }

    @Override
    public void commit(Span span) {
      for (int output = 0; output < sums.length; output++) {
        for (int r = 0; r < REPLICATES; r++) {
          add(block[output][r], sums[output][r]);
        }
      }
      progress.advance(span.rows() * (function.factors() + 2L));
    }
  }
}
