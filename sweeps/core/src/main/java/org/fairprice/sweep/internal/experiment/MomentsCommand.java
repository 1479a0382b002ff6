package org.fairprice.sweep.internal.experiment;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.economy.Solution;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.table.Column;

/** {@code fairprice moments}. */
final class MomentsCommand implements ModelCommand {
  private static final String LOSS = "policy_loss";
  private static final Column VARIABLE =
      Column.of("variable", Column.Type.TEXT).as(Column.Role.INDEX);

  private static final Column AUTOCORR =
      Column.number("autocorr", "dimensionless", "Correlation with the last quarter");

  /** The columns of the moments of some models. */
  private record Columns(
      Models models,
      Column variable,
      Column sd,
      Optional<Column> correlation,
      Map<String, Column> shares,
      Optional<Column> loss) {
    static Columns of(Models models) {
      Map<String, Column> shares = new LinkedHashMap<>();
      for (Exogenous shock : models.shocks()) {
        shares.put(
            shock.name(),
            Column.number("share_" + shock.name(), "fraction", Responses.name(shock) + " shock")
                .headed(
                    models.among().areBuiltIn()
                        ? shock.words() + " share"
                        : "share of " + shock.words()));
      }
      return new Columns(
          models,
          VARIABLE.naming(
              models.among(),
              models.variables().stream()
                  .collect(Collectors.toMap(Endogenous::name, Responses::title))),
          Column.forRowsOf(
                  models.among(), List.of(Column.inUnitsOf(VARIABLE, "sd", "Standard deviation")))
              .get(0),
          models
              .first()
              .emphasis()
              .reference()
              .map(
                  name ->
                      Column.number("corr_" + name, "dimensionless", "Correlation with " + name)
                          .headed("correlation with " + name)),
          shares,
          models
              .first()
              .lossInputs()
              .map(
                  inputs ->
                      Column.number(
                          LOSS, Output.named(LOSS).unit(), "The central bank's expected loss")));
    }

    Choice choice() {
      return new Choice(
          Lists.join(
              List.of(sd, AUTOCORR), correlation.stream().toList(), List.copyOf(shares.values())),
          loss.stream().toList(),
          List.of());
    }
  }

  @Override
  public Usage usage() {
    return new Usage(
            "Print the business cycle's standard deviations and correlations, and each shock's share of the variances.",
            "--model fairness,textbook --rate-smoothing 0.8 --sigma-wage-markup 0.01",
            "The moments are those of the linear economy, unconditional and unfiltered. Rates and growth are per quarter, the other variables are in logs, and 0.01 is 1%."
                + OverTime.HELP,
            ModelCommand.withShared(
                Setting.withTargets(
                    Models.BUILT_IN.inputsOf(LOSS),
                    Models.SETTING,
                    Setting.SET,
                    Columns.of(Models.BUILT_IN).choice().setting())))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return Lists.join(List.of(VARIABLE), Columns.of(Models.BUILT_IN).choice().results());
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
    Models models = Models.of(settings);
    Columns columns = Columns.of(models);
    List<Endogenous> rows = models.variables();
    if (rows.isEmpty()) {
      throw settings.refusal(Models.SETTING, "these models have no variable in common");
    }
    Experiment experiment =
        new Experiment(
            List.of(
                models.index(),
                new Experiment.Index(
                    columns.variable, rows.stream().map(Endogenous::name).toList())),
            columns.choice().results(),
            models.all().stream()
                .map(
                    economy ->
                        economy
                            .lossInputs()
                            .orElseGet(economy::cycleInputs)
                            .at(inputs.fixed(), inputs.varying()))
                .toList(),
            10 * models.seconds(),
            () -> models.solver(economy -> solver(economy, columns)));
    columns.choice().apply(experiment, settings, inputs);
    Drawing bars =
        new Drawing.Shares(
            "Each shock's share of the variance" + models.where(),
            rows.stream().map(Responses::title).toList(),
            List.copyOf(columns.shares.values()));
    return Optional.of(models.warnOfOutputs(experiment, inputs).drawnAs(bars));
  }

  private static Consumer<Case> solver(LinearEconomy economy, Columns columns) {
    Solution cycle = new Solution(economy);
    List<Endogenous> rows =
        columns.models.variables().stream()
            .map(variable -> economy.variable(variable.name()))
            .toList();
    Optional<Endogenous> reference = economy.emphasis().reference().map(economy::variable);
    return next -> {
      cycle.solve(Models.met(next, economy));
      if (rows.stream()
          .allMatch(
              row ->
                  cycle.whyMissing(row, row) == Reason.NOT_STATIONARY
                      && Double.isNaN(cycle.standardDeviation(row)))) {
        throw cycle.explain(rows.get(0), rows.get(0));
      }
      next.set(columns.sd, row -> cycle.standardDeviation(rows.get(row)));
      next.set(AUTOCORR, row -> cycle.autocorrelation(rows.get(row)));
      columns.correlation.ifPresent(
          column ->
              next.set(column, row -> cycle.correlation(rows.get(row), reference.orElseThrow())));
      // A shock that only another model has accounts for none of the variance.
      columns.shares.forEach(
          (name, column) ->
              next.set(
                  column,
                  row ->
                      economy
                          .shock(name)
                          .map(shock -> cycle.share(rows.get(row), shock))
                          .orElse(0 / cycle.standardDeviation(rows.get(row)))));
      markLacking(next, cycle, rows, reference);
      columns.loss.ifPresent(column -> reportLoss(next, column, cycle.loss()));
      economy
          .caution(next.asked(), Optional.empty())
          .ifPresent(words -> next.remark("Warning: " + words));
    };
  }

  private static void markLacking(
      Case solved, Solution cycle, List<Endogenous> rows, Optional<Endogenous> reference) {
    Map<Reason, List<Endogenous>> lacking = new EnumMap<>(Reason.class);
    for (Endogenous variable : rows) {
      if (Double.isNaN(cycle.correlation(variable, reference.orElse(variable)))) {
        Reason reason = cycle.whyMissing(variable, reference.orElse(variable));
        solved.mark(rows.indexOf(variable), reason);
        lacking.computeIfAbsent(reason, key -> new ArrayList<>()).add(variable);
      }
    }
    lacking.forEach(
        (reason, variables) -> {
          List<String> constant =
              variables.stream()
                  .filter(variable -> cycle.standardDeviation(variable) == 0)
                  .map(Endogenous::name)
                  .toList();
          Endogenous first = variables.get(0);
          solved.remark(
              reason == Reason.NOT_STATIONARY
                  ? "A unit root moves %s, so moments are left empty."
                      .formatted(Names.few(variables.stream().map(Endogenous::name).toList()))
                  : constant.isEmpty()
                      ? "Warning: " + cycle.explain(first, reference.orElse(first)).getMessage()
                      : "No shock moves %s, so correlations and shares are left empty."
                          .formatted(String.join(", ", constant)));
        });
  }

  private static void reportLoss(Case solved, Column column, double loss) {
    solved.set(column, loss);
    if (Double.isNaN(loss)) {
      solved.fallShort(
          Reason.PRECISION_LOST,
          () ->
              new NoSolutionException(
                  Reason.PRECISION_LOST, "Rounding would cost the loss too many digits."));
    } else {
      solved.remark("The central bank's loss is " + Decimals.rounded(loss, 6) + ".");
    }
  }
}
