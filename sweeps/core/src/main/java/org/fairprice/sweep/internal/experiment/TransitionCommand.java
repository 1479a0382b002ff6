package org.fairprice.sweep.internal.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.WelfarePart;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.newkeynesian.TransitionVariable;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Scale;

/** {@code fairprice transition}. */
final class TransitionCommand implements ModelCommand {
  private static Set<Parameter> used() {
    return Output.named("transition_welfare").dependsOn();
  }

  private static OverTime columns() {
    List<String> parts =
        Arrays.stream(WelfarePart.values())
            .map(part -> "transition_welfare_" + part.label())
            .toList();
    return new OverTime(
        Arrays.stream(TransitionVariable.values()).map(TransitionCommand::panel).toList(),
        List.of(),
        Lists.join(List.of("transition_welfare"), parts, List.of("quarters_at_floor")));
  }

  private static Drawing.Panel panel(TransitionVariable variable) {
    String title = Labels.heading(variable.label());
    Scale scale =
        switch (variable) {
          case INFLATION, INTEREST_RATE -> new Scale(title, "% a year", value -> 400 * value, true);
          case EMPLOYMENT, OUTPUT ->
              new Scale(title, Scale.PERCENT_CHANGE, value -> 100 * value, true);
          case MARKUP, PERCEIVED_MARKUP, FAIRNESS -> Scale.level(title);
        };
    return new Drawing.Panel(
        Column.number(variable.label(), variable.unit(), title + " in the transition"), scale);
  }

  @Override
  public Usage usage() {
    return new Usage(
            "Print the economy's exact path after shocks or a change of inflation target.",
            "--initial-inflation 0.04 --inflation 0.02 --chi 0,0.7,1",
            "The two rates are per quarter. Employment and output are log differences from the initial steady state."
                + OverTime.HELP,
            columns().settings(used()))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return columns().results();
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
    List<Column> results = printed();
    Experiment.Index quarters = OverTime.quarters(settings.quarters(PricePath.MAX_QUARTERS));
    // Fairness tells the same story as the perceived markup, so six panels do.
    List<String> drawn = new ArrayList<>(Column.names(results));
    drawn.remove(TransitionVariable.PERCEIVED_MARKUP.label());
    return columns()
        .choose(
            new Experiment(
                List.of(quarters), results, List.of(used()), 5e-4, () -> solver(results)),
            settings,
            inputs,
            "The economy's transition",
            "Employment and output are against the initial steady state.",
            drawn);
  }

  private static Consumer<Case> solver(List<Column> results) {
    TransitionSolver path = new TransitionSolver();
    return next -> {
      path.solve(next.met());
      for (TransitionVariable variable : TransitionVariable.values()) {
        next.set(results.get(variable.ordinal()), t -> path.value(variable, t));
      }
      remark(next, path);
    };
  }

  private static void remark(Case solved, TransitionSolver path) {
    boolean hasFloor = !Double.isNaN(solved.asked().get(Parameter.RATE_FLOOR));
    String parts =
        Arrays.stream(WelfarePart.values())
            .map(part -> Decimals.rounded(100 * path.welfare(part), 3) + " from " + part.label())
            .collect(Collectors.joining(", "));
    String floor = hasFloor ? " The floor binds for " + count(path.quartersAtFloor()) + "." : "";
    solved.remark(
        "Against staying in the initial steady state, welfare changes by %s%% of consumption. In log points, which add up, that is %s.%s"
            .formatted(Decimals.rounded(100 * path.welfare(), 3), parts, floor));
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

  private static String count(double quarters) {
    return Decimals.exact(quarters) + (quarters == 1 ? " quarter" : " quarters");
  }
}
