package org.fairprice.engine.evaluation;

import static org.fairprice.engine.Parameter.RATE_FLOOR;
import static org.fairprice.engine.Parameter.RHO_MONETARY;
import static org.fairprice.engine.Parameter.SIGMA_MONETARY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Output.Label;
import org.fairprice.engine.newkeynesian.BusinessCycle;
import org.fairprice.engine.newkeynesian.Likelihood;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;

/** The linear economies' moments, the central bank's loss, and the likelihood of data. */
final class CycleOutputs {
  static final String LIKELIHOOD = "log_likelihood";
  private static final Map<Parameter, String> NO_FLOOR =
      Map.of(RATE_FLOOR, "is of the linear economy, which has no floor.");

  static final List<Output> ALL =
      Arrays.stream(Model.values()).flatMap(model -> new CycleOutputs(model).all()).toList();

  private final Model model;
  private final PointByPoint<BusinessCycle> solver;
  private final Inputs inputs;

  private CycleOutputs(Model model) {
    this.model = model;
    solver =
        new PointByPoint<>(
            () -> new BusinessCycle(model),
            BusinessCycle::solve,
            BusinessCycle::solve,
            5e-6,
            NO_FLOOR);
    Inputs all = Inputs.underAnyPolicy(model);
    for (Shock shock : Shock.values()) {
      all =
          all.and(shock.persistence(), shock.standardDeviation())
              .idleIf(held -> held.is(shock.standardDeviation(), 0), shock.persistence());
    }
    inputs = all.idleIf(Inputs.Held::isOptimal, RHO_MONETARY, SIGMA_MONETARY);
  }

  private Stream<Output> all() {
    Output loss =
        solver
            .reading(BusinessCycle::loss, Reason.PRECISION_LOST)
            .as(
                new Label(
                    model.prefix() + "policy_loss",
                    "squared fraction",
                    "The central bank's expected loss in the " + model.label() + " model"),
                inputs);
    Source filter =
        new Source(
            (b, i) -> b.likelihoods(model).reason(i),
            point -> new Likelihood(model).at(point),
            1e-5) {
          @Override
          Optional<String> pitfall(Parameter parameter) {
            return Optional.ofNullable(NO_FLOOR.get(parameter));
          }
        };
    Output likelihood =
        new Label(
                model.prefix() + LIKELIHOOD,
                "log density",
                "Log likelihood of the data in the " + model.label() + " model")
            .computed(
                inputs.withoutLossUnderRule(), filter, (b, i) -> b.likelihoods(model).value(i));
    return Stream.concat(
        Stream.of(loss, likelihood), BusinessCycle.VARIABLES.stream().flatMap(this::moments));
  }

  private Stream<Output> moments(Variable variable) {
    String name = variable.label();
    String words = name.replace('_', ' ');
    return Stream.concat(
        Stream.of(
            moment(
                "sd_" + name,
                variable.unit(),
                "Standard deviation of " + words,
                variable,
                cycle -> cycle.standardDeviation(variable)),
            moment(
                "autocorr_" + name,
                "dimensionless",
                "Autocorrelation of " + words,
                variable,
                cycle -> cycle.autocorrelation(variable)),
            moment(
                "corr_output_" + name,
                "dimensionless",
                "Correlation of " + words + " with output",
                variable,
                cycle -> cycle.correlationWithOutput(variable))),
        Arrays.stream(Shock.values())
            .map(
                shock ->
                    moment(
                        "share_" + name + "_" + shock.label(),
                        "fraction",
                        "Share of the "
                            + shock.label().replace('_', '-')
                            + " shock in the variance of "
                            + words,
                        variable,
                        cycle -> cycle.share(variable, shock))));
  }

  private Output moment(
      String name,
      String unit,
      String description,
      Variable variable,
      ToDoubleFunction<BusinessCycle> read) {
    return solver
        .reading(
            read,
            cycle -> cycle.whyMissing(variable),
            cycle -> {
              throw cycle.explain(variable);
            })
        .as(
            new Label(
                model.prefix() + name,
                unit,
                model == Model.FAIRNESS ? description : description + " in the textbook model"),
            inputs.withoutLossUnderRule());
  }
}
