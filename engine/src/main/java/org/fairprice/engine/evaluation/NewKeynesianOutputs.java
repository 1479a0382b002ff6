package org.fairprice.engine.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Output.Label;
import org.fairprice.engine.newkeynesian.BusinessCycle;
import org.fairprice.engine.newkeynesian.Determinacy;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.internal.Decimals;

/** The two linear economies: whether each has one equilibrium, and its responses. */
final class NewKeynesianOutputs {
  private static final Pattern RESPONSE =
      Pattern.compile(
          "(textbook_)?(monetary|technology|natural_rate|wage_markup)_([a-z_]+?)_(?:peak|peak_quarter|q(0|[1-9][0-9]{0,8}))");

  /**
   * The peaks that {@code --outputs all} includes. That list is fixed, so a new variable does not
   * join it.
   */
  static final List<Output> PEAKS = peaks();

  private static final Output TEXTBOOK_SLOPE =
      new Label(
              "textbook_slope",
              "quarterly inflation per log employment",
              "Slope of the textbook Phillips curve")
          .computed(
              Inputs.CALVO,
              Source.CLOSED_FORM,
              (b, i) -> EquilibriumSolver.textbookSlope(b.points, i));

  static final List<Output> ALL =
      Stream.concat(
              Stream.of(TEXTBOOK_SLOPE, determinacy(Model.FAIRNESS), determinacy(Model.TEXTBOOK)),
              PEAKS.stream())
          .toList();

  private NewKeynesianOutputs() {}

  private static List<Output> peaks() {
    List<Output> all = new ArrayList<>();
    for (Model model : List.of(Model.FAIRNESS, Model.TEXTBOOK)) {
      for (Shock shock : List.of(Shock.MONETARY, Shock.TECHNOLOGY)) {
        for (Variable variable : EnumSet.range(Variable.INFLATION, Variable.INTEREST_RATE)) {
          all.addAll(peak(model, shock, variable));
        }
      }
    }
    return List.copyOf(all);
  }

  private static Output determinacy(Model model) {
    List<String> verdicts = Arrays.stream(Determinacy.values()).map(Determinacy::label).toList();
    String description = "Blanchard-Kahn verdict in the " + model.label() + " model";
    return new Label(model.prefix() + "determinacy", "category", description, verdicts)
        .computed(
            inputs(model), new Economy(model), (b, i) -> verdict(b.economies(model).reason(i)));
  }

  private static double verdict(Reason reason) {
    Determinacy verdict = Determinacy.of(reason);
    return verdict == null ? Double.NaN : verdict.ordinal();
  }

  /** The signed peak of a response, and its quarter. */
  private static List<Output> peak(Model model, Shock shock, Variable variable) {
    String name = model.prefix() + shock.label() + "_" + variable.label() + "_peak";
    String subject = subject(shock, variable);
    Inputs inputs = inputs(model, shock);
    Source source = new Response(model, shock, variable, "N");
    return List.of(
        new Label(name, variable.unit(), "Peak of " + subject)
            .computed(inputs, source, (b, i) -> b.economies(model).value(i, shock, variable)),
        new Label(name + "_quarter", "quarter", "Quarter of the peak of " + subject)
            .computed(inputs, source, (b, i) -> b.economies(model).quarter(i, shock, variable)));
  }

  /** Any response, such as {@code monetary_output_q4} or {@code wage_markup_inflation_peak}. */
  static Optional<Output> find(String name) {
    Matcher parts = RESPONSE.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Model model = parts.group(1) == null ? Model.FAIRNESS : Model.TEXTBOOK;
    Shock shock = Shock.valueOf(parts.group(2).toUpperCase(Locale.ROOT));
    String quarter = parts.group(4);
    return BusinessCycle.VARIABLES.stream()
        .filter(variable -> variable.label().equals(parts.group(3)))
        .findFirst()
        .map(
            variable ->
                quarter == null
                    ? peak(model, shock, variable).get(name.endsWith("_peak") ? 0 : 1)
                    : inQuarter(name, model, shock, variable, Integer.parseInt(quarter)));
  }

  private static Output inQuarter(
      String name, Model model, Shock shock, Variable variable, int quarter) {
    String description = "Response in quarter " + quarter + " of " + subject(shock, variable);
    return new Label(name, variable.unit(), description)
        .computed(
            inputs(model, shock),
            new Response(model, shock, variable, Integer.toString(quarter)),
            (b, i) -> b.economies(model).at(i, shock, variable, quarter));
  }

  private static String subject(Shock shock, Variable variable) {
    return variable.label().replace('_', ' ')
        + " after the "
        + shock.label().replace('_', '-')
        + " shock";
  }

  private static Inputs inputs(Model model) {
    return Inputs.underAnyPolicy(model).withoutLossUnderRule();
  }

  private static Inputs inputs(Model model, Shock shock) {
    return inputs(model).and(shock.persistence());
  }

  /** Its explanation asks for a response, since an indeterminate economy is refused only then. */
  private static class Economy extends Source {
    final Model model;

    Economy(Model model) {
      super(
          (b, i) -> b.economies(model).reason(i),
          point ->
              new EquilibriumSolver()
                  .solve(model, point)
                  .response(Shock.MONETARY, 1, Variable.OUTPUT),
          0);
      this.model = model;
    }
  }

  /** A linear response, to a shock whose size is fixed. */
  private static final class Response extends Economy {
    private final Shock shock;
    private final Variable variable;
    private final String quarter;

    Response(Model model, Shock shock, Variable variable, String quarter) {
      super(model);
      this.shock = shock;
      this.variable = variable;
      this.quarter = quarter;
    }

    /** A solved economy lacks a response only if it peaks too late to be found. */
    @Override
    Reason whyMissing(Workbench bench, int point) {
      Reason reason = bench.economies(model).reason(point);
      return reason == Reason.NONE ? Reason.WORK_LIMIT : reason;
    }

    @Override
    Optional<String> pitfall(Parameter parameter) {
      if (parameter != shock.firstValue()) {
        return Optional.empty();
      }
      boolean inTransition = variable.compareTo(Variable.INTEREST_RATE) <= 0;
      String transition =
          inTransition
              ? "ask for %stransition_%s_q%s, or "
                  .formatted(model.prefix(), variable.label(), quarter)
              : "";
      return Optional.of(
          "is the response to a shock of %s size, %s, whatever %s is. For a shock of your own, %sgive irf%s its --size."
              .formatted(
                  shock.compareTo(Shock.TECHNOLOGY) <= 0 ? "the paper's" : "a fixed",
                  Decimals.exact(shock.defaultSize()),
                  parameter.label(),
                  transition,
                  model == Model.FAIRNESS ? "" : " --model textbook"));
    }
  }
}
