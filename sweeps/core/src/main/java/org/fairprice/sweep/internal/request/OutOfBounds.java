package org.fairprice.sweep.internal.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Range;
import org.fairprice.internal.Decimals;

/**
 * Counts a matrix's values that its problem file could not have drawn, as when columns are swapped.
 */
final class OutOfBounds {
  /** SALib writes nine digits, which can carry a value just past its bound. */
  private static final double ROUNDING = 1e-8;

  private final Map<ModelParameter, Range> bounds;
  private final Map<ModelParameter, Long> counts = new TreeMap<>(ModelParameter.ORDER);
  private final Map<ModelParameter, String> firsts = new TreeMap<>(ModelParameter.ORDER);
  private final Supplier<String> place;

  OutOfBounds(Map<ModelParameter, Range> bounds, Supplier<String> place) {
    this.place = place;
    this.bounds = bounds;
  }

  void observe(ModelParameter parameter, double value) {
    Range range = bounds.get(parameter);
    double slack = ROUNDING * Math.abs(value);
    if (range != null && (value + slack < range.low() || value - slack > range.high())) {
      counts.merge(parameter, 1L, Long::sum);
      firsts.computeIfAbsent(parameter, p -> Decimals.exact(value) + " at " + place.get());
    }
  }

  void warn(Consumer<String> notes) {
    List<String> outside = new ArrayList<>();
    for (ModelParameter p : counts.keySet()) {
      String rows = counts.get(p) + (counts.get(p) == 1 ? " row lies" : " rows lie");
      outside.add(
          "%s %s, but %s outside those bounds, starting with %s"
              .formatted(p.label(), bounds.get(p), rows, firsts.get(p)));
    }
    if (!outside.isEmpty()) {
      notes.accept(
          "Warning: the problem file has %s. Are the matrix's columns in the problem's order?"
              .formatted(String.join("; and ", outside)));
    }
  }
}
