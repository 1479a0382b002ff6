package org.fairprice.sweep.internal.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Policy;
import org.fairprice.engine.WelfarePart;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.newkeynesian.TransitionVariable;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Scale;

/** {@code fairprice transition}. */
final class TransitionCommand implements ModelCommand {
  private static final String WELFARE = "transition_welfare";
  private static final String AT_FLOOR = "quarters_at_floor";

  /** What is found once for a case, under the names that a sweep gives it. */
  private static Map<Column, ToDoubleFunction<TransitionSolver>> singles() {
    Map<Column, ToDoubleFunction<TransitionSolver>> singles = new LinkedHashMap<>();
    singles.put(Column.of(Output.named(WELFARE)), TransitionSolver::welfare);
    for (WelfarePart part : WelfarePart.values()) {
      singles.put(
          Column.of(Output.named(WELFARE + "_" + part.label())), path -> path.welfare(part));
    }
    singles.put(Column.of(Output.named(AT_FLOOR)), TransitionSolver::quartersAtFloor);
    return singles;
  }

  private static OverTime columns() {
    return new OverTime(
        Arrays.stream(TransitionVariable.values()).map(TransitionCommand::panel).toList(),
        List.copyOf(singles().keySet()),
        List.of());
  }

  private static Drawing.Panel panel(TransitionVariable variable) {
    String title = Labels.heading(variable.label());
    Scale scale =
        switch (variable) {
          case INFLATION, INTEREST_RATE -> new Scale(title, "% a year", value -> 400 * value, true);
          case EMPLOYMENT, OUTPUT ->
              new Scale(title, "100 × log change", value -> 100 * value, true);
          case MARKUP, PERCEIVED_MARKUP, FAIRNESS -> Scale.level(title);
        };
    return new Drawing.Panel(
            Column.number(variable.label(), variable.unit(), title + " in the transition"), scale)
        .from(Column.number("before_" + variable.label(), variable.unit(), title + " before it"));
  }

  @Override
  public Usage usage() {
    Set<Parameter> used = EnumSet.noneOf(Parameter.class);
    Arrays.stream(Model.values())
        .forEach(model -> used.addAll(Output.named(model.prefix() + AT_FLOOR).dependsOn()));
    used.add(Parameter.NU);
    return new Usage(
            "Print the economy's exact path after shocks or a change of inflation target.",
            "--initial-inflation 0.04 --inflation 0.02 --chi 0,0.7,1",
            "The two rates are per quarter. Employment and output are log differences from the initial steady state. The textbook model has no measure of welfare."
                + OverTime.HELP,
            columns().settings(used, Models.SETTING, Setting.SHOCKS))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return columns().results();
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
    if (inputs.varying().contains(Parameter.POLICY)
        || inputs.fixed().get(Parameter.POLICY) != Policy.RULE.ordinal()) {
      throw settings.refusal(
          Setting.of(Parameter.POLICY),
          "a transition follows the rule. The central bank's loss is an approximation near one steady state, so optimal policy is solved only in the linear economy, which has no floor and no change of target. Use irf or moments.");
    }
    Models models = Models.of(settings);
    OverTime columns = columns();
    // The table has a column for the model only if one was named.
    List<Experiment.Index> indices =
        Lists.join(
            settings.has(Models.SETTING) ? List.of(models.index()) : List.of(),
            List.of(OverTime.quarters(settings.quarters(PricePath.MAX_QUARTERS))));
    // Fairness tells the same story as the perceived markup, so six panels do.
    List<String> drawn = new ArrayList<>(Column.names(columns.choice().usual()));
    drawn.remove(TransitionVariable.PERCEIVED_MARKUP.label());
    return columns
        .choose(
            new Experiment(
                indices,
                columns.solved(),
                models.uses(inputs, WELFARE, AT_FLOOR),
                5e-4,
                () ->
                    models.solver(
                        model ->
                            solver(Names.require("model", model.name(), Model.class), columns))),
            settings,
            inputs,
            "The economy's transition" + models.where(),
            "",
            drawn)
        .map(experiment -> models.warnOfOutputs(experiment, inputs));
  }

  private static Consumer<Case> solver(Model model, OverTime columns) {
    TransitionSolver path = new TransitionSolver(model);
    Map<Column, ToDoubleFunction<TransitionSolver>> singles = singles();
    return next -> {
      path.solve(next.met());
      for (TransitionVariable variable : TransitionVariable.values()) {
        Drawing.Panel panel = columns.panels().get(variable.ordinal());
        next.set(panel.column(), t -> path.value(variable, t));
        next.set(panel.rest().orElseThrow(), path.initial(variable));
      }
      singles.forEach((column, read) -> next.set(column, read.applyAsDouble(path)));
      remark(next, model, path);
    };
  }

  private static void remark(Case solved, Model model, TransitionSolver path) {
    boolean hasFloor = !Double.isNaN(solved.asked().get(Parameter.RATE_FLOOR));
    String floor = hasFloor ? " The floor binds for " + count(path.quartersAtFloor()) + "." : "";
    if (model == Model.FAIRNESS || hasFloor) {
      solved.remark(((model == Model.FAIRNESS ? welfare(path) : "") + floor).strip());
    }
    double lowest =
        IntStream.range(0, path.horizon())
            .mapToDouble(t -> path.value(TransitionVariable.INFLATION, t))
            .min()
            .orElseThrow();
    if (lowest < Math.log(0.5)) {
      solved.remark(
          "Warning: prices fall by more than half in one quarter. The path solves the equations, but is far from anything that they were meant for.");
    }
    double negative = hasFloor ? 0 : path.quartersBelowZero();
    if (Double.isInfinite(negative)) {
      solved.remark(
          "Warning: the interest rate stays below zero for ever, so this target is too low for a zero bound.");
    } else if (negative > 0) {
      solved.remark(
          "Warning: the interest rate is below zero for %s; --rate-floor 0 adds the zero bound."
              .formatted(count(negative)));
    }
  }

  private static String welfare(TransitionSolver path) {

    String parts =
        Arrays.stream(WelfarePart.values())
            .map(part -> Decimals.rounded(100 * path.welfare(part), 3) + " from " + part.label())
            .collect(Collectors.joining(", "));
    return "Against staying in the initial steady state, welfare changes by %s%% of consumption. In log points, which add up, that is %s."
        .formatted(Decimals.rounded(100 * path.welfare(), 3), parts);
  }

  private static String count(double quarters) {
    return Decimals.exact(quarters) + (quarters == 1 ? " quarter" : " quarters");
  }
}
