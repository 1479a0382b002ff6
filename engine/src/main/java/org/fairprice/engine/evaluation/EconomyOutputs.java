package org.fairprice.engine.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Output.Label;
import org.fairprice.internal.economy.DataFit;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.economy.Solution;

/** Any economy's moments, its policymaker's loss, and the likelihood of data. */
final class EconomyOutputs {
  static final String LIKELIHOOD = "log_likelihood";

  private static final Map<ModelParameter, String> NO_FLOOR =
      Map.of(Parameter.RATE_FLOOR, "is of the linear economy, which has no floor.");

  private final LinearEconomy economy;
  private final PointByPoint<Solution> solver;
  private final Inputs settled;
  private final Inputs inputs;

  EconomyOutputs(LinearEconomy economy) {
    this.economy = economy;
    solver = solver(economy);
    settled = economy.solutionInputs();
    inputs = economy.cycleInputs();
  }

  /** All of an economy's outputs share one solution of each point. */
  static PointByPoint<Solution> solver(LinearEconomy economy) {
    return new PointByPoint<>(
        economy,
        () -> new Solution(economy),
        Solution::solve,
        Solution::solve,
        economy.typicalSeconds(),
        NO_FLOOR);
  }

  Stream<Output> declared() {
    return Stream.concat(
        singles(),
        economy.variables().stream()
            .flatMap(
                variable ->
                    moments(
                        variable,
                        economy.emphasis().reference().map(economy::variable).stream().toList())));
  }

  /**
   * Each output that has this name. Only the variables that it mentions are tried, since there may
   * be very many.
   */
  Stream<Output> find(String name) {
    List<Endogenous> mentioned =
        economy.variables().stream()
            .filter(variable -> name.contains("_" + variable.name()))
            .toList();
    return Stream.concat(
            singles(), mentioned.stream().flatMap(variable -> moments(variable, mentioned)))
        .filter(output -> output.name().equals(name));
  }

  private Stream<Output> singles() {
    String where = " in the " + economy.name() + " model";
    Label loss =
        new Label(
            economy.prefix() + "policy_loss",
            "squared fraction",
            "The central bank's expected loss" + where);
    Source filter =
        new Source(
            (b, i) -> b.fit(economy).reason(i),
            point -> new DataFit(economy, false).at(point),
            2 * economy.typicalSeconds()) {
          @Override
          Optional<String> pitfall(ModelParameter parameter) {
            return Optional.ofNullable(NO_FLOOR.get(parameter));
          }
        };
    Output likelihood =
        new Label(
                economy.prefix() + LIKELIHOOD, "log density", "Log likelihood of the data" + where)
            .computed(inputs.and(economy.deviations()), filter, (b, i) -> b.fit(economy).value(i));
    return Stream.concat(
        economy.lossInputs().stream()
            .map(own -> solver.reading(Solution::loss, Reason.PRECISION_LOST).as(loss, own)),
        Stream.of(likelihood));
  }

  /** A variable's own outputs, and its correlations with some others. */
  private Stream<Output> moments(Endogenous variable, List<Endogenous> others) {
    String name = variable.name();
    String words = variable.words();
    List<Output> all = new ArrayList<>();
    if (!economy.isInDeviations()) {
      all.add(
          solver
              .reading(solved -> solved.steadyState(variable), Reason.OVERFLOW)
              .as(label("steady_" + name, variable.unit(), "Steady state of " + words), settled));
    }
    all.add(
        moment(
            label("sd_" + name, variable.unit(), "Standard deviation of " + words),
            variable,
            variable,
            solved -> solved.standardDeviation(variable)));
    all.add(
        moment(
            label("autocorr_" + name, "dimensionless", "Autocorrelation of " + words),
            variable,
            variable,
            solved -> solved.autocorrelation(variable)));
    for (Endogenous other : others) {
      all.add(
          moment(
              label(
                  "corr_" + other.name() + "_" + name,
                  "dimensionless",
                  "Correlation of " + words + " with " + other.words()),
              variable,
              other,
              solved -> solved.correlation(variable, other)));
    }
    for (Exogenous shock : economy.shocks()) {
      Label label =
          label(
              "share_" + name + "_" + shock.name(),
              "fraction",
              "Share of the " + shock.words() + " shock in the variance of " + words);
      all.add(
          moment(
              label.headed(
                  economy.isInDeviations()
                      ? economy.prefix().replace('_', ' ') + shock.words() + " share of " + words
                      : "share of " + shock.words() + " in " + words),
              variable,
              variable,
              solved -> solved.share(variable, shock)));
    }
    return all.stream();
  }

  private Label label(String name, String unit, String description) {
    String prefix = economy.prefix();
    return new Label(
            prefix + name,
            unit,
            prefix.isEmpty() ? description : description + " in the " + economy.name() + " model")
        .headed(
            prefix.replace('_', ' ')
                + Character.toLowerCase(description.charAt(0))
                + description.substring(1));
  }

  private Output moment(
      Label label, Endogenous one, Endogenous other, ToDoubleFunction<Solution> read) {
    return solver
        .reading(
            read,
            solved -> solved.whyMissing(one, other),
            solved -> {
              throw solved.explain(one, other);
            })
        .as(label, inputs);
  }
}
