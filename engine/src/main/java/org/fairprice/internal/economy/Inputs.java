package org.fairprice.internal.economy;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.INFLATION;
import static org.fairprice.engine.Parameter.PSI;
import static org.fairprice.engine.Parameter.PSI_GAP;
import static org.fairprice.engine.Parameter.RATE_SMOOTHING;
import static org.fairprice.engine.Parameter.TEXTBOOK_EPSILON;
import static org.fairprice.engine.Parameter.THETA;
import static org.fairprice.engine.Parameter.XI;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameters;
import org.fairprice.internal.Lists;

/**
 * The parameters that an output depends on. A sweep computes it once for rows that agree on them,
 * so a list that is too short would give wrong rows; {@code DependenceTest} tries every parameter
 * left out.
 *
 * @param idle when some of them have no effect after all; this serves only to warn
 */
public record Inputs(
    Set<ModelParameter> always, Set<ModelParameter> atZeroInflation, List<Idle> idle) {
  public static final Inputs MONOPOLY = of(THETA, GAMMA, EPSILON);
  public static final Inputs PERCEPTION = MONOPOLY.andTrend();
  public static final Inputs MARKUP = PERCEPTION.and(DELTA);
  public static final Inputs SLOPE = MARKUP.and(ETA);
  public static final Inputs CALVO = of(DELTA, ETA, ALPHA, XI, TEXTBOOK_EPSILON);

  /** What the points of a design have in common. */
  public record Held(Parameters fixed, Collection<? extends ModelParameter> varying) {
    public boolean is(ModelParameter parameter, double value) {
      return !varying.contains(parameter) && Double.compare(fixed.get(parameter), value) == 0;
    }
  }

  /** Parameters that have no effect if a condition holds. */
  public record Idle(Predicate<Held> condition, List<ModelParameter> parameters) {}

  public static Inputs of(ModelParameter... parameters) {
    return new Inputs(Set.of(), Set.of(), List.of()).and(parameters);
  }

  public Inputs and(ModelParameter... more) {
    return new Inputs(with(always, more), with(atZeroInflation, more), idle);
  }

  public Inputs and(List<ModelParameter> more) {
    return and(more.toArray(ModelParameter[]::new));
  }

  /** Adds what turns a Phillips curve into an economy under the interest-rate rule. */
  public Inputs andRule() {
    return and(ALPHA, PSI, PSI_GAP, RATE_SMOOTHING);
  }

  /** Adds each shock's size, and any persistence, which is idle while that size is zero. */
  public Inputs andShocks(List<Exogenous> shocks) {
    Inputs all = this;
    for (Exogenous shock : shocks) {
      ModelParameter[] persistence = shock.persistence().stream().toArray(ModelParameter[]::new);
      all =
          all.and(shock.deviation())
              .and(persistence)
              .idleIf(held -> held.is(shock.deviation(), 0), persistence);
    }
    return all;
  }

  /** Adds inflation and χ. At zero inflation χ has no effect, and is left out. */
  public Inputs andTrend() {
    return new Inputs(with(always, INFLATION, CHI), with(atZeroInflation, INFLATION), idle);
  }

  public Inputs idleIf(Predicate<Held> condition, ModelParameter... parameters) {
    return new Inputs(
        always,
        atZeroInflation,
        Lists.join(idle, List.of(new Idle(condition, List.of(parameters)))));
  }

  /** Those that are not idle in a design, which holds all but the varying ones fixed. */
  public Set<ModelParameter> at(Parameters fixed, Collection<? extends ModelParameter> varying) {
    Held held = new Held(fixed, varying);
    Set<ModelParameter> live = new HashSet<>(always);
    idle.stream()
        .filter(each -> each.condition.test(held))
        .forEach(each -> each.parameters.forEach(live::remove));
    return Set.copyOf(live);
  }

  private static Set<ModelParameter> with(Set<ModelParameter> some, ModelParameter... more) {
    Set<ModelParameter> all = new HashSet<>();
    all.addAll(List.of(more));
    all.addAll(some);
    return Collections.unmodifiableSet(all);
  }
}
