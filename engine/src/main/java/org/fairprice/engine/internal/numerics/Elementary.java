package org.fairprice.engine.internal.numerics;

/**
 * {@code expm1} and {@code log1p} to a few units in the last place. On JDK 17 the ones in {@link
 * Math} are native calls that cost more than a whole closed form.
 */
public final class Elementary {
  private Elementary() {}

  /** Computes exp(x) − 1, without cancellation near zero. */
  public static double expm1(double x) {
    if (Math.abs(x) > 0.125) {
      return Math.exp(x) - 1;
    }
    // Taylor's series to x^10, in pairs so that the terms do not wait for one another.
    double x2 = x * x;
    double x4 = x2 * x2;
    double low = 1. / 2 + x * (1. / 6) + x2 * (1. / 24 + x * (1. / 120));
    double high = 1. / 720 + x * (1. / 5040) + x2 * (1. / 40320 + x * (1. / 362880));
    return x + x2 * (low + x4 * (high + x4 * (1. / 3628800)));
  }

  /** Computes ln(1 + x), without cancellation near zero. */
  public static double log1p(double x) {
    double sum = 1 + x;
    // The ratio undoes the rounding of 1 + x.
    return sum == 1 ? x : Math.log(sum) * (x / (sum - 1));
  }
}
