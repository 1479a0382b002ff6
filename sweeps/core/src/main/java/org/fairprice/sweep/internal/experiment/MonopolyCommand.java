package org.fairprice.sweep.internal.experiment;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.engine.monopoly.FairnessFunction;
import org.fairprice.engine.monopoly.Monopoly;
import org.fairprice.engine.monopoly.Regime;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.table.Column;

/** {@code fairprice monopoly}. */
final class MonopolyCommand implements ModelCommand {
  private static final Setting GAMMA =
      new Setting(
          Parameter.GAMMA.label(),
          "VALUE",
          Parameter.GAMMA.description() + "; in [0, 1]. Default: 0.8.");
  private static final Setting REGIME =
      new Setting(
          "regime",
          "no-fairness|observable|rational|subproportional|all",
          "What customers care about and know. Default: subproportional.");
  private static final Setting FAIRNESS =
      new Setting("fairness", "linear|logistic", "The fairness function. Default: linear.");
  private static final Setting COST = new Setting("cost", "C", "Marginal cost; > 0. Default: 1.");
  private static final Setting PRIOR_COST =
      new Setting(
          "prior_cost", "C", "The cost that customers expect; > 0. Left out, they are acclimated.");

  private static final Column WHICH_REGIME =
      Column.of("regime", Column.Type.TEXT).as(Column.Role.INDEX);

  private record Result(Column column, ToDoubleFunction<Monopoly.Outcome> value) {
    Result(String name, String unit, String label, ToDoubleFunction<Monopoly.Outcome> value) {
      this(Column.number(name, unit, label), value);
    }
  }

  private static List<Result> results() {
    return List.of(
        new Result("price", "units of cost", "Price", Monopoly.Outcome::price),
        new Result("markup", "ratio", "Price over marginal cost", Monopoly.Outcome::markup),
        new Result(
            "perceived_markup",
            "ratio",
            "Markup that customers perceive",
            Monopoly.Outcome::perceivedMarkup),
        new Result(
            "fairness", "index", "How fair customers find the price", Monopoly.Outcome::fairness),
        new Result(
            "demand_elasticity",
            "dimensionless",
            "Price elasticity of demand",
            Monopoly.Outcome::demandElasticity),
        new Result(
            "passthrough",
            "fraction",
            "Share of a small change in cost that reaches the price",
            Monopoly.Outcome::passthrough));
  }

  private enum Shape {
    LINEAR,
    LOGISTIC
  }

  @Override
  public Usage usage() {
    return new Usage(
            "Solve the static monopoly.",
            "--regime all --cost 1.1 --prior-cost 1",
            "The prior matters only under subproportional inference.",
            List.of(
                Setting.of(Parameter.THETA),
                GAMMA,
                Setting.of(Parameter.EPSILON),
                REGIME,
                FAIRNESS,
                COST,
                PRIOR_COST,
                new Setting(Setting.FORMAT.name(), "table|csv|json|latex", "Default: table."),
                Setting.DIGITS))
        .toleratingAllBut();
  }

  /** Its table has no parameters, so it never comes back as points. */
  @Override
  public List<Column> printed() {
    return List.of();
  }

  /** Unlike the dynamic firm's, its γ may be 1, so the design has only θ and ε. */
  @Override
  public Map<Parameter, String> prepare(Settings settings) {
    settings.setAside(EnumSet.complementOf(EnumSet.of(Parameter.THETA, Parameter.EPSILON)));
    settings.requireSingle(settings.parameters(), "this command takes one value");
    return Map.of();
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
    List<String> idle =
        usage().accepted().stream()
            .filter(setting -> settings.has(setting) && !usage().settings().contains(setting))
            .map(Setting::name)
            .toList();
    Coherence.warnOfUnused(idle, "monopoly", inputs.notes());
    double theta = inputs.fixed().get(Parameter.THETA);
    double epsilon = inputs.fixed().get(Parameter.EPSILON);
    double gamma =
        settings.number(GAMMA, Monopoly.GAMMA_RANGE).orElse(Parameter.GAMMA.defaultValue());
    FairnessFunction fairness =
        settings.choice(FAIRNESS, Shape.LINEAR) == Shape.LINEAR
            ? FairnessFunction.linear(theta, epsilon)
            : FairnessFunction.logistic(theta);
    Monopoly monopoly = Monopoly.of(fairness, gamma, epsilon);
    double cost = settings.number(COST, Range.above(0)).orElse(1.0);
    Optional<Double> prior = settings.number(PRIOR_COST, Range.above(0));
    List<Regime> regimes =
        settings.get(REGIME, MonopolyCommand::regimes).orElse(List.of(Regime.SUBPROPORTIONAL));
    List<Result> results = results();
    Consumer<Case> solver =
        next -> {
          List<Monopoly.Outcome> outcomes =
              regimes.stream()
                  .map(
                      regime ->
                          prior.isPresent()
                              ? monopoly.withPrior(regime, cost, prior.get())
                              : monopoly.acclimated(regime, cost))
                  .toList();
          results.forEach(
              result ->
                  next.set(result.column, row -> result.value.applyAsDouble(outcomes.get(row))));
        };
    Experiment experiment =
        new Experiment(
            List.of(
                new Experiment.Index(WHICH_REGIME, regimes.stream().map(Regime::label).toList())),
            results.stream().map(Result::column).toList(),
            List.of(Set.of(Parameter.THETA, Parameter.EPSILON)),
            1e-5,
            () -> solver);
    return Optional.of(experiment.showing(experiment.ownColumns(), List.of()));
  }

  private static List<Regime> regimes(String name) {
    return Names.key(name).equals("all")
        ? List.of(Regime.values())
        : List.of(Names.require("regime", name, Regime.class));
  }
}
