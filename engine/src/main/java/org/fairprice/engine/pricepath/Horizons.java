package org.fairprice.engine.pricepath;

/**
 * The vector kernel's horizons: a ladder of eight rungs to each doubling. Points on one rung share
 * a vector, so none is solved over a neighbour's horizon.
 */
final class Horizons {
  static final int LONGEST = 1024;
  static final int RUNGS = rungAtLeast(LONGEST) + 1;

  /** The error allowed to the end condition, relative to the price response on impact. */
  static final double TOLERANCE = 1e-10;

  private Horizons() {}

  /** 1, 2, … 16, then 18, 20, … 32, then 36, 40, … 64, and so on. */
  static int quarters(int rung) {
    return rung < 16 ? rung + 1 : (9 + rung % 8) << (rung / 8 - 1);
  }

  static int rungAtLeast(int quarters) {
    int shift = Math.max(0, 28 - Integer.numberOfLeadingZeros(quarters - 1));
    return ((quarters - 1) >> shift) + 8 * shift;
  }
}
