package org.fairprice.sweep.internal.sensitivity;

import java.util.Arrays;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Status;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.table.Block;

/**
 * Counts the points at which an output is missing or infinite, and where in the ranges they lie.
 */
final class Failures {
  private final List<ModelParameter> sampled;
  private final Map<String, Long> causes = new TreeMap<>();
  private final double[] lowest;
  private final double[] highest;

  /** For each parameter, the failures in the upper half of its range. */
  private final long[] upper;

  private long failed;

  Failures(List<ModelParameter> sampled) {
    this.sampled = sampled;
    lowest = new double[sampled.size()];
    highest = new double[sampled.size()];
    upper = new long[sampled.size()];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  /** Records one row of a block whose first columns are the sampled parameters. */
  synchronized void add(String cause, Block block, double[][] unit, int row) {
    failed++;
    causes.merge(cause, 1L, Long::sum);
    for (int d = 0; d < lowest.length; d++) {
      double value = block.cells().get(d).numberAtRow(row);
      lowest[d] = Math.min(lowest[d], value);
      highest[d] = Math.max(highest[d], value);
      upper[d] += unit[d][row] > 0.5 ? 1 : 0;
    }
  }

  synchronized void requireNone(long evaluations) {
    if (failed == 0) {
      return;
    }
    String percent = Decimals.rounded(100.0 * (double) failed / (double) evaluations, 3);
    Formatter message = new Formatter(Locale.ROOT);
    message.format(
        "%,d of %,d points (%s%%) have no finite value, and indices without them would mislead.",
        failed, evaluations, percent);
    causes.forEach((cause, count) -> message.format("%n  %s: %,d", cause, count));
    message.format("\nWhere they lie:");
    for (int d = 0; d < lowest.length; d++) {
      double share = (double) upper[d] / (double) failed;
      message.format(
          "%n  %s from %s to %s; %.0f%% in the %s half of its range",
          sampled.get(d).label(),
          Decimals.rounded(lowest[d], 4),
          Decimals.rounded(highest[d], 4),
          100 * Math.max(share, 1 - share),
          share >= 0.5 ? "upper" : "lower");
    }
    throw new NoSolutionException(
        Status.NOT_CONVERGED,
        message.format("\nNarrow the ranges, or choose other --outputs.").toString());
  }
}
