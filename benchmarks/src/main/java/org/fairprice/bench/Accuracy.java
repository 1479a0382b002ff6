package org.fairprice.bench;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PathResults;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.sweep.internal.input.NumberText;

/** How right the solvers are, and how hard they work. None of this depends on a clock. */
final class Accuracy {
  static final double PROMISE = 1e-9;

  private static final int SAMPLED_BATCHES = 3;

  private Accuracy() {}

  /**
   * The largest gap between the kernels on a sample of a workload, and each one's mean iterations.
   */
  record Parity(double gap, double vectorIterations, double scalarIterations) {}

  /** Every measure, by name. */
  static Map<String, Double> measure() {
    Map<String, Double> measures = new LinkedHashMap<>();
    for (Kernel kernel : List.of(Kernel.VECTOR, Kernel.SCALAR)) {
      measures.put("error against reference, " + kernel.label(), passthroughError(kernel));
    }
    for (Workload workload : Workload.values()) {
      Parity parity = parity(workload.batches());
      String name = workload.name().toLowerCase(Locale.ROOT);
      measures.put("gap between kernels, " + name, parity.gap());
      measures.put("Newton iterations, vector, " + name, parity.vectorIterations());
      measures.put("Newton iterations, scalar, " + name, parity.scalarIterations());
    }
    return measures;
  }

  /** Stops a benchmark whose answers are wrong: its speed would mean nothing. */
  static void require(String what, double error) {
    if (!(error <= PROMISE)) {
      throw new IllegalStateException(what + " is off by " + error + ", more than " + PROMISE);
    }
  }

  static double passthroughError(Kernel kernel) {
    PathSolver solver = new PathSolver(kernel);
    PathResults results = new PathResults(1, 0, 8);
    Function<Parameters, PathResults> solved =
        point -> {
          solver.solve(PointBatch.of(point), results);
          return results;
        };
    return Math.max(
        error("passthrough_impact", point -> solved.apply(point).passthrough(0, 0)),
        error("passthrough_2y", point -> solved.apply(point).passthrough(0, 1)));
  }

  /** The largest error in a column of the reference points: absolute up to 1, relative above. */
  static double error(String column, ToDoubleFunction<Parameters> formula) {
    InputStream points = Objects.requireNonNull(Accuracy.class.getResourceAsStream("points.csv"));
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(points)) {
      return rows.stream()
          .mapToDouble(row -> gap(formula.applyAsDouble(point(row)), number(row.getField(column))))
          .max()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Parameters point(NamedCsvRecord row) {
    Parameters point = Parameters.defaults();
    for (Parameter parameter : Parameter.values()) {
      if (row.getHeader().contains(parameter.label())) {
        point = point.with(parameter, NumberText.value(parameter, row.getField(parameter.label())));
      }
    }
    return point;
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  static Parity parity(Workload.Batches batches) {
    PathSolver vector = new PathSolver(Kernel.VECTOR);
    PathSolver scalar = new PathSolver(Kernel.SCALAR);
    PathResults fast = new PathResults(Workload.BATCH, 0, 8);
    PathResults slow = new PathResults(Workload.BATCH, 0, 8);
    double gap = 0;
    double vectorIterations = 0;
    double scalarIterations = 0;
    for (int b = 0; b < SAMPLED_BATCHES; b++) {
      PointBatch points = batches.next();
      vector.solve(points, fast);
      scalar.solve(points, slow);
      for (int i = 0; i < points.size(); i++) {
        gap = Math.max(gap, gap(fast.passthrough(i, 0), slow.passthrough(i, 0)));
        gap = Math.max(gap, gap(fast.passthrough(i, 1), slow.passthrough(i, 1)));
        vectorIterations += fast.iterations(i);
        scalarIterations += slow.iterations(i);
      }
    }
    int paths = SAMPLED_BATCHES * Workload.BATCH;
    return new Parity(gap, vectorIterations / paths, scalarIterations / paths);
  }

  /** A missing value must be matched by a missing value. */
  static double gap(double actual, double expected) {
    if (Double.isNaN(actual) || Double.isNaN(expected)) {
      return Double.isNaN(actual) && Double.isNaN(expected) ? 0 : 1;
    }
    return Math.abs(actual - expected) / Math.max(1, Math.abs(expected));
  }
}
