package org.fairprice.sweep.internal.design;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;

/**
 * The parameters that a value depends on. Rows that agree on them share the value.
 *
 * @param chiNeedsInflation whether χ matters only where inflation is not zero
 */
public record Dependence(Set<Parameter> parameters, boolean chiNeedsInflation) {
  public static Dependence on(Parameter... parameters) {
    return new Dependence(Set.of(parameters), false);
  }

  /** These parameters too. */
  public Dependence and(Parameter... more) {
    Set<Parameter> all = EnumSet.copyOf(List.of(more));
    all.addAll(parameters);
    return new Dependence(all, chiNeedsInflation && !List.of(more).contains(Parameter.CHI));
  }

  /** Inflation too, and χ where that is not zero. */
  public Dependence andTrend() {
    return new Dependence(and(Parameter.INFLATION, Parameter.CHI).parameters, true);
  }

  /** Only what matters in a design where some parameters vary and the rest are fixed. */
  public Dependence restrictedTo(List<Parameter> varying, Parameters fixed) {
    Set<Parameter> live = EnumSet.noneOf(Parameter.class);
    varying.stream().filter(parameters::contains).forEach(live::add);
    boolean trendVaries = live.contains(Parameter.INFLATION);
    if (chiNeedsInflation && !trendVaries && fixed.get(Parameter.INFLATION) == 0) {
      live.remove(Parameter.CHI);
    }
    return new Dependence(live, chiNeedsInflation && trendVaries && live.contains(Parameter.CHI));
  }
}
