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
}
