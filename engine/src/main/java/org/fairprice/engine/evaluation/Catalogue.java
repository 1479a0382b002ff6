package org.fairprice.engine.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairprice.engine.Reason;

/** Finds outputs by name among the topics that declare them. */
final class Catalogue {
  /** The {@link Evaluator} fills this in last, from what the other outputs lack. */
  static final Output REASON =
      new Output(
          new Output.Label(
              "reason",
              "category",
              "Why the row lacks a value, more finely than its status",
              Arrays.stream(Reason.values()).map(Reason::label).toList()),
          Inputs.of(),
          ClosedForm.SOURCE,
          (b, i) -> Reason.NONE.ordinal());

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
            DEFAULTS.stream(),
            named(
                "employment_gain",
                "perceived_markup",
                "fairness",
                "monopoly_markup",
                "observable_cost_markup",
                "path_persistence",
                "textbook_slope",
                "determinacy",
                "textbook_determinacy")
                .stream(),
            NewKeynesianOutputs.PEAKS.stream())
        .flatMap(outputs -> outputs)
        .toList();
  }

  static List<Output> declared() {
    return Stream.of(
            all(),
            SteadyStateOutputs.ALL,
            MonopolyOutputs.ALL,
            PricePathOutputs.ALL,
            OptimumOutputs.ALL,
            NewKeynesianOutputs.ALL,
            TransitionOutputs.ALL,
            List.of(REASON))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  static Optional<Output> find(String name) {
    // The linear economies come last, so that a sweep that needs none of their outputs declares
    // none.
    return among(SteadyStateOutputs.ALL, name)
        .or(() -> among(MonopolyOutputs.ALL, name))
        .or(() -> among(PricePathOutputs.ALL, name))
        .or(() -> PricePathOutputs.find(name))
        .or(() -> among(OptimumOutputs.ALL, name))
        .or(() -> among(List.of(REASON), name))
        .or(() -> among(NewKeynesianOutputs.ALL, name))
        .or(() -> NewKeynesianOutputs.find(name))
        .or(() -> among(TransitionOutputs.ALL, name))
        .or(() -> TransitionOutputs.find(name));
  }

  private static Optional<Output> among(List<Output> topic, String name) {
    return topic.stream().filter(output -> output.name().equals(name)).findFirst();
  }

  private static List<Output> named(String... names) {
    return Arrays.stream(names).map(name -> find(name).orElseThrow()).toList();
  }
}
