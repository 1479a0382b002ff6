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

  /** A horizon that proves too short costs far more than one that is a little long. */
  private static final double SAFETY = 2;

  private Horizons() {}

  /**
   * The lowest rung that should do, or {@link #RUNGS} and above if none will.
   *
   * <p>The end condition is the policy to third order, so it errs by the fourth-order term. At a
   * horizon T that term has shrunk by λs⁴ a quarter. On its way back to the last quarter asked for,
   * the error fades by 1/λu a quarter. Counted in halvings, T must therefore meet
   *
   * <pre>halvingsNeeded ≤ shrinking·T + fading·max(0, T − lastQuarter)</pre>
   *
   * This is only a guess; the kernel measures the error afterwards.
   */
  static int rung(PricingEquation equation, int lastQuarter) {
    double halvingsNeeded =
        log2(fourthOrderShare(equation) * (SAFETY / TOLERANCE) / (equation.slope * equation.slope));
    double shrinking = -4 * log2(paceOfReturn(equation));
    double fading = -log2(equation.unstableRootInverse);
    double quarters =
        halvingsNeeded <= shrinking * lastQuarter
            ? halvingsNeeded / shrinking
            : (halvingsNeeded + fading * lastQuarter) / (shrinking + fading);
    return quarters < LONGEST ? rungAtLeast(Math.max(2, (int) quarters + 1)) : RUNGS;
  }

  /**
   * The fourth-order term in quarter 0, over x(0): the third-order term, times the nonlinearity.
   * The cubic coefficient can vanish by chance, so the quadratic one gives it a floor.
   */
  private static double fourthOrderShare(PricingEquation equation) {
    double nonlinearity = equation.nonlinearity();
    double start = Math.abs(equation.start);
    double thirdOrderShare =
        start
            * (Math.abs(equation.cubic) * start + Math.abs(equation.quadratic) * nonlinearity / 4);
    return thirdOrderShare * nonlinearity;
  }

  /**
   * The share of x that is left after a quarter: λs, or where that is near zero, the second-order
   * term.
   */
  private static double paceOfReturn(PricingEquation equation) {
    double secondOrder =
        Math.min(0.5, Math.abs((1 - equation.gamma) * equation.quadratic * equation.start));
    return Math.max(Math.abs(equation.stableRoot), secondOrder);
  }

  /** 1, 2, … 16, then 18, 20, … 32, then 36, 40, … 64, and so on. */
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
