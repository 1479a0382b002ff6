package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.cli.internal.chart.Scale;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.WelfarePart;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.newkeynesian.TransitionVariable;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.request.Settings;

/** {@code fairprice transition}. */
public final class TransitionCommand implements ModelCommand {
  private static final Set<Parameter> USED = Output.named("transition_welfare").dependsOn();

  @Override
  public Usage usage() {
    return new Usage(
        "Print the economy's exact path after shocks or a change of inflation target.",
        "--initial-inflation 0.04 --inflation 0.02 --chi 0,0.7,1",
        "The two rates are per quarter. Employment and output are log differences from the initial steady state. Welfare is given on standard error. "
            + Cases.HELP,
        ModelCommand.settings(
            USED, List.of(Flags.QUARTERS, TimePaths.OUTPUTS), Flags.TABLE_AND_PICTURE));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    int quarters = Flags.quarters(settings);
    return new TimePaths(new Transitions(quarters, USED), settings, console).run(quarters);
  }

  private record Transitions(int quarters, Set<Parameter> used) implements TimePaths.Experiment {
    @Override
    public List<String> variables() {
      return Arrays.stream(TransitionVariable.values()).map(TransitionVariable::label).toList();
    }

    @Override
    public List<double[]> solve(Parameters point, List<String> variant, Consumer<String> remarks) {
      TransitionSolver path = new TransitionSolver().solve(point);
      remarks.accept(remarks(point, path));
      return Arrays.stream(TransitionVariable.values())
          .map(
              variable ->
                  IntStream.range(0, quarters).mapToDouble(t -> path.value(variable, t)).toArray())
          .toList();
    }

    @Override
    public List<String> panels() {
      // Fairness tells the same story as the perceived markup, so six panels do.
      return variables().stream()
          .filter(name -> !name.equals(TransitionVariable.PERCEIVED_MARKUP.label()))
          .toList();
    }

    @Override
    public Scale scale(String variable) {
      return Scale.of(TransitionVariable.values()[variables().indexOf(variable)]);
    }

    @Override
    public String title() {
      return "The economy's transition";
    }

    @Override
    public String caption() {
      return "Employment and output are against the initial steady state.";
    }
  }

  private static String remarks(Parameters point, TransitionSolver path) {
    String welfare =
        "Against staying in the initial steady state, welfare changes by "
            + Decimals.rounded(100 * path.welfare(), 3)
            + "% of consumption. In log points, which add up, that is "
            + Arrays.stream(WelfarePart.values())
                .map(
                    part -> Decimals.rounded(100 * path.welfare(part), 3) + " from " + part.label())
                .collect(Collectors.joining(", "))
            + ".";
    if (!Double.isNaN(point.get(Parameter.RATE_FLOOR))) {
      return welfare + " The floor binds for " + count(path.quartersAtFloor()) + ".";
    }
    double negative = path.quartersBelowZero();
    if (Double.isInfinite(negative)) {
      return welfare
          + " Note: the interest rate stays below zero for ever, so this target is too low for a zero bound.";
    }
    return negative == 0
        ? welfare
        : welfare
            + " Note: the interest rate is below zero for "
            + count(negative)
            + "; --rate-floor 0 adds the zero bound.";
  }

  private static String count(double quarters) {
    return Decimals.exact(quarters) + (quarters == 1 ? " quarter" : " quarters");
  }
}
