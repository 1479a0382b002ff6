package org.fairprice.engine.evaluation;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.GAP_WEIGHT;
import static org.fairprice.engine.Parameter.INFLATION;
import static org.fairprice.engine.Parameter.PERCEIVED_MARKUP_WEIGHT;
import static org.fairprice.engine.Parameter.POLICY;
import static org.fairprice.engine.Parameter.PSI;
import static org.fairprice.engine.Parameter.PSI_GAP;
import static org.fairprice.engine.Parameter.RATE_SMOOTHING;
import static org.fairprice.engine.Parameter.TEXTBOOK_EPSILON;
import static org.fairprice.engine.Parameter.THETA;
import static org.fairprice.engine.Parameter.XI;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Policy;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.internal.Lists;

/**
 * The parameters that an output depends on. A sweep computes it once for rows that agree on them,
 * so a list that is too short would give wrong rows; {@code DependenceTest} tries every parameter
 * left out.
 *
 * @param idle when some of them have no effect after all; this serves only to warn
 */
record Inputs(Set<Parameter> always, Set<Parameter> atZeroInflation, List<Idle> idle) {
  static final Inputs MONOPOLY = of(THETA, GAMMA, EPSILON);
  static final Inputs PERCEPTION = MONOPOLY.andTrend();
  static final Inputs MARKUP = PERCEPTION.and(DELTA);
  static final Inputs SLOPE = MARKUP.and(ETA);
  static final Inputs CALVO = of(DELTA, ETA, ALPHA, XI, TEXTBOOK_EPSILON);

  /** What the points of a design have in common. */
  record Held(Parameters fixed, Collection<Parameter> varying) {
    boolean is(Parameter parameter, double value) {
      return !varying.contains(parameter) && Double.compare(fixed.get(parameter), value) == 0;
    }

    boolean isOptimal() {
      return is(POLICY, Policy.COMMITMENT.ordinal()) || is(POLICY, Policy.DISCRETION.ordinal());
    }
  }

  /** Parameters that have no effect if a condition holds. */
  record Idle(Predicate<Held> condition, List<Parameter> parameters) {}

  static Inputs of(Parameter... parameters) {
    return new Inputs(Set.of(), Set.of(), List.of()).and(parameters);
  }

  /** An economy without its shocks. */
  static Inputs underRule(Model model) {
    return (model == Model.FAIRNESS ? SLOPE : CALVO).and(ALPHA, PSI, PSI_GAP, RATE_SMOOTHING);
  }

  static Inputs underAnyPolicy(Model model) {
    return underRule(model)
        .and(POLICY, GAP_WEIGHT, PERCEIVED_MARKUP_WEIGHT)
        .idleIf(Held::isOptimal, PSI, PSI_GAP, RATE_SMOOTHING);
  }

  /** For any output but the loss itself. */
  Inputs withoutLossUnderRule() {
    return idleIf(
        held -> held.is(POLICY, Policy.RULE.ordinal()), GAP_WEIGHT, PERCEIVED_MARKUP_WEIGHT);
  }

  Inputs and(Parameter... more) {
    return new Inputs(with(always, more), with(atZeroInflation, more), idle);
  }

  /** Adds inflation and χ. At zero inflation χ has no effect, and is left out. */
  Inputs andTrend() {
    return new Inputs(with(always, INFLATION, CHI), with(atZeroInflation, INFLATION), idle);
  }

  Inputs idleIf(Predicate<Held> condition, Parameter... parameters) {
    return new Inputs(
        always,
        atZeroInflation,
        Lists.join(idle, List.of(new Idle(condition, List.of(parameters)))));
  }

  /** Those that are not idle. */
  Set<Parameter> at(Held held) {
    Set<Parameter> live = new HashSet<>(always);
    idle.stream()
        .filter(each -> each.condition.test(held))
        .forEach(each -> each.parameters.forEach(live::remove));
    return Set.copyOf(live);
  }

  private static Set<Parameter> with(Set<Parameter> some, Parameter... more) {
    Set<Parameter> all = EnumSet.noneOf(Parameter.class);
    all.addAll(List.of(more));
    all.addAll(some);
    return Collections.unmodifiableSet(all);
  }
}
