package org.fairprice.sweep.internal.design;

import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The Sobol sequence under a nested scrambling: each digit is flipped by a hash of the digits
 * before it. That keeps the sequence's even spread and makes every point uniformly random.
 */
public final class ScrambledSobol implements UnitSample {
  private static final int BITS = 31;
  public static final long MAX_POINTS = 1L << BITS;

  /** By dimension and index bit, with the first digit in the lowest bit. */
  private final long[][] directions;

  private final long seed;

  private ScrambledSobol(long[][] directions, long seed) {
    this.directions = directions;
    this.seed = seed;
  }

  public static ScrambledSobol of(int dimensions, long seed) {
    SobolSequenceGenerator generator = new SobolSequenceGenerator(dimensions);
    long[][] directions = new long[dimensions][BITS];
    for (int bit = 0; bit < BITS; bit++) {
      // The generator runs in Gray-code order, where this index has the one bit set.
      double[] point = generator.skipTo((int) ((2L << bit) - 1));
      for (int d = 0; d < dimensions; d++) {
        directions[d][bit] = Long.reverse((long) (point[d] * 0x1p52) << 12);
      }
    }
    return new ScrambledSobol(directions, seed);
  }

  /** The same sequence under another, independent scrambling. */
  public ScrambledSobol replicate(int number) {
    return new ScrambledSobol(directions, Seeds.derive(~seed, number));
  }

  @Override
  public double coordinate(long index, int dimension) {
    long digits = 0;
    for (long bits = index; bits != 0; bits &= bits - 1) {
      digits ^= directions[dimension][Long.numberOfTrailingZeros(bits)];
    }
    // Sums and products carry only upward, from earlier digits to later ones.
    long key = Seeds.derive(seed, dimension);
    for (int round = 0; round < 3; round++) {
      digits = (digits + key) * (key >>> 21 | 1);
      key = Seeds.mix(key);
      digits ^= digits * (key << 1);
    }
    return Seeds.unit(Long.reverse(digits));
  }
}
