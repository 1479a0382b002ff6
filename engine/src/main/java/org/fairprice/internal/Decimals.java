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

  /**
   * The same, but zeros that rounding leaves at the end stay: 0.69996 is 0.700, and 0.7 to ten
   * digits is 0.7.
   */
  public static String significant(double value, int digits) {
    BigDecimal shortest =
        BigDecimal.valueOf(value).round(new MathContext(Math.max(10, digits))).stripTrailingZeros();
    return shortest.precision() <= digits
        ? text(shortest)
        : layout(new BigDecimal(value, new MathContext(digits)));
  }

  private static String text(BigDecimal value) {
    return layout(value.stripTrailingZeros());
  }

  private static String layout(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    return exponent >= -6 && exponent < 15
        ? value.toPlainString()
        : value.toString().replace('E', 'e');
  }
}
