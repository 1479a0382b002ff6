package org.fairprice.sweep.internal.table;

import java.util.function.DoubleUnaryOperator;

/**
 * How a variable is shown over time, in the paper's units.
 *
 * @param shown from the number in a table to the number on the axis
 */
public record Scale(String title, String unit, DoubleUnaryOperator shown, boolean showsZero) {

  public static Scale level(String title) {
    return new Scale(title, "Level", value -> value, false);
  }

  /** A ratio to the value without the shock. */
  public static Scale change(String title) {
    return new Scale(title, "% change", ratio -> 100 * (ratio - 1), true);
  }
}
