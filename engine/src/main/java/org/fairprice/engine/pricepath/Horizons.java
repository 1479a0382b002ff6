package org.fairprice.engine.pricepath;

/**
 * Chooses the vector kernel's horizon for a point, from a ladder of eight rungs to each doubling.
 * Points on one rung share a vector, so none is solved over a neighbour's horizon.
 */
final class Horizons {
  static final int LONGEST = 1024;
  static final int RUNGS = rungAtLeast(LONGEST) + 1;

  /** The error allowed to the end condition, relative to the price response on impact. */
  static final double TOLERANCE = 1e-10;

  private Horizons() {}

  /**
   * The lowest rung that should do, or {@link #RUNGS} and above if none will. The end condition
   * errs by the policy's fourth-order term, which shrinks by λs⁴ a quarter and fades by λu a
   * quarter on its way back. That term is guessed here from the lower ones; the kernel checks it
   * afterwards.
   */
  static int rung(PricingEquation equation, int lastQuarter) {
    double nonlinearity = equation.nonlinearity();
    double start = Math.abs(equation.start);
    double third =
        start
            * (Math.abs(equation.cubic) * start + Math.abs(equation.quadratic) * nonlinearity / 4);
    double needed =
        log2(third * nonlinearity * (2 / TOLERANCE) / (equation.slope * equation.slope));
    // Where λs is near zero, the second-order term sets the pace.
    double secondOrderRoot =
        Math.min(0.5, Math.abs((1 - equation.gamma) * equation.quadratic * start));
    double decay = -4 * log2(Math.max(Math.abs(equation.stableRoot), secondOrderRoot));
    double damping = -log2(equation.unstableRootInverse);
    double quarters =
        needed <= decay * lastQuarter
            ? needed / decay
            : (needed + damping * lastQuarter) / (decay + damping);
    return quarters < LONGEST ? rungAtLeast(Math.max(2, (int) quarters + 1)) : RUNGS;
  }

  static int quarters(int rung) {
    return rung < 16 ? rung + 1 : (9 + rung % 8) << (rung / 8 - 1);
  }

  private static int rungAtLeast(int quarters) {
    int shift = Math.max(0, 28 - Integer.numberOfLeadingZeros(quarters - 1));
    return ((quarters - 1) >> shift) + 8 * shift;
  }

  /** log₂|x| to about 1%, also just below 1: the exponent's bits and a cubic in the fraction's. */
  private static double log2(double x) {
    long bits = Double.doubleToRawLongBits(x) & Long.MAX_VALUE;
    double f = (bits & ((1L << 52) - 1)) * 0x1p-52;
    return (double) ((bits >>> 52) - 1023) + f + f * (1 - f) * (0.4227 - 0.144 * f);
  }
}
