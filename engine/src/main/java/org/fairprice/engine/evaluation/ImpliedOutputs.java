package org.fairprice.engine.evaluation;

import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;
import org.fairprice.engine.calibration.Calibrator;

/** The parameters that targets imply, as columns. */
final class ImpliedOutputs {
  private ImpliedOutputs() {}

  static Output of(Parameter parameter) {
    return new Output(
        new Output.Label(parameter.label(), parameter.unit(), parameter.description()),
        Inputs.of(parameter),
        new Search(parameter),
        (b, i) -> b.points.get(i, parameter));
  }

  /** A point whose targets are not met never reaches a formula, so nothing is missing here. */
  private record Search(Parameter parameter) implements Output.Source {
    @Override
    public Reason whyMissing(Workbench bench, int point) {
      return Reason.TARGETS_NOT_MET;
    }

    @Override
    public void explain(Parameters point) {
      Calibrator.meet(point);
    }

    /** ε follows from the markup in closed form; θ and γ take a search. */
    @Override
    public double typicalSeconds() {
      return parameter == Parameter.EPSILON ? 0 : 5e-5;
    }
  }
}
