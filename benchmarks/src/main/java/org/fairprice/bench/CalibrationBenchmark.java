package org.fairprice.bench;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Status;
import org.fairprice.engine.calibration.Calibration;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.table.Block;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Calibrations a second on one thread, over ordinary targets and over ones that cannot be met. */
@State(Scope.Thread)
public class CalibrationBenchmark {
  private static final int POINTS = 10 * 10 * 10;

  /** From SciPy, to the digits that are known. */
  private static final double THETA_AT_PAPER = 9.04820;

  private final BlockEvaluator ordinary = over("1.2..1.8x10", "0.3..0.5x10", "0.6..0.8x10");

  /** Too fast a rise for such low markups, which only a search can tell. */
  private final BlockEvaluator unmet = over("1.05..1.1x10", "0.1..0.2x10", "0.9..0.99x10");

  private static BlockEvaluator over(String markups, String impacts, String laters) {
    return Sweeps.evaluator(
        Sweeps.of(
            "--target-markup %s --target-impact %s --target-two-year %s --outputs short_run_slope"
                .formatted(markups, impacts, laters)));
  }

  @Setup
  public void check() throws IOException {
    double theta =
        Calibration.fit(Targets.PAPER, Parameters.defaults()).parameters().get(Parameter.THETA);
    Accuracy.require("theta", Accuracy.gap(Math.rint(1e5 * theta) / 1e5, THETA_AT_PAPER));
    requireAll(ordinary(), Status.OK);
    requireAll(unmet(), Status.TARGETS_NOT_MET);
  }

  private static void requireAll(Block block, Status status) {
    Map<String, Long> counts = new HashMap<>();
    block.countStatuses(counts);
    Accuracy.require(
        "the rows that are " + status.label(),
        Accuracy.gap((double) counts.getOrDefault(status.label(), 0L), POINTS));
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public Block ordinary() throws IOException {
    return ordinary.evaluate(0, POINTS);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public Block unmet() throws IOException {
    return unmet.evaluate(0, POINTS);
  }
}
