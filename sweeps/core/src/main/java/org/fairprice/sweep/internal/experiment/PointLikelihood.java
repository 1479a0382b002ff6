package org.fairprice.sweep.internal.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;

/**
 * A likelihood as a function of some unknown parameters, for one thread. It is NaN where there is
 * none.
 */
final class PointLikelihood implements ToDoubleFunction<double[]> {
  private final Output output;
  private final List<Parameter> unknowns;
  private final PointBatch point;
  private final Evaluator evaluator;
  private final Results results;

  PointLikelihood(Output output, Parameters fixed, List<Parameter> unknowns) {
    this.output = output;
    this.unknowns = unknowns;
    point = PointBatch.of(fixed);
    evaluator = new Evaluator(List.of(output), Kernel.SCALAR);
    results = evaluator.newResults(1);
  }

  @Override
  public double applyAsDouble(double[] values) {
    for (int k = 0; k < values.length; k++) {
      if (!unknowns.get(k).allows(values[k])) {
        return Double.NaN;
      }
      point.fill(0, 1, unknowns.get(k), values[k]);
    }
    evaluator.evaluate(point, results);
    return results.value(output, 0);
  }

  /** Why hardly any draw has a likelihood, as far as the priors' medians show. */
  NoSolutionException explain(double[] medians) {
    String opening = "Hardly any draw from the priors has a likelihood.";
    if (Double.isFinite(applyAsDouble(medians)) || results.size() == 0) {
      return new NoSolutionException(
          Reason.WORK_LIMIT, opening + " Do they lie within the parameters' ranges?");
    }
    return new NoSolutionException(
        results.reason(0),
        opening + " At their medians: " + output.explain(point.get(0)).orElse(""));
  }
}
