package org.fairprice.sweep.internal.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Range;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.sampler.Sampler;

/**
 * A likelihood as a function of some unknown parameters, for one thread. It is NaN where there is
 * none.
 */
final class PointLikelihood implements Sampler.LogLikelihood {
  static final String ROUNDING = "is lost to rounding";

  private final Output output;
  private final List<ModelParameter> unknowns;
  private final Map<ModelParameter, Range> bounds;
  private final PointBatch batch;
  private final Evaluator evaluator;
  private final Results results;

  /** Those of the last points that were in range, in the order of the batch. */
  private int[] allowed = new int[0];

  PointLikelihood(
      Output output,
      Parameters fixed,
      List<ModelParameter> unknowns,
      Map<ModelParameter, Range> bounds) {
    this.bounds = bounds;
    this.output = output;
    this.unknowns = unknowns;
    batch = new PointBatch(fixed, Sampler.BATCH);
    evaluator = new Evaluator(List.of(output), Kernel.AUTO);
    results = evaluator.newResults(Sampler.BATCH);
  }

  @Override
  public double[] at(double[][] points) {
    allowed = IntStream.range(0, points.length).filter(i -> isInRange(points[i])).toArray();
    batch.resize(allowed.length);
    for (int b = 0; b < allowed.length; b++) {
      for (int k = 0; k < unknowns.size(); k++) {
        batch.fill(b, b + 1, unknowns.get(k), points[allowed[b]][k]);
      }
    }
    evaluator.evaluate(batch, results);
    double[] found = new double[points.length];
    Arrays.fill(found, Double.NaN);
    for (int b = 0; b < allowed.length; b++) {
      found[allowed[b]] = results.value(output, b);
    }
    return found;
  }

  /** The words complete "so much of the prior". */
  @Override
  public String cause(int point) {
    int row = Arrays.binarySearch(allowed, point);
    if (row < 0) {
      return "is out of range";
    }
    return switch (results.reason(row)) {
      case NO_STEADY_STATE -> "has no steady state";
      case NO_STABLE_PATH, INDETERMINATE -> "has no unique equilibrium";
      case TARGETS_NOT_MET -> "misses a target";
      case NOT_STATIONARY -> "has infinite variances";
      case TOO_FEW_SHOCKS -> "has too few shocks that move the series";
      case PRECISION_LOST, OVERFLOW, WORK_LIMIT -> ROUNDING;
      default -> "fails with " + results.reason(row).label();
    };
  }

  private boolean isInRange(double[] values) {
    for (int k = 0; k < values.length; k++) {
      ModelParameter unknown = unknowns.get(k);
      if (!unknown.allows(values[k])
          || !bounds.getOrDefault(unknown, unknown.range()).contains(values[k])) {
        return false;
      }
    }
    return true;
  }

  /** Why hardly any draw has a likelihood, as far as the priors' medians show. */
  NoSolutionException explain(double[] medians) {
    String opening = "Hardly any draw from the priors has a likelihood.";
    if (Double.isFinite(at(new double[][] {medians})[0]) || results.size() == 0) {
      return new NoSolutionException(
          Reason.WORK_LIMIT, opening + " Do they lie within the parameters' ranges?");
    }
    return new NoSolutionException(
        results.reason(0),
        opening + " At their medians: " + output.explain(batch.get(0)).orElse(""));
  }
}
