package org.fairprice.engine.evaluation;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.INITIAL_INFLATION;
import static org.fairprice.engine.Parameter.MONETARY_SHOCK;
import static org.fairprice.engine.Parameter.NATURAL_RATE_SHOCK;
import static org.fairprice.engine.Parameter.NU;
import static org.fairprice.engine.Parameter.PSI;
import static org.fairprice.engine.Parameter.RATE_FLOOR;
import static org.fairprice.engine.Parameter.RHO_MONETARY;
import static org.fairprice.engine.Parameter.RHO_NATURAL_RATE;
import static org.fairprice.engine.Parameter.RHO_TECHNOLOGY;
import static org.fairprice.engine.Parameter.RHO_WAGE_MARKUP;
import static org.fairprice.engine.Parameter.TECHNOLOGY_SHOCK;
import static org.fairprice.engine.Parameter.WAGE_MARKUP_SHOCK;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.engine.WelfarePart;
import org.fairprice.engine.evaluation.Output.Label;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.newkeynesian.TransitionVariable;

/** The economy's nonlinear path after shocks or a change of target. */
final class TransitionOutputs {
  private static final Pattern ANY_QUARTER =
      Pattern.compile("transition_([a-z_]+)_q(0|[1-9][0-9]{0,8})");

  /** χ matters even at zero inflation, since the economy may start from another rate. */
  private static final Inputs PATH =
      Inputs.SLOPE
          .and(CHI, ALPHA, PSI, INITIAL_INFLATION, RATE_FLOOR)
          .and(MONETARY_SHOCK, TECHNOLOGY_SHOCK, NATURAL_RATE_SHOCK, WAGE_MARKUP_SHOCK)
          .and(RHO_MONETARY, RHO_TECHNOLOGY, RHO_NATURAL_RATE, RHO_WAGE_MARKUP);

  static final List<Output> ALL =
      List.of(
          output(
              new Label(
                  "quarters_at_floor",
                  "quarter",
                  "Quarters of a transition in which the floor binds"),
              PATH,
              TransitionSolver::quartersAtFloor),
          output(
              new Label(
                  "transition_welfare",
                  "share of consumption",
                  "Welfare of a transition against staying in the initial steady state"),
              PATH.and(NU),
              TransitionSolver::welfare),
          welfare(WelfarePart.FAIRNESS),
          welfare(WelfarePart.CONSUMPTION),
          welfare(WelfarePart.LABOUR));

  private TransitionOutputs() {}

  /** The output for one variable in one quarter, such as {@code transition_output_q4}. */
  static Optional<Output> find(String name) {
    Matcher parts = ANY_QUARTER.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int quarter = Integer.parseInt(parts.group(2));
    return Arrays.stream(TransitionVariable.values())
        .filter(variable -> variable.label().equals(parts.group(1)))
        .findFirst()
        .map(variable -> inQuarter(name, variable, quarter));
  }

  private static Output inQuarter(String name, TransitionVariable variable, int quarter) {
    String description =
        "Quarter " + quarter + " of a transition: " + variable.label().replace('_', ' ');
    return output(
        new Label(name, variable.unit(), description),
        PATH,
        solver -> solver.value(variable, quarter));
  }

  private static Output welfare(WelfarePart part) {
    return output(
        new Label(
            "transition_welfare_" + part.label(),
            "log of consumption",
            "Part of ln(1 + transition_welfare) due to " + part.label()),
        part == WelfarePart.LABOUR ? PATH.and(NU) : PATH,
        solver -> solver.welfare(part));
  }

  private static Output output(
      Label label, Inputs inputs, ToDoubleFunction<TransitionSolver> read) {
    Transitions.Reading reading = new Transitions.Reading(read);
    return label.computed(inputs, reading, (b, i) -> b.transitions().value(reading, i));
  }
}
