package org.fairprice.engine.evaluation;

import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.INFLATION;
import static org.fairprice.engine.Parameter.THETA;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fairprice.engine.Parameter;

/**
 * The parameters that an output depends on. A sweep computes it once for rows that agree on them,
 * so a list that is too short would give wrong rows; {@code DependenceTest} tries every parameter
 * left out.
 */
record Inputs(Set<Parameter> always, Set<Parameter> atZeroInflation) {
  static final Inputs MONOPOLY = of(THETA, GAMMA, EPSILON);
  static final Inputs PERCEPTION = MONOPOLY.andTrend();
  static final Inputs MARKUP = PERCEPTION.and(DELTA);
  static final Inputs SLOPE = MARKUP.and(ETA);

  static Inputs of(Parameter... parameters) {
    return new Inputs(Set.of(), Set.of()).and(parameters);
  }

  Inputs and(Parameter... more) {
    return new Inputs(with(always, more), with(atZeroInflation, more));
  }

  /** Adds inflation and χ. At zero inflation χ has no effect, and is left out. */
  Inputs andTrend() {
    return new Inputs(with(always, INFLATION, CHI), with(atZeroInflation, INFLATION));
  }

  private static Set<Parameter> with(Set<Parameter> some, Parameter... more) {
    Set<Parameter> all = EnumSet.noneOf(Parameter.class);
    all.addAll(List.of(more));
    all.addAll(some);
    return Collections.unmodifiableSet(all);
  }
}
