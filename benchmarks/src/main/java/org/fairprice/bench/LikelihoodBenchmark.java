package org.fairprice.bench;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Likelihoods a second on one thread, each with its own solution of the model: three series over 96
 * quarters, four shocks, and a rule with smoothing and a response to the gap.
 */
@State(Scope.Thread)
public class LikelihoodBenchmark {
  private static final int POINTS = 1024;
  private static final Output LOG_LIKELIHOOD = Output.named("log_likelihood");

  // The third row of the engine's reference file likelihood.csv.
  private static final double EXPECTED = 1179.824005755;

  private final Parameters base =
      Parameters.defaults()
          .with(Parameter.PSI_GAP, 0.125)
          .with(Parameter.RATE_SMOOTHING, 0.8)
          .with(Parameter.RHO_MONETARY, 0.2)
          .with(Parameter.SIGMA_NATURAL_RATE, 0.002)
          .with(Parameter.SIGMA_WAGE_MARKUP, 0.01)
          .withData(usData());
  private final Evaluator evaluator = new Evaluator(List.of(LOG_LIKELIHOOD), Kernel.AUTO);
  private final PointBatch points = new PointBatch(base, POINTS);
  private final Results results = evaluator.newResults(POINTS);

  /** From 1984Q1 to 2007Q4. */
  private static QuarterlySeries usData() {
    InputStream file =
        Objects.requireNonNull(LikelihoodBenchmark.class.getResourceAsStream("us-quarterly.csv"));
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
      List<NamedCsvRecord> rows =
          reader.stream()
              .filter(row -> row.getField("date").compareTo("1984Q1") >= 0)
              .filter(row -> row.getField("date").compareTo("2007Q4") <= 0)
              .toList();
      Map<String, double[]> series = new HashMap<>();
      for (String name : QuarterlySeries.OBSERVED) {
        series.put(
            name,
            rows.stream().mapToDouble(row -> Double.parseDouble(row.getField(name))).toArray());
      }
      return QuarterlySeries.of(series);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Setup
  public void sampleAndCheck() {
    double found = evaluator.evaluate(PointBatch.of(base)).value(LOG_LIKELIHOOD, 0);
    Accuracy.require(LOG_LIKELIHOOD.name(), Accuracy.gap(found, EXPECTED));
    // The box in which benchmarks/peers/run times Dynare.
    SplittableRandom random = new SplittableRandom(1);
    points.setColumn(Parameter.THETA, random.doubles(POINTS, 3, 15).toArray(), 0);
    points.setColumn(Parameter.GAMMA, random.doubles(POINTS, 0.5, 0.85).toArray(), 0);
    points.setColumn(Parameter.PSI, random.doubles(POINTS, 1.3, 2.5).toArray(), 0);
    // A point with no solution would skip the filter, and flatter the rate.
    if (!likelihood().isComplete()) {
      throw new IllegalStateException("some points have no likelihood");
    }
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public Results likelihood() {
    evaluator.evaluate(points, results);
    return results;
  }
}
