package org.fairprice.sweep.internal.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.table.Column;

/**
 * Exact quantiles of a stored column, in constant memory. Each pass over it finds 16 more bits of
 * the values at the ranks needed.
 *
 * @param count the rows that have a value
 * @param nulls those that have none
 * @param values NaN if there are none
 */
public record Quantiles(long count, long nulls, List<Double> values) {
  private static final int BITS = 16;

  /** Between two ranks it interpolates linearly, as R, NumPy and pandas do by default. */
  public static Quantiles of(Selection selection, Column column, double[] shares)
      throws IOException {
    Map<Long, long[]> histograms = histograms(selection, column, new long[] {0}, 0);
    long[] all = Objects.requireNonNull(histograms.get(0L));
    // NaN sorts last, in a bin of its own.
    long nulls = all[(int) (key(Double.NaN) >>> (Long.SIZE - BITS))];
    long count = Arrays.stream(all).sum() - nulls;
    if (count == 0) {
      return new Quantiles(0, nulls, Collections.nCopies(shares.length, Double.NaN));
    }
    // The rank below each quantile and the rank above, counted among the values with its prefix.
    long[] ranks = new long[2 * shares.length];
    Arrays.setAll(
        ranks, k -> Math.min(count - 1, (long) (shares[k / 2] * (double) (count - 1)) + k % 2));
    long[] prefixes = new long[ranks.length];
    for (int known = BITS; known <= Long.SIZE; known += BITS) {
      for (int k = 0; k < ranks.length; k++) {
        long[] counts = Objects.requireNonNull(histograms.get(prefixes[k]));
        int bin = 0;
        while (ranks[k] >= counts[bin]) {
          ranks[k] -= counts[bin++];
        }
        prefixes[k] = prefixes[k] << BITS | bin;
      }
      if (known < Long.SIZE) {
        histograms = histograms(selection, column, prefixes, known);
      }
    }
    List<Double> values = new ArrayList<>();
    for (int q = 0; q < shares.length; q++) {
      double weight = shares[q] * (double) (count - 1) % 1;
      double below = value(prefixes[2 * q]);
      double above = value(prefixes[2 * q + 1]);
      values.add(weight == 0 || below == above ? below : (1 - weight) * below + weight * above);
    }
    return new Quantiles(count, nulls, values);
  }

  /** For each prefix of so many bits, the count of values by their next 16. */
  private static Map<Long, long[]> histograms(
      Selection selection, Column column, long[] wanted, int known) throws IOException {
    long[] prefixes = Arrays.stream(wanted).distinct().sorted().toArray();
    long[][] counts = new long[prefixes.length][1 << BITS];
    selection.forEach(
        List.of(column),
        (cells, row) -> {
          long key = key(cells.get(0).numbers()[row]);
          int at = known == 0 ? 0 : Arrays.binarySearch(prefixes, key >>> (Long.SIZE - known));
          if (at >= 0) {
            counts[at][(int) (key << known >>> (Long.SIZE - BITS))]++;
          }
        });
    return IntStream.range(0, prefixes.length)
        .boxed()
        .collect(Collectors.toMap(k -> prefixes[k], k -> counts[k]));
  }

  /** A number's bits, changed so that as unsigned integers they sort as the numbers do. */
  private static long key(double value) {
    long bits = Double.doubleToLongBits(value);
    return bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
  }

  private static double value(long key) {
    return Double.longBitsToDouble(key < 0 ? key ^ Long.MIN_VALUE : ~key);
  }
}
