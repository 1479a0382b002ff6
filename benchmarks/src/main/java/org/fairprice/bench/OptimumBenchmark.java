package org.fairprice.bench;

import java.io.IOException;
import java.util.List;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Block;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Global searches a second on one thread, over a fixed sample of the standard grid's box. */
@State(Scope.Thread)
public class OptimumBenchmark {
  private static final int POINTS = 64;

  /** From a separate program in C, refined until two grids agreed to 1e-5. */
  private static final double GAIN_AT_PAPER = 0.095886975;

  private final Plan sweep = Sweeps.of(Sweeps.SAMPLE + " --outputs cycle_gain --samples " + POINTS);
  private final BlockEvaluator evaluator = Sweeps.evaluator(sweep);

  @Setup
  public void check() {
    Output gain = Output.named("cycle_gain");
    double found =
        new Evaluator(List.of(gain), Kernel.SCALAR)
            .evaluate(PointBatch.of(Parameters.defaults()))
            .value(gain, 0);
    if (!(Math.abs(found - GAIN_AT_PAPER) < 1e-4)) {
      throw new IllegalStateException("cycle_gain is " + found + ", not " + GAIN_AT_PAPER);
    }
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public Block cycleGain() throws IOException {
    return evaluator.evaluate(0, POINTS);
  }
}
