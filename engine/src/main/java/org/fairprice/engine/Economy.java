package org.fairprice.engine;

import java.util.List;

/**
 * An economy that is solved to first order around its steady state. Immutable. Programs may use
 * this interface, but cannot implement it.
 */
public interface Economy {
  /** What a table's column {@code model} calls it. */
  String name();

  /** Every parameter that can be set, in the order in which it declares them. */
  List<ModelParameter> parameters();

  /**
   * The parameter that has this label.
   *
   * @throws IllegalArgumentException if there is none
   */
  default ModelParameter parameter(String label) {
    return parameters().stream()
        .filter(parameter -> parameter.label().equals(label))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException(name() + " has no parameter named '" + label + "'"));
  }
}
