package org.fairprice.engine;

import java.io.Serializable;
import org.fairprice.internal.Decimals;

/**
 * An interval of finite numbers.
 *
 * @param low the lower end, or negative infinity if there is none
 * @param high the upper end, or positive infinity if there is none
 */
public record Range(double low, boolean includesLow, double high, boolean includesHigh)
    implements Serializable {
  /** Every number greater than {@code low}. */
  public static Range above(double low) {
    return new Range(low, false, Double.POSITIVE_INFINITY, false);
  }

  /** Every number from {@code low} up. */
  public static Range atLeast(double low) {
    return new Range(low, true, Double.POSITIVE_INFINITY, false);
  }

  /** Whether the value lies inside; never true of NaN. */
  public boolean contains(double value) {
    return (includesLow ? value >= low : value > low)
        && (includesHigh ? value <= high : value < high);
  }

  /**
   * Returns the value if it lies inside.
   *
   * @throws IllegalArgumentException naming the quantity, the value and this range
   */
  public double require(String name, double value) {
    if (!contains(value)) {
      throw new IllegalArgumentException(
          name + " = " + Decimals.exact(value) + " is out of range: it must be " + this);
    }
    return value;
  }

  /** The range in words that complete "it must be". */
  @Override
  public String toString() {
    if (high < Double.POSITIVE_INFINITY) {
      return "in "
          + (includesLow ? "[" : "(")
          + Decimals.exact(low)
          + ", "
          + Decimals.exact(high)
          + (includesHigh ? "]" : ")");
    }
    if (low > Double.NEGATIVE_INFINITY) {
      return (includesLow ? ">= " : "> ") + Decimals.exact(low);
    }
    return "a finite number";
  }
}
