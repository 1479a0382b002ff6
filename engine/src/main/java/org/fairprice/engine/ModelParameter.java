package org.fairprice.engine;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.fairprice.internal.Decimals;

/**
 * A parameter of any economy: a built-in {@link Parameter}, or one of the economy's own. Own
 * parameters are the same if they have the same label, so one point can serve several economies.
 * Programs may use this interface, but should not implement it.
 */
public interface ModelParameter {
  /** The order of a grid's axes: the built-in parameters, and then the others by label. */
  Comparator<ModelParameter> ORDER =
      (one, other) -> {
        int byRank = Integer.compare(rank(one), rank(other));
        return byRank != 0 ? byRank : one.label().compareTo(other.label());
      };

  private static int rank(ModelParameter parameter) {
    return parameter instanceof Parameter builtIn ? builtIn.ordinal() : Integer.MAX_VALUE;
  }

  /** The name of the column, such as {@code cost_shock}. */
  String label();

  /** The value at a point that does not set it. */
  double defaultValue();

  /** The values allowed. */
  Range range();

  /** The unit of measurement; empty if it is not known. */
  String unit();

  /** The meaning, in a few words. */
  String description();

  /** The names that the values 0, 1, … stand for; empty for a number. */
  default List<String> categories() {
    return List.of();
  }

  /** Whether it takes only whole numbers, as a category does. */
  default boolean isWhole() {
    return false;
  }

  /** Whether it may be left out, which NaN stands for. */
  default boolean isOptional() {
    return false;
  }

  /** Whether it is a moment from which θ, γ or ε is found. */
  default boolean isTarget() {
    return false;
  }

  /** A value as a flag would give it. */
  default String text(double value) {
    if (Double.isNaN(value)) {
      return Parameter.NONE;
    }
    return categories().isEmpty() ? Decimals.exact(value) : categories().get((int) value);
  }

  /** Whether it may take this value. */
  default boolean allows(double value) {
    return range().contains(value)
        ? !isWhole() || value == Math.rint(value)
        : Double.isNaN(value) && isOptional();
  }

  /**
   * Returns the value if this parameter may take it.
   *
   * @throws IllegalArgumentException naming the value and what is allowed
   */
  default double require(double value) {
    if (allows(value)) {
      return value;
    }
    List<String> names = categories();
    if (!names.isEmpty()) {
      String allowed =
          names.stream()
              .map(name -> names.indexOf(name) + " (" + name + ")")
              .collect(Collectors.joining(" or "));
      throw new IllegalArgumentException(label() + " = " + value + " must be " + allowed);
    }
    range().require(label(), value);
    throw new IllegalArgumentException(
        label() + " = " + Decimals.exact(value) + " must be a whole number " + range());
  }
}
