package org.fairprice.engine.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Reason;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output.Label;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.internal.economy.LinearEconomy;

/** Finds outputs by name among the topics that declare them. */
final class Catalogue {
  /** The {@link Evaluator} fills this in last, from what the other outputs lack. */
  static final Output REASON =
      new Label(
              "reason",
              "category",
              "Why the row lacks a value, more finely than its status",
              Arrays.stream(Reason.values()).map(Reason::label).toList(),
              "")
          .computed(Inputs.of(), Source.CLOSED_FORM, (b, i) -> Reason.NONE.ordinal());

  static final List<Output> DEFAULTS =
      named(
          "markup",
          "monopoly_passthrough",
          "passthrough_impact",
          "passthrough_2y",
          "lambda1",
          "lambda2",
          "short_run_slope",
          "long_run_slope");

  private Catalogue() {}

  /** Programs rely on this list and its order, so an output added to a topic does not join it. */
  static List<Output> all() {
    return Stream.of(
            DEFAULTS,
            named(
                "employment_gain",
                "perceived_markup",
                "fairness",
                "monopoly_markup",
                "observable_cost_markup",
                "path_persistence",
                "textbook_slope",
                "determinacy",
                "textbook_determinacy"),
            Peaks.ALL)
        .flatMap(List::stream)
        .toList();
  }

  static List<Output> declared() {
    return Declared.ALL;
  }

  static Optional<Output> find(String name) {
    // Declaring the linear economies' many outputs takes time, so the usual ones are tried first.
    return among(SteadyStateOutputs.ALL, name)
        .or(() -> among(MonopolyOutputs.ALL, name))
        .or(() -> among(PricePathOutputs.ALL, name))
        .or(() -> PricePathOutputs.find(name))
        .or(() -> among(List.of(REASON), name))
        .or(() -> among(TransitionOutputs.ALL, name))
        .or(() -> TransitionOutputs.find(name))
        .or(() -> builtIn().flatMap(economy -> find(economy, name).stream()).findFirst());
  }

  static Stream<Output> declared(LinearEconomy economy) {
    return Stream.of(
            Stream.of(new ResponseOutputs(economy).determinacy()),
            new EconomyOutputs(economy).declared(),
            firm(economy).filter(output -> isOfFirmIn(economy, output)))
        .flatMap(some -> some)
        .map(output -> output.within(economy));
  }

  static Optional<Output> find(LinearEconomy economy, String name) {
    List<Output> found =
        Stream.concat(
                new ResponseOutputs(economy).find(name), new EconomyOutputs(economy).find(name))
            .limit(2)
            .toList();
    if (found.size() > 1) {
      throw new IllegalArgumentException(
          "%s could be either of two outputs: '%s' or '%s'. Rename a variable or a shock in the file."
              .formatted(name, found.get(0).description(), found.get(1).description()));
    }
    Stream<Output> ofFirm =
        economy.firmInputs().isEmpty()
            ? Stream.empty()
            : Stream.of(
                    among(firm(economy).toList(), name),
                    PricePathOutputs.find(name),
                    among(Calibrator.FOUND.stream().map(Catalogue::implied).toList(), name))
                .flatMap(Optional::stream);
    return Stream.concat(found.stream(), ofFirm.filter(output -> isOfFirmIn(economy, output)))
        .findFirst()
        .map(output -> output.within(economy));
  }

  /** The outputs that are about the firm alone, and so hold in any economy around it. */
  private static Stream<Output> firm(LinearEconomy economy) {
    return economy.firmInputs().isEmpty()
        ? Stream.empty()
        : Stream.of(
                named("markup", "perceived_markup", "fairness"),
                MonopolyOutputs.ALL,
                PricePathOutputs.ALL)
            .flatMap(List::stream);
  }

  /** Whether the economy has each of θ, γ, ε and δ that an output needs. */
  private static boolean isOfFirmIn(LinearEconomy economy, Output output) {
    return Stream.of(Parameter.THETA, Parameter.GAMMA, Parameter.EPSILON, Parameter.DELTA)
        .filter(output.inputs()::contains)
        .allMatch(economy.firmInputs()::contains);
  }

  private static Stream<LinearEconomy> builtIn() {
    return Arrays.stream(Model.values()).map(model -> LinearEconomy.of(model.economy()));
  }

  /** The built-in outputs, which are declared once, when they are first needed. */
  private static final class Declared {
    static final List<Output> ALL =
        Stream.of(
                all(),
                SteadyStateOutputs.ALL,
                MonopolyOutputs.ALL,
                PricePathOutputs.ALL,
                TransitionOutputs.ALL,
                builtIn().flatMap(Catalogue::declared).toList(),
                List.of(REASON))
            .flatMap(List::stream)
            .distinct()
            .toList();
  }

  /** The peaks in {@link #all}, which are declared only when they are needed. */
  private static final class Peaks {
    static final List<Output> ALL = declare();

    private static List<Output> declare() {
      List<Output> all = new ArrayList<>();
      for (Model model : Model.values()) {
        ResponseOutputs responses = new ResponseOutputs(LinearEconomy.of(model.economy()));
        for (Shock shock : List.of(Shock.MONETARY, Shock.TECHNOLOGY)) {
          for (Variable variable : EnumSet.range(Variable.INFLATION, Variable.INTEREST_RATE)) {
            String name = model.prefix() + shock.label() + "_" + variable.label() + "_peak";
            all.add(responses.find(name).findFirst().orElseThrow());
            all.add(responses.find(name + "_quarter").findFirst().orElseThrow());
          }
        }
      }
      return List.copyOf(all);
    }
  }

  /** A parameter that targets imply. Where they are not met, no formula is reached. */
  static Output implied(Parameter parameter) {
    // ε follows from the markup in closed form; θ and γ take a search.
    double seconds = parameter == Parameter.EPSILON ? 0 : 5e-5;
    Source search = new Source((b, i) -> Reason.TARGETS_NOT_MET, Calibrator::meet, seconds);
    return new Label(parameter.label(), parameter.unit(), parameter.description())
        .computed(Inputs.of(parameter), search, (b, i) -> b.points.get(i, parameter));
  }

  private static Optional<Output> among(List<Output> topic, String name) {
    return topic.stream().filter(output -> output.name().equals(name)).findFirst();
  }

  private static List<Output> named(String... names) {
    return Arrays.stream(names).map(name -> find(name).orElseThrow()).toList();
  }
}
