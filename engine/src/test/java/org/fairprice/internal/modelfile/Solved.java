package org.fairprice.internal.modelfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.LinearSolver;
import org.fairprice.engine.internal.numerics.Moments;
import org.fairprice.engine.internal.numerics.Outcome;
import org.fairprice.engine.internal.numerics.Response;
import org.fairprice.engine.internal.numerics.StateSpace;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.OwnParameter;

/** A file's solution at one point, by the names in the file. */
final class Solved {
  final ModelFile file;
  final FileEquations equations;
  final Reason reason;
  private final StateSpace space;
  private final Outcome outcome;

  /** Solves a file where some of its own parameters are set, as in "a", 1.0, "b", 2.0. */
  Solved(String text, Object... settings) {
    this(ModelFile.read("test", text), point(settings));
  }

  Solved(ModelFile file, Parameters point) {
    this.file = file;
    equations = file.equations();
    reason = equations.load(PointBatch.of(point), 0);
    space = new StateSpace(equations.system());
    outcome =
        reason == Reason.NONE
            ? new LinearSolver(equations.system()).solve(space)
            : Outcome.OVERFLOW;
  }

  static Parameters point(Object... settings) {
    Parameters point = Parameters.defaults();
    for (int k = 0; k < settings.length; k += 2) {
      point = point.with(new OwnParameter((String) settings[k]), (Double) settings[k + 1]);
    }
    return point;
  }

  boolean isSolved() {
    return outcome == Outcome.OK;
  }

  private Endogenous variable(String name) {
    return file.variables().stream().filter(v -> v.name().equals(name)).findAny().orElseThrow();
  }

  double steady(String name) {
    assertThat(reason).as(this::why).isEqualTo(Reason.NONE);
    return equations.steadyState(variable(name));
  }

  /** The response to one standard deviation. */
  double response(String name, String shock, int quarter) {
    assertThat(outcome).as(this::why).isEqualTo(Outcome.OK);
    int k = file.shocks().stream().map(Exogenous::name).toList().indexOf(shock);
    return new Response(space)
        .set(space, k, space.deviation(k), variable(name).index())
        .at(quarter);
  }

  String why() {
    return equations.explain(reason).orElse("");
  }

  /** Every output of the families that the reference tables have. */
  Map<String, Double> outputs() {
    Map<String, Double> outputs = new HashMap<>();
    Moments moments = new Moments(space);
    moments.reset();
    for (Endogenous v : file.variables()) {
      outputs.put("steady_" + v.name(), steady(v.name()));
      outputs.put("sd_" + v.name(), moments.standardDeviation(v.index()));
      outputs.put("autocorr_" + v.name(), moments.autocorrelation(v.index()));
      for (Exogenous shock : file.shocks()) {
        for (int t = 0; t <= 20; t++) {
          outputs.put(
              "irf_" + v.name() + "_" + shock.name() + "_q" + t,
              response(v.name(), shock.name(), t));
        }
      }
    }
    return outputs;
  }
}
