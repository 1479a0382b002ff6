package org.fairprice.sweep.internal.design;

/** Each dimension has one point, at a random place, in each of {@code points} equal strata. */
public record LatinHypercube(long points, long seed) implements UnitSample {
  @Override
  public double coordinate(long index, int dimension) {
    long key = Seeds.derive(seed, dimension);
    double within = Seeds.unit(Seeds.derive(~key, index));
    return Math.min(1 - 0x1p-53, ((double) stratum(index, key) + within) / (double) points);
  }

  /** A shuffle that needs no table: a Feistel permutation, repeated until it lands in range. */
  private long stratum(long index, long key) {
    int half = (65 - Long.numberOfLeadingZeros(points)) / 2;
    long mask = (1L << half) - 1;
    long value = index;
    do {
      for (int round = 0; round < 6; round++) {
        long low = value & mask;
        value = low << half | ((value >>> half ^ Seeds.derive(key + round, low)) & mask);
      }
    } while (value >= points);
    return value;
  }
}
