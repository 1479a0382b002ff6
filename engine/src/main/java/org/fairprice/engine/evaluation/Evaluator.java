package org.fairprice.engine.evaluation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Range;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.economy.LinearEconomy;
import org.jspecify.annotations.Nullable;

/**
 * Computes outputs at many points: columns of parameters in, columns of outputs and statuses out. A
 * value is right to 1e-9 (absolute up to 1, and relative above, within the limits in
 * docs/solver.md) or is NaN with a reason. The slope of a vertical curve is infinite. No value
 * depends on the other points. A point with {@link Parameter#isTarget targets} is calibrated first.
 *
 * <p>An evaluator keeps its solvers' workspace, so reuse it. It is not thread-safe: give each
 * thread its own.
 */
public final class Evaluator {
  private final List<Output> outputs;
  private final Workbench bench;
  private final int reasonColumn;
  private final @Nullable LinearEconomy host;
  private @Nullable PointBatch piece;
  private @Nullable CalibratedBatch calibrated;

  /**
   * An evaluator of these outputs, whose price paths run on the chosen kernel.
   *
   * @throws IllegalArgumentException if that kernel cannot run on this JVM
   */
  public Evaluator(List<Output> outputs, Kernel kernel) {
    this.outputs = List.copyOf(outputs);
    bench = new Workbench(this.outputs, kernel.resolve());
    host =
        this.outputs.stream().map(Output::host).filter(Objects::nonNull).findFirst().orElse(null);
    reasonColumn = this.outputs.indexOf(Catalogue.REASON);
  }

  /**
   * The outputs at points that differ from {@code base} in some columns of equal length.
   *
   * @throws IllegalArgumentException if the lengths differ, or a value is out of range
   */
  public Results evaluate(Parameters base, Map<Parameter, double[]> columns) {
    int size = columns.values().stream().mapToInt(column -> column.length).max().orElse(1);
    columns.forEach(
        (parameter, column) -> {
          if (column.length != size) {
            throw new IllegalArgumentException(
                "%s has %s values, where another column has %s"
                    .formatted(parameter.label(), column.length, size));
          }
          for (int i = 0; i < size; i++) {
            requireInRange(parameter, column[i], i);
          }
        });
    Results results = newResults(size);
    results.begin(size);
    PointBatch points = new PointBatch(base, Math.min(size, Workbench.BATCH));
    for (int first = 0; first < size; first += Workbench.BATCH) {
      points.resize(Math.min(Workbench.BATCH, size - first));
      for (Map.Entry<Parameter, double[]> column : columns.entrySet()) {
        points.setColumn(column.getKey(), column.getValue(), first);
      }
      fill(points, results, first);
    }
    return results;
  }

  /** The outputs at every point of a batch, in new storage. */
  public Results evaluate(PointBatch points) {
    Results results = newResults(points.size());
    evaluate(points, results);
    return results;
  }

  /**
   * The same, in storage from {@link #newResults} that is used again and again.
   *
   * @throws IllegalArgumentException if the storage is too small, or is for other outputs
   */
  public void evaluate(PointBatch points, Results into) {
    if (!into.isFor(outputs)) {
      throw new IllegalArgumentException("these results are for other outputs than " + outputs);
    }
    into.begin(points.size());
    if (points.size() <= Workbench.BATCH) {
      fill(points, into, 0);
      return;
    }
    piece = piece == null ? new PointBatch(Parameters.defaults(), Workbench.BATCH) : piece;
    for (int first = 0; first < points.size(); first += Workbench.BATCH) {
      piece.copy(points, first, Math.min(Workbench.BATCH, points.size() - first));
      fill(piece, into, first);
    }
  }

  /** Room for these outputs at up to so many points. */
  public Results newResults(int capacity) {
    Range.atLeast(0).require("capacity", capacity);
    return new Results(outputs, capacity);
  }

  /** The price paths and transitions solved so far: a measure of work that needs no clock. */
  public long pathsSolved() {
    return bench.pathsSolved();
  }

  private static void requireInRange(Parameter parameter, double value, int point) {
    try {
      parameter.require(value);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("point " + point + ": " + e.getMessage(), e);
    }
  }

  private void fill(PointBatch points, Results results, int first) {
    if (host != null || points.hasTargets()) {
      calibrated = calibrated == null ? new CalibratedBatch(outputs, host) : calibrated;
      calibrated.load(points);
      compute(calibrated.points, calibrated.results, 0);
      calibrated.scatter(results, first);
    } else {
      compute(points, results, first);
    }
    for (int i = first; reasonColumn >= 0 && i < first + points.size(); i++) {
      results.values[reasonColumn][i] = results.reason(i).ordinal();
    }
  }

  private void compute(PointBatch points, Results results, int first) {
    bench.begin(points);
    for (int c = 0; c < outputs.size(); c++) {
      Output.Formula formula = outputs.get(c).formula();
      double[] values = results.values[c];
      for (int i = 0; i < points.size(); i++) {
        double value = formula.at(bench, i);
        values[first + i] = value;
        if (Double.isNaN(value)) {
          results.miss(c, first + i, outputs.get(c).source().whyMissing(bench, i));
        }
      }
    }
  }
}
