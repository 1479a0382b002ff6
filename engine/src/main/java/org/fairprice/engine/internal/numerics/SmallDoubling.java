package org.fairprice.engine.internal.numerics;

/**
 * {@link Doubling}'s round for two lagged and three led variables, as the built-in models have. At
 * this size a call into ojAlgo costs several times the arithmetic, and loops of a constant length
 * compile away.
 */
final class SmallDoubling extends Doubling {
  private static final int LAGS = 2;
  private static final int LEADS = 3;

  private final double[] junction = new double[LAGS * LAGS];
  private final double[] byBefore = new double[LAGS * LAGS];
  private final double[] byAfter = new double[LAGS * LEADS];
  private final double[] fx = new double[LEADS * LAGS];
  private final double[] product = new double[LEADS * LEADS];

  SmallDoubling(LinearSystem system) {
    super(system);
    if (!fits(system)) {
      throw new IllegalArgumentException("this round needs 2 lagged and 3 led variables");
    }
  }

  static boolean fits(LinearSystem system) {
    return system.lagged.length == LAGS && system.led.length == LEADS;
  }

  @Override
  void joinSpans() {
    // Cramer's rule inverts I − S·X, and keeps the digits of small entries.
    times(product, s.data, x.data, LAGS, LEADS, LAGS, false);
    double inverse = 1 / ((1 - product[0]) * (1 - product[3]) - product[1] * product[2]);
    junction[0] = (1 - product[3]) * inverse;
    junction[1] = product[1] * inverse;
    junction[2] = product[2] * inverse;
    junction[3] = (1 - product[0]) * inverse;
    times(byBefore, junction, e.data, LAGS, LAGS, LAGS, false);
    times(product, s.data, f.data, LAGS, LEADS, LEADS, false);
    times(byAfter, junction, product, LAGS, LAGS, LEADS, false);

    times(fx, f.data, x.data, LEADS, LEADS, LAGS, false);
    times(stepOfX.data, fx, byBefore, LEADS, LAGS, LAGS, false);
    times(x.data, fx, byBefore, LEADS, LAGS, LAGS, true);
    times(s.data, e.data, byAfter, LAGS, LAGS, LEADS, true);
    times(product, e.data, byBefore, LAGS, LAGS, LAGS, false);
    System.arraycopy(product, 0, e.data, 0, LAGS * LAGS);
    times(product, f.data, f.data, LEADS, LEADS, LEADS, false);
    System.arraycopy(product, 0, f.data, 0, LEADS * LEADS);
    times(f.data, fx, byAfter, LEADS, LAGS, LEADS, true);
  }

  /** Writes a product of column-major matrices into an array, or adds it to what is there. */
  private static void times(
      double[] into,
      double[] left,
      double[] right,
      int rows,
      int inner,
      int columns,
      boolean adds) {
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        double sum = adds ? into[j * rows + i] : 0;
        for (int k = 0; k < inner; k++) {
          sum += left[k * rows + i] * right[j * inner + k];
        }
        into[j * rows + i] = sum;
      }
    }
  }
}
