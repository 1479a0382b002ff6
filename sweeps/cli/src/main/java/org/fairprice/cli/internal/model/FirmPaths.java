package org.fairprice.cli.internal.model;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.fairprice.cli.internal.chart.Scale;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.sweep.internal.table.Labels;

/**
 * The columns and panels that {@code path} and {@code optimum} share.
 *
 * @param lead passthrough or price for the first panel; the two have the same shape
 */
record FirmPaths(
    String title,
    String caption,
    String lead,
    Set<Parameter> used,
    BiFunction<Parameters, Consumer<String>, List<PricePath.Quarter>> solver)
    implements TimePaths.Experiment {
  private static final List<ToDoubleFunction<PricePath.Quarter>> VALUES =
      List.of(
          PricePath.Quarter::passthrough,
          PricePath.Quarter::price,
          PricePath.Quarter::markup,
          PricePath.Quarter::perceivedMarkup,
          PricePath.Quarter::fairness,
          PricePath.Quarter::output);

  @Override
  public List<String> variables() {
    return List.of("passthrough", "price", "markup", "perceived_markup", "fairness", "output");
  }

  @Override
  public List<double[]> solve(Parameters point, List<String> variant, Consumer<String> remarks) {
    List<PricePath.Quarter> path = solver.apply(point, remarks);
    return VALUES.stream().map(value -> path.stream().mapToDouble(value).toArray()).toList();
  }

  @Override
  public List<String> panels() {
    return List.of(lead, "output", "markup", "perceived_markup");
  }

  @Override
  public Scale scale(String variable) {
    String heading = Labels.heading(variable);
    return switch (variable) {
      case "passthrough" -> new Scale(heading, "Share of the cost shock", share -> share, true);
      case "fairness" -> Scale.level(heading);
      default -> Scale.change(heading);
    };
  }

  @Override
  public double yardstick(String variable, Parameters point) {
    return switch (variable) {
      case "markup" -> SteadyState.of(point).markup();
      case "perceived_markup" -> SteadyState.of(point).perceivedMarkup();
      default -> 1;
    };
  }
}
