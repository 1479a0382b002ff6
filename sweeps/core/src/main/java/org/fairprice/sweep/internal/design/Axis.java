package org.fairprice.sweep.internal.design;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/** The values of one parameter on a grid. A long axis is a formula, and takes no memory. */
public final class Axis implements Values {
  private static final int MAX_TABULATED = 1 << 16;

  private final long size;
  private final LongToDoubleFunction formula;
  private final double[] table;

  private Axis(long size, LongToDoubleFunction formula) {
    this.size = size;
    this.formula = formula;
    table = new double[size <= MAX_TABULATED ? (int) size : 0];
    Arrays.setAll(table, formula::applyAsDouble);
  }

  public static Axis of(double... values) {
    return new Axis(values.length, i -> values[(int) i]);
  }

  /** Value i is the double nearest to (first + i·step)/divisor in exact arithmetic. */
  static Axis arithmetic(BigDecimal first, BigDecimal step, long divisor, long size) {
    int scale = Math.max(0, Math.max(first.scale(), step.scale()));
    BigInteger start = first.movePointRight(scale).toBigIntegerExact();
    BigInteger stride = step.movePointRight(scale).toBigIntegerExact();
    BigInteger unit = BigInteger.TEN.pow(scale).multiply(BigInteger.valueOf(divisor));
    if (start.abs().add(stride.abs().multiply(BigInteger.valueOf(size))).max(unit).bitLength()
        <= 53) {
      // Both integers are exact as doubles, so their quotient is rounded once.
      long a = start.longValueExact();
      long b = stride.longValueExact();
      double c = unit.doubleValue();
      return new Axis(size, i -> (double) (a + i * b) / c);
    }
    MathContext digits = new MathContext(40);
    BigDecimal parts = BigDecimal.valueOf(divisor);
    return new Axis(
        size,
        i -> first.add(step.multiply(BigDecimal.valueOf(i))).divide(parts, digits).doubleValue());
  }

  /** Equal ratios. The inner values are rounded to 14 digits, so that 1, 10 and 100 are exact. */
  static Axis geometric(double first, double last, long size) {
    double logFirst = StrictMath.log(first);
    double logRatio = StrictMath.log(last) - logFirst;
    MathContext digits = new MathContext(14);
    return new Axis(
        size,
        i -> {
          if (i == 0 || i == size - 1) {
            return i == 0 ? first : last;
          }
          double value = StrictMath.exp(logFirst + logRatio * (double) i / (double) (size - 1));
          return Math.max(first, Math.min(last, new BigDecimal(value, digits).doubleValue()));
        });
  }

  public long size() {
    return size;
  }

  public double value(long index) {
    return index < table.length ? table[(int) index] : formula.applyAsDouble(index);
  }

  /** Whether both list the same values. A long formula is judged by its ends and first values. */
  public boolean sameAs(Axis other) {
    return size == other.size
        && Double.compare(value(size - 1) + 0.0, other.value(size - 1) + 0.0) == 0
        && LongStream.range(0, Math.min(size, 1 << 20))
            .allMatch(i -> Double.compare(value(i) + 0.0, other.value(i) + 0.0) == 0);
  }

  /** The position of a value nearest to the target; the first, in a tie. */
  public long nearest(double target) {
    long low = 0;
    long high = size - 1;
    // Only formulas grow this long, and they are monotone.
    while (high - low > 1 << 20) {
      long middle = (low + high) / 2;
      if ((value(middle) < target) == (value(low) < value(high))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    long best = low;
    for (long i = low + 1; i <= high; i++) {
      best = Math.abs(value(i) - target) < Math.abs(value(best) - target) ? i : best;
    }
    return best;
  }
}
