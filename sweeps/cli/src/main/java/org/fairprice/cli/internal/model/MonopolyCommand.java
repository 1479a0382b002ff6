package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.engine.monopoly.FairnessFunction;
import org.fairprice.engine.monopoly.Monopoly;
import org.fairprice.engine.monopoly.Regime;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Table;
import org.fairprice.sweep.internal.table.TextStyle;

/** {@code fairprice monopoly}. */
public final class MonopolyCommand implements Subcommand {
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
                Flags.FORMAT,
                Setting.DIGITS))
        .toleratingAllBut();
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    List<String> idle =
        usage().accepted().stream()
            .filter(setting -> settings.has(setting) && !usage().settings().contains(setting))
            .map(Setting::name)
            .toList();
    Coherence.warnOfUnused(idle, "monopoly", console.err()::println);
    double theta = value(settings, Parameter.THETA, Parameter.THETA.range());
    double epsilon = value(settings, Parameter.EPSILON, Parameter.EPSILON.range());
    FairnessFunction fairness =
        settings.choice(FAIRNESS, Shape.LINEAR) == Shape.LINEAR
            ? FairnessFunction.linear(theta, epsilon)
            : FairnessFunction.logistic(theta);
    Monopoly monopoly =
        Monopoly.of(fairness, value(settings, Parameter.GAMMA, Monopoly.GAMMA_RANGE), epsilon);
    double cost = settings.number(COST, Range.above(0)).orElse(1.0);
    Optional<Double> prior = settings.number(PRIOR_COST, Range.above(0));
    TextStyle style = Flags.style(settings);
    Table table =
        new Table()
            .texts("regime")
            .columns(
                List.of(
                    Column.number("price", "units of cost", "Price"),
                    Column.number("markup", "ratio", "Price over marginal cost"),
                    Column.number("perceived_markup", "ratio", "Markup that customers perceive"),
                    Column.number("fairness", "index", "How fair customers find the price"),
                    Column.number(
                        "demand_elasticity", "dimensionless", "Price elasticity of demand"),
                    Column.number(
                        "passthrough",
                        "fraction",
                        "Share of a small change in cost that reaches the price")));
    for (Regime regime :
        settings.get(REGIME, MonopolyCommand::regimes).orElse(List.of(Regime.SUBPROPORTIONAL))) {
      Monopoly.Outcome o =
          prior.isPresent()
              ? monopoly.withPrior(regime, cost, prior.get())
              : monopoly.acclimated(regime, cost);
      table.add(
          regime.label(),
          o.price(),
          o.markup(),
          o.perceivedMarkup(),
          o.fairness(),
          o.demandElasticity(),
          o.passthrough());
    }
    table.print(style, console.printer());
    return ExitStatus.DONE;
  }

  private static double value(Settings settings, Parameter parameter, Range range) {
    return settings.number(Setting.of(parameter), range).orElse(parameter.defaultValue());
  }

  private static List<Regime> regimes(String name) {
    return Names.key(name).equals("all")
        ? List.of(Regime.values())
        : List.of(Names.require("regime", name, Regime.class));
  }
}
