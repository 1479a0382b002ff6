package org.fairprice.engine.evaluation;

import static org.fairprice.engine.Parameter.ACCLIMATION_SPEED;
import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.INFLATION;
import static org.fairprice.engine.Parameter.INITIAL_INFLATION;
import static org.fairprice.engine.Parameter.NU;
import static org.fairprice.engine.Parameter.POLICY;
import static org.fairprice.engine.Parameter.RATE_FLOOR;
import static org.fairprice.engine.Parameter.SHOCK_DELAY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.engine.Reason;
import org.fairprice.engine.WelfarePart;
import org.fairprice.engine.evaluation.Output.Label;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.newkeynesian.TransitionVariable;
import org.fairprice.internal.economy.Inputs;

/** The economy's nonlinear path after shocks or a change of target. */
final class TransitionOutputs {
  private static final Pattern ANY_QUARTER =
      Pattern.compile("(textbook_)?transition_([a-z_]+)_q(0|[1-9][0-9]{0,8})");

  private static final List<PointByPoint<TransitionSolver>> SOLVERS =
      Arrays.stream(Model.values())
          .map(
              model ->
                  new PointByPoint<TransitionSolver>(
                      model,
                      () -> new TransitionSolver(model),
                      TransitionSolver::solve,
                      TransitionSolver::solve,
                      1e-4,
                      Map.of(
                          POLICY,
                          "follows the rule whatever policy is: optimal policy is solved in the linear economy only.")))
          .toList();

  static final List<Output> ALL =
      List.of(
          quartersAtFloor(Model.FAIRNESS),
          quartersAtFloor(Model.TEXTBOOK),
          reading(Model.FAIRNESS, TransitionSolver::welfare)
              .as(
                  new Label(
                      "transition_welfare",
                      "share of consumption",
                      "Welfare of a transition against staying in the initial steady state"),
                  inputs(Model.FAIRNESS).and(NU)),
          welfare(WelfarePart.FAIRNESS),
          welfare(WelfarePart.CONSUMPTION),
          welfare(WelfarePart.LABOUR));

  private TransitionOutputs() {}

  private static Inputs inputs(Model model) {
    Inputs inputs =
        (model == Model.FAIRNESS ? Inputs.SLOPE : Inputs.CALVO)
            .andRule()
            .and(INFLATION, INITIAL_INFLATION, RATE_FLOOR, SHOCK_DELAY);
    for (Shock shock : Shock.values()) {
      inputs =
          inputs
              .and(shock.firstValue(), shock.persistence())
              .idleIf(held -> held.is(shock.firstValue(), 0), shock.persistence());
    }
    inputs =
        inputs.idleIf(
            held ->
                held.fixed().shocks().isEmpty()
                    && Arrays.stream(Shock.values())
                        .allMatch(shock -> held.is(shock.firstValue(), 0)),
            SHOCK_DELAY);
    // χ matters even at zero inflation, since the economy may start from another rate.
    return model == Model.TEXTBOOK
        ? inputs
        : inputs
            .and(CHI, ACCLIMATION_SPEED)
            .idleIf(
                held -> held.is(CHI, 0) || held.is(INITIAL_INFLATION, Double.NaN),
                ACCLIMATION_SPEED);
  }

  /** The output for one variable in one quarter, such as {@code transition_output_q4}. */
  static Optional<Output> find(String name) {
    Matcher parts = ANY_QUARTER.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Model model = parts.group(1) == null ? Model.FAIRNESS : Model.TEXTBOOK;
    int quarter = Integer.parseInt(parts.group(3));
    return Arrays.stream(TransitionVariable.values())
        .filter(variable -> variable.label().equals(parts.group(2)))
        .findFirst()
        .map(variable -> inQuarter(name, model, variable, quarter));
  }

  private static Output inQuarter(
      String name, Model model, TransitionVariable variable, int quarter) {
    String description =
        "Quarter "
            + quarter
            + (model == Model.FAIRNESS ? " of a transition: " : " of the textbook's transition: ")
            + variable.label().replace('_', ' ');
    return reading(model, solver -> solver.value(variable, quarter))
        .as(new Label(name, variable.unit(), description), inputs(model));
  }

  private static Output quartersAtFloor(Model model) {
    String which = model == Model.FAIRNESS ? "a" : "the textbook's";
    return reading(model, TransitionSolver::quartersAtFloor)
        .as(
            new Label(
                model.prefix() + "quarters_at_floor",
                "quarter",
                "Quarters of " + which + " transition in which the floor binds"),
            inputs(model));
  }

  private static Output welfare(WelfarePart part) {
    Inputs inputs = inputs(Model.FAIRNESS);
    return reading(Model.FAIRNESS, solver -> solver.welfare(part))
        .as(
            new Label(
                "transition_welfare_" + part.label(),
                "log of consumption",
                "Part of ln(1 + transition_welfare) due to " + part.label()),
            part == WelfarePart.LABOUR ? inputs.and(NU) : inputs);
  }

  private static PointByPoint.Reading<TransitionSolver> reading(
      Model model, ToDoubleFunction<TransitionSolver> read) {
    return SOLVERS.get(model.ordinal()).reading(read, Reason.OVERFLOW);
  }
}
