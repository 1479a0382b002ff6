package org.fairprice.sweep.internal.experiment;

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
  @Override
  public String name() {
    return "transition";
  }

  @Override
  public Usage usage() {
    return new Usage(
            "Print the economy's exact path after shocks or a change of inflation target.",
            "--initial-inflation 0.04 --inflation 0.02 --chi 0,0.7,1",
            "The two rates are per quarter. Employment and output are log differences from the initial steady state. "
                + OverTime.HELP,
            ModelCommand.settings(
                Transitions.USED, Setting.QUARTERS, Transitions.COLUMNS.setting()))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return Transitions.COLUMNS.own();
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs, Consumer<String> notes) {
    return Optional.of(new Transitions(settings, inputs));
  }

  private static final class Transitions extends OverTime {
    static final Set<Parameter> USED = Output.named("transition_welfare").dependsOn();
    static final Columns COLUMNS =
        new Columns(
            Arrays.stream(TransitionVariable.values()).map(Transitions::panel).toList(),
            List.of(),
            List.of(
                "transition_welfare",
                "transition_welfare_fairness",
                "transition_welfare_consumption",
                "transition_welfare_labour",
                "quarters_at_floor"));

    Transitions(Settings settings, Inputs inputs) {
      super(settings, inputs, COLUMNS, PricePath.MAX_QUARTERS);
    }

    private static Drawing.Panel panel(TransitionVariable variable) {
      String title = Labels.heading(variable.label());
      Scale scale =
          switch (variable) {
            case INFLATION, INTEREST_RATE ->
                new Scale(title, "% a year", value -> 400 * value, true);
            case EMPLOYMENT, OUTPUT ->
                new Scale(title, Scale.PERCENT_CHANGE, value -> 100 * value, true);
            case MARKUP, PERCEIVED_MARKUP, FAIRNESS -> Scale.level(title);
          };
      return new Drawing.Panel(
          Column.number(variable.label(), variable.unit(), title + " in the transition"),
          Optional.empty(),
          scale);
    }

    @Override
    public Set<Parameter> uses(int variant) {
      return USED;
    }

    @Override
    public double seconds() {
      return 5e-4;
    }

    @Override
    public Consumer<Case> solver() {
      TransitionSolver path = new TransitionSolver();
      return next -> {
        path.solve(next.met());
        for (TransitionVariable variable : TransitionVariable.values()) {
          next.set(COLUMNS.panels().get(variable.ordinal()).column(), t -> path.value(variable, t));
        }
        remark(next, path);
      };
    }

    @Override
    public Optional<Drawing> drawing() {
      // Fairness tells the same story as the perceived markup, so six panels do.
      return draw(
          "The economy's transition",
          "Employment and output are against the initial steady state.",
          Column.names(COLUMNS.variables()).stream()
              .filter(name -> !name.equals(TransitionVariable.PERCEIVED_MARKUP.label()))
              .toList());
    }
  }

  private static void remark(Case solved, TransitionSolver path) {
    boolean hasFloor = !Double.isNaN(solved.asked().get(Parameter.RATE_FLOOR));
    solved.remark(
        "Against staying in the initial steady state, welfare changes by "
            + Decimals.rounded(100 * path.welfare(), 3)
            + "% of consumption. In log points, which add up, that is "
            + Arrays.stream(WelfarePart.values())
                .map(
                    part -> Decimals.rounded(100 * path.welfare(part), 3) + " from " + part.label())
                .collect(Collectors.joining(", "))
            + (hasFloor ? ". The floor binds for " + count(path.quartersAtFloor()) + "." : "."));
    double negative = hasFloor ? 0 : path.quartersBelowZero();
    if (Double.isInfinite(negative)) {
      solved.remark(
          "Warning: the interest rate stays below zero for ever, so this target is too low for a zero bound.");
    } else if (negative > 0) {
      solved.remark(
          "Warning: the interest rate is below zero for "
              + count(negative)
              + "; --rate-floor 0 adds the zero bound.");
    }
  }

  private static String count(double quarters) {
    return Decimals.exact(quarters) + (quarters == 1 ? " quarter" : " quarters");
  }
}
