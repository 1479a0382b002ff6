package org.fairprice.internal.economy;

import java.io.Serializable;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Range;
import org.jspecify.annotations.Nullable;

/**
 * A parameter that an economy declares for itself. Two with one label are the same parameter.
 *
 * @param symbol what stands for it in a picture, such as "ρ_a"; its label if it has none
 */
public record OwnParameter(
    String label, double defaultValue, Range range, String unit, String description, String symbol)
    implements ModelParameter, Serializable {
  public OwnParameter(
      String label, double defaultValue, Range range, String unit, String description) {
    this(label, defaultValue, range, unit, description, label);
  }

  /** One of which only the label is known, as in a stored result. */
  public OwnParameter(String label) {
    this(label, Double.NaN, Range.above(Double.NEGATIVE_INFINITY), "", label);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OwnParameter that && label.equals(that.label);
  }

  @Override
  public int hashCode() {
    return label.hashCode();
  }
}
