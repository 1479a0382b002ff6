package org.fairprice.sweep.internal.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Policy;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.BusinessCycle;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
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
  private static final Column SD = Column.inUnitsOf(VARIABLE, "sd", "Standard deviation");
  private static final Column AUTOCORR =
      Column.number("autocorr", "dimensionless", "Correlation with the last quarter");
  private static final Column WITH_OUTPUT =
      Column.number("corr_output", "dimensionless", "Correlation with output");

  private static Column share(Shock shock) {
    return Column.number("share_" + shock.label(), "fraction", Responses.name(shock) + " shock");
  }

  private static List<Column> shares() {
    return Arrays.stream(Shock.values()).map(MomentsCommand::share).toList();
  }

  private static Choice columns() {
    Column loss =
        Column.number(LOSS, Output.named(LOSS).unit(), "The central bank's expected loss");
    return new Choice(
        Lists.join(List.of(SD, AUTOCORR, WITH_OUTPUT), shares()), List.of(loss), List.of());
  }

  @Override
  public Usage usage() {
    return new Usage(
            "Print the business cycle's standard deviations and correlations, and each shock's share of the variances.",
            "--model fairness,textbook --rate-smoothing 0.8 --sigma-wage-markup 0.01",
            "The moments are those of the linear economy, unconditional and unfiltered. Rates and growth are per quarter, the other variables are in logs, and 0.01 is 1%."
                + OverTime.HELP,
            ModelCommand.withShared(
                Setting.withTargets(Models.inputsOf(LOSS), Models.SETTING, columns().setting())))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return Lists.join(List.of(VARIABLE), columns().results());
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
    Models models = Models.of(settings);
    Choice columns = columns();
    Experiment experiment =
        new Experiment(
            List.of(
                models.index(),
                new Experiment.Index(
                    VARIABLE, BusinessCycle.VARIABLES.stream().map(Variable::label).toList())),
            columns.results(),
            models.uses(inputs, LOSS),
            5e-5,
            () -> models.solver(model -> solver(model, columns.others().get(0))));
    columns.apply(experiment, settings, inputs);
    Drawing bars =
        new Drawing.Shares(
            "Each shock's share of the variance" + models.where(), VARIABLE, shares());
    return Optional.of(models.warnOfOutputs(experiment, inputs).drawnAs(bars));
  }

  private static Consumer<Case> solver(Model model, Column loss) {
    BusinessCycle cycle = new BusinessCycle(model);
    List<Variable> rows = BusinessCycle.VARIABLES;
    List<Column> shares = shares();
    return next -> {
      cycle.solve(next.met());
      if (cycle.whyMissing(Variable.OUTPUT) == Reason.NOT_STATIONARY) {
        throw cycle.explain(Variable.OUTPUT);
      }
      next.set(SD, row -> cycle.standardDeviation(rows.get(row)));
      next.set(AUTOCORR, row -> cycle.autocorrelation(rows.get(row)));
      next.set(WITH_OUTPUT, row -> cycle.correlationWithOutput(rows.get(row)));
      for (Shock shock : Shock.values()) {
        next.set(shares.get(shock.ordinal()), row -> cycle.share(rows.get(row), shock));
      }
      next.set(loss, cycle.loss());
      remark(next, cycle);
    };
  }

  private static void remark(Case solved, BusinessCycle cycle) {
    Map<Reason, List<Variable>> lacking = new EnumMap<>(Reason.class);
    for (Variable variable : BusinessCycle.VARIABLES) {
      if (Double.isNaN(cycle.correlationWithOutput(variable))) {
        solved.mark(BusinessCycle.VARIABLES.indexOf(variable), cycle.whyMissing(variable));
        lacking
            .computeIfAbsent(cycle.whyMissing(variable), reason -> new ArrayList<>())
            .add(variable);
      }
    }
    lacking.forEach(
        (reason, variables) -> {
          List<Variable> constant =
              variables.stream()
                  .filter(variable -> cycle.standardDeviation(variable) == 0)
                  .toList();
          solved.remark(
              constant.isEmpty()
                  ? "Warning: " + cycle.explain(variables.get(0)).getMessage()
                  : "No shock moves %s, so correlations and shares are left empty."
                      .formatted(
                          constant.stream()
                              .map(Variable::label)
                              .collect(Collectors.joining(", "))));
        });
    double loss = cycle.loss();
    if (Double.isNaN(loss)) {
      solved.fallShort(
          Reason.PRECISION_LOST,
          () ->
              new NoSolutionException(
                  Reason.PRECISION_LOST, "Rounding would cost the loss too many digits."));
    } else {
      solved.remark("The central bank's loss is " + Decimals.rounded(loss, 6) + ".");
    }
    Parameters point = solved.asked();
    if (point.get(Parameter.POLICY) != Policy.RULE.ordinal()
        && point.get(Parameter.SIGMA_WAGE_MARKUP) == 0) {
      solved.remark(
          "Warning: only cost-push shocks give an optimal policy a trade-off, and there are none. Add them, as in --sigma-wage-markup 0.01.");
    }
  }
}
