package org.fairprice.engine.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Output.Label;
import org.fairprice.engine.newkeynesian.Determinacy;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.ResponsePeaks;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.economy.Solution;

/**
 * Whether an economy has one equilibrium, and its responses. Those of a built-in model come from
 * {@link ResponsePeaks}, whose closed form is many times quicker than the general solution.
 */
final class ResponseOutputs {
  private static final Pattern WHEN = Pattern.compile("_(?:peak(_quarter)?|q(0|[1-9][0-9]{0,8}))$");

  private final LinearEconomy economy;
  private final Optional<Model> builtIn;
  private final PointByPoint<Solution> solver;

  ResponseOutputs(LinearEconomy economy) {
    this.economy = economy;
    builtIn =
        Arrays.stream(Model.values()).filter(model -> model.economy().equals(economy)).findFirst();
    solver = EconomyOutputs.solver(economy);
  }

  Output determinacy() {
    List<String> verdicts = Arrays.stream(Determinacy.values()).map(Determinacy::label).toList();
    Label label =
        new Label(
            economy.prefix() + "determinacy",
            "category",
            "Blanchard-Kahn verdict in the " + economy.name() + " model",
            verdicts,
            "");
    Inputs inputs = economy.solutionInputs();
    return builtIn
        .map(
            model ->
                label.computed(
                    inputs,
                    new ClosedForm(model, Map.of()),
                    (b, i) -> verdict(b.peaks(model).reason(i))))
        .orElseGet(
            () ->
                solver
                    .reading(solved -> verdict(solved.reason()), Reason.OVERFLOW)
                    .as(label, inputs));
  }

  private static double verdict(Reason reason) {
    Determinacy verdict = Determinacy.of(reason);
    return verdict == null ? Double.NaN : verdict.ordinal();
  }

  /**
   * Each reading of a name as the verdict or a response, such as {@code irf_output_monetary_q4}.
   */
  Stream<Output> find(String name) {
    Matcher when = WHEN.matcher(name);
    if (!when.find()) {
      return name.equals(economy.prefix() + "determinacy")
          ? Stream.of(determinacy())
          : Stream.empty();
    }
    String stem = name.substring(0, when.start());
    List<Impulse> found = new ArrayList<>();
    for (Exogenous shock : economy.shocks()) {
      for (Endogenous variable :
          stem.contains(shock.name()) ? economy.variables() : List.<Endogenous>of()) {
        boolean usual =
            shock.usualSize().isPresent()
                && stem.equals(economy.prefix() + shock.name() + "_" + variable.name());
        if (usual
            || stem.equals(economy.prefix() + "irf_" + variable.name() + "_" + shock.name())) {
          found.add(new Impulse(name, shock, variable, usual));
        }
      }
    }
    return found.stream()
        .map(
            response ->
                when.group(2) != null
                    ? response.in(Integer.parseInt(when.group(2)))
                    : when.group(1) != null ? response.peakQuarter() : response.peak());
  }

  /** How {@link ResponsePeaks} gives a value at one point. */
  private interface Quick {
    double at(ResponsePeaks peaks, int point, Shock shock, Variable variable);
  }

  /** One variable's response to one shock, under the name of the output that is wanted of it. */
  private final class Impulse {
    private final String name;
    private final Exogenous shock;
    private final Endogenous variable;

    /** Whether the shock has its usual size, and not that of one standard deviation. */
    private final boolean usual;

    Impulse(String name, Exogenous shock, Endogenous variable, boolean usual) {
      this.usual = usual;
      this.name = name;
      this.shock = shock;
      this.variable = variable;
    }

    Output in(int quarter) {
      Label label =
          label(
              variable.unit(),
              "Response in quarter " + quarter + " of",
              // A heading's first word gets a capital, which would make another name of a bare one.
              (builtIn.isEmpty() ? "response of " : "")
                  + variable.words()
                  + " in quarter "
                  + quarter);
      return output(
          label,
          Integer.toString(quarter),
          (peaks, i, s, v) -> peaks.at(i, s, v, quarter),
          solved -> at(solved, quarter));
    }

    Output peak() {
      return output(
          label(variable.unit(), "Peak of", "peak of " + variable.words()),
          "N",
          ResponsePeaks::value,
          solved -> at(solved, solved.peakQuarter(shock, size(solved), variable)));
    }

    Output peakQuarter() {
      return output(
          label("quarter", "Quarter of the peak of", "quarter of peak " + variable.words()),
          "N",
          ResponsePeaks::quarter,
          solved -> {
            int quarter = solved.peakQuarter(shock, size(solved), variable);
            return quarter < 0 ? Double.NaN : quarter;
          });
    }

    private double size(Solution solved) {
      return usual ? solved.impulse(shock) : solved.deviation(shock);
    }

    private double at(Solution solved, int quarter) {
      return quarter < 0 ? Double.NaN : solved.response(shock, size(solved), variable, quarter);
    }

    private Label label(String unit, String what, String heading) {
      return new Label(
              name,
              unit,
              what
                  + " "
                  + variable.words()
                  + " after "
                  + (usual ? "the " : "one standard deviation of the ")
                  + shock.words()
                  + " shock")
          .headed(economy.prefix().replace('_', ' ') + heading + ", " + shock.words() + " shock");
    }

    private Output output(
        Label label, String quarter, Quick quick, ToDoubleFunction<Solution> general) {
      Inputs inputs = economy.responseInputs(shock);
      if (builtIn.isEmpty() || !usual) {
        return solver
            .reading(general, solved -> solved.whyNoPeak(variable), solved -> {})
            .as(label, usual ? inputs : inputs.and(shock.deviation()));
      }
      Model model = builtIn.get();
      Shock s = Shock.values()[shock.index()];
      Variable v = Variable.values()[variable.index()];
      Source source =
          new ClosedForm(model, Map.of(s.firstValue(), () -> fixedSize(model, s, v, quarter)));
      return label.computed(inputs, source, (b, i) -> quick.at(b.peaks(model), i, s, v));
    }
  }

  /** What to tell someone who sets a transition's shock, and asks for a linear response. */
  private static String fixedSize(Model model, Shock shock, Variable variable, String quarter) {
    String transition =
        variable.compareTo(Variable.INTEREST_RATE) <= 0
            ? "ask for %stransition_%s_q%s, or "
                .formatted(model.prefix(), variable.label(), quarter)
            : "";
    return "is the response to a shock of %s size, %s, whatever %s is. For a shock of your own, %sgive irf%s its --size."
        .formatted(
            shock.compareTo(Shock.TECHNOLOGY) <= 0 ? "the paper's" : "a fixed",
            Decimals.exact(shock.defaultSize()),
            shock.firstValue().label(),
            transition,
            model == Model.FAIRNESS ? "" : " --model textbook");
  }

  private final class ClosedForm extends Source {
    private final Model model;
    private final Map<ModelParameter, Supplier<String>> pitfalls;

    ClosedForm(Model model, Map<ModelParameter, Supplier<String>> pitfalls) {
      super((b, i) -> b.peaks(model).reason(i), point -> new Solution(economy).solve(point), 0);
      this.model = model;
      this.pitfalls = pitfalls;
    }

    /** A solved economy lacks a response only if it peaks too late to be found. */
    @Override
    Reason whyMissing(Workbench bench, int point) {
      Reason reason = bench.peaks(model).reason(point);
      return reason == Reason.NONE ? Reason.WORK_LIMIT : reason;
    }

    @Override
    Optional<String> pitfall(ModelParameter parameter) {
      return Optional.ofNullable(pitfalls.get(parameter)).map(Supplier::get);
    }
  }
}
