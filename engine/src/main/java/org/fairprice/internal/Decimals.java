package org.fairprice.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as people read them in messages. */
public final class Decimals {
  private Decimals() {}

  /** Digits that read back as the same double, with no trailing ".0". */
  public static String exact(double value) {
    return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  /** The value rounded to so many significant digits. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? text(new BigDecimal(value, new MathContext(digits)))
        : Double.toString(value);
  }

  private static String text(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    return exponent >= -6 && exponent < 15
        ? stripped.toPlainString()
        : stripped.toString().replace('E', 'e');
  }
}
