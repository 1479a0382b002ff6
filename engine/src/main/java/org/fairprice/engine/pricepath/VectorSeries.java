package org.fairprice.engine.pricepath;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@code expm1} and {@code log1p} on whole arrays, to 2e-13 relative. An argument beyond their
 * reach gives NaN, which sends its point to the scalar kernel.
 *
 * <p>The Vector API has both functions, but their last digit changes when the JIT compiles them, so
 * results would depend on timing.
 */
final class VectorSeries {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  static final double SHORT_REACH = 1. / 32;

  /**
   * A sum of fourth powers below this is a cheap proof that every argument is within that reach.
   */
  static final double SHORT_SIZE = SHORT_REACH * SHORT_REACH * SHORT_REACH * SHORT_REACH;

  private static final int DOUBLINGS = 7;
  private static final double LONG_REACH = SHORT_REACH * (1 << DOUBLINGS);
  private static final int LOG_TERMS = 13;
  private static final double[] ODD_RECIPROCALS = new double[LOG_TERMS];

  static {
    for (int n = 0; n < LOG_TERMS; n++) {
      ODD_RECIPROCALS[n] = 2.0 / (2 * n + 1);
    }
  }

  private VectorSeries() {}

  /** Sets the first {@code length} results to exp(argument) − 1. */
  static void expm1(double[] arguments, double[] results, int length) {
    if (!shortExpm1(arguments, results, length)) {
      repairLargeArguments(arguments, results, length);
    }
  }

  /** Taylor's series to x⁶; says whether all the arguments were small enough for it. */
  private static boolean shortExpm1(double[] arguments, double[] results, int length) {
    DoubleVector half = DoubleVector.broadcast(SPECIES, 1. / 2);
    DoubleVector sixth = DoubleVector.broadcast(SPECIES, 1. / 6);
    DoubleVector twentyFourth = DoubleVector.broadcast(SPECIES, 1. / 24);

    DoubleVector size = DoubleVector.zero(SPECIES);
    for (int i = 0; i < length; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, arguments, i);
      DoubleVector square = x.mul(x);
      x.fma(1. / 720, 1. / 120)
          .fma(x, twentyFourth)
          .fma(x, sixth)
          .fma(x, half)
          .fma(square, x)
          .intoArray(results, i);
      size = square.fma(square, size);
    }
    return size.lt(SHORT_SIZE).allTrue();
  }

  /**
   * Squares exp(x/128) seven times. Only the lanes with a large argument take that result, so that
   * no point depends on its neighbours.
   */
  private static void repairLargeArguments(double[] arguments, double[] results, int length) {
    for (int i = 0; i < length; i += LANES) {
      DoubleVector size = DoubleVector.fromArray(SPECIES, arguments, i).abs();
      if (size.lt(SHORT_REACH).allTrue()) {
        continue;
      }
      DoubleVector x = DoubleVector.fromArray(SPECIES, arguments, i).mul(SHORT_REACH / LONG_REACH);
      DoubleVector wide =
          x.fma(1. / 720, 1. / 120)
              .mul(x)
              .add(1. / 24)
              .mul(x)
              .add(1. / 6)
              .mul(x)
              .add(1. / 2)
              .fma(x.mul(x), x);
      for (int k = 0; k < DOUBLINGS; k++) {
        wide = wide.mul(wide.add(2));
      }
      wide.blend(Double.NaN, size.compare(VectorOperators.GT, LONG_REACH))
          .blend(DoubleVector.fromArray(SPECIES, results, i), size.lt(SHORT_REACH))
          .intoArray(results, i);
    }
  }

  /** Sets the first {@code length} values y, from −0.996 to 255, to ln(1 + y). */
  static void log1p(double[] values, int length, double[] scratch) {
    if (!shortLog1p(values, scratch, length)) {
      repairDistantValues(values, scratch, length);
    }
    System.arraycopy(scratch, 0, values, 0, length);
  }

  /** Reaches from −1/2 to 1, and says whether that was enough for all. */
  private static boolean shortLog1p(double[] values, double[] results, int length) {
    DoubleVector all = DoubleVector.zero(SPECIES);
    for (int i = 0; i < length; i += LANES) {
      // ln(1 + y) = 2(s + s³/3 + s⁵/5 + …) with s = y/(2 + y).
      DoubleVector y = DoubleVector.fromArray(SPECIES, values, i);
      DoubleVector s = y.div(y.add(2));
      DoubleVector square = s.mul(s);
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int n = LOG_TERMS - 1; n >= 0; n--) {
        sum = sum.fma(square, DoubleVector.broadcast(SPECIES, ODD_RECIPROCALS[n]));
      }
      DoubleVector log = sum.mul(s).blend(Double.NaN, square.compare(VectorOperators.GT, 1. / 9));
      log.intoArray(results, i);
      all = all.add(log);
    }
    return all.eq(all).allTrue();
  }

  /**
   * Takes the eighth root of 1 + y first. Only the lanes that were out of reach take that result,
   * so that no point depends on its neighbours.
   */
  private static void repairDistantValues(double[] values, double[] results, int length) {
    for (int i = 0; i < length; i += LANES) {
      DoubleVector.fromArray(SPECIES, values, i)
          .add(1)
          .sqrt()
          .sqrt()
          .sqrt()
          .sub(1)
          .intoArray(values, i);
    }
    shortLog1p(values, values, length);
    for (int i = 0; i < length; i += LANES) {
      DoubleVector near = DoubleVector.fromArray(SPECIES, results, i);
      DoubleVector.fromArray(SPECIES, values, i)
          .mul(8)
          .blend(near, near.eq(near))
          .intoArray(results, i);
    }
  }
}
