package org.fairprice.engine.evaluation;

import java.util.List;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;
import org.fairprice.engine.steadystate.SteadyState;

/** The firm's true optimum. */
final class OptimumOutputs {
  static final List<Output> ALL =
      List.of(
          new Output(
              new Output.Label(
                  "cycle_gain",
                  "fraction",
                  "Profit of the best prices over that of the steady price, less 1"),
              Inputs.MARKUP,
              new Search(),
              (b, i) -> b.search().cycleGain(b.points, i)));

  private OptimumOutputs() {}

  private record Search() implements Output.Source {
    @Override
    public Reason whyMissing(Workbench bench, int point) {
      return bench.search().failure();
    }

    @Override
    public void explain(Parameters point) {
      SteadyState.of(point).require();
    }

    @Override
    public double typicalSeconds() {
      return 0.008;
    }
  }
}
