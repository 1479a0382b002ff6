package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.Parameter.GAP_WEIGHT;
import static org.fairprice.engine.Parameter.PERCEIVED_MARKUP_WEIGHT;
import static org.fairprice.engine.Parameter.POLICY;
import static org.fairprice.engine.Parameter.PSI;
import static org.fairprice.engine.Parameter.PSI_GAP;
import static org.fairprice.engine.Parameter.RATE_SMOOTHING;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Policy;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.internal.economy.Emphasis;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Equations;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.internal.economy.LinearEconomy;

/** Declares the fairness model or the textbook's, as any other economy is declared. */
record BuiltInEconomy(Model model) implements LinearEconomy {
  private static final List<Endogenous> VARIABLES =
      Arrays.stream(Variable.values())
          .filter(variable -> variable != Variable.SHOCK_LEVEL)
          .map(variable -> variable.declared)
          .toList();
  private static final List<Exogenous> SHOCKS =
      Arrays.stream(Shock.values()).map(shock -> shock.declared).toList();

  @Override
  public String name() {
    return model.label();
  }

  @Override
  public String prefix() {
    return model.prefix();
  }

  @Override
  public List<ModelParameter> parameters() {
    return List.of(Parameter.values());
  }

  @Override
  public List<Endogenous> variables() {
    return VARIABLES;
  }

  @Override
  public List<Exogenous> shocks() {
    return SHOCKS;
  }

  @Override
  public List<Endogenous> observed() {
    return QuarterlySeries.OBSERVED.stream().map(this::variable).toList();
  }

  @Override
  public Equations equations() {
    return new BuiltInEquations(new LinearModel(model));
  }

  @Override
  public boolean isInDeviations() {
    return true;
  }

  @Override
  public Inputs solutionInputs() {
    return withoutLossUnderRule(underAnyPolicy());
  }

  @Override
  public Inputs cycleInputs() {
    return withoutLossUnderRule(lossInputs().orElseThrow());
  }

  @Override
  public Optional<Inputs> lossInputs() {
    Shock rule = Shock.MONETARY;
    return Optional.of(
        underAnyPolicy()
            .andShocks(SHOCKS)
            .idleIf(BuiltInEconomy::isOptimal, rule.persistence(), rule.standardDeviation()));
  }

  private Inputs underAnyPolicy() {
    return (model == Model.FAIRNESS ? Inputs.SLOPE : Inputs.CALVO)
        .andRule()
        .and(POLICY, GAP_WEIGHT, PERCEIVED_MARKUP_WEIGHT)
        .idleIf(BuiltInEconomy::isOptimal, PSI, PSI_GAP, RATE_SMOOTHING);
  }

  private static Inputs withoutLossUnderRule(Inputs inputs) {
    return inputs.idleIf(
        held -> held.is(POLICY, Policy.RULE.ordinal()), GAP_WEIGHT, PERCEIVED_MARKUP_WEIGHT);
  }

  private static boolean isOptimal(Inputs.Held held) {
    return held.is(POLICY, Policy.COMMITMENT.ordinal())
        || held.is(POLICY, Policy.DISCRETION.ordinal());
  }

  @Override
  public Optional<Endogenous> level(Exogenous shock) {
    Endogenous level = Variable.SHOCK_LEVEL.declared;
    String words =
        shock.equals(Shock.MONETARY.declared)
            ? "exogenous part of the interest rate"
            : shock.name().replace('_', ' ');
    return Optional.of(new Endogenous(level.index(), level.name(), words, shock.unit()));
  }

  @Override
  public Emphasis emphasis() {
    return new Emphasis(
        labels(EnumSet.range(Variable.INFLATION, Variable.SHOCK_LEVEL).toArray(Variable[]::new)),
        labels(
            Variable.SHOCK_LEVEL,
            Variable.INTEREST_RATE,
            Variable.INFLATION,
            Variable.PERCEIVED_MARKUP,
            Variable.MARKUP,
            Variable.EMPLOYMENT,
            Variable.OUTPUT),
        labels(Variable.PERCEIVED_MARKUP),
        labels(Variable.OUTPUT_GAP),
        Optional.of(Variable.OUTPUT.label()));
  }

  private static List<String> labels(Variable... variables) {
    return Arrays.stream(variables).map(Variable::label).toList();
  }

  @Override
  public Optional<String> caution(Parameters point, Optional<Exogenous> alone) {
    if (point.get(POLICY) == Policy.RULE.ordinal()) {
      return Optional.empty();
    }
    if (alone.isPresent()) {
      return alone
          .filter(Shock.MONETARY.declared::equals)
          .map(
              shock ->
                  "a monetary shock is one to the rule, so under an optimal policy it moves nothing. Try --shock wage_markup.");
    }
    return point.get(Shock.WAGE_MARKUP.standardDeviation()) > 0
        ? Optional.empty()
        : Optional.of(
            "only cost-push shocks give an optimal policy a trade-off, and there are none. Add them, as in --sigma-wage-markup 0.01.");
  }
}
