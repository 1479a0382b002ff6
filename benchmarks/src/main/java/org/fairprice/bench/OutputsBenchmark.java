package org.fairprice.bench;

import java.io.IOException;
import java.util.stream.LongStream;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.ImpulseResponse;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Block;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Points a second on one thread with every named output, on a sample in which no row shares work.
 */
@State(Scope.Thread)
public class OutputsBenchmark {
  private static final int ROWS = 4096;

  private final Plan sweep =
      Sweeps.of(Sweeps.SAMPLE + " --psi 1.1..3 --xi 0.5..0.9 --samples 1048576 --outputs all");
  private final BlockEvaluator evaluator = Sweeps.evaluator(sweep);
  private long firstRow;

  @Setup
  public void check() throws IOException {
    Block block = evaluator.evaluate(0, ROWS);
    Sweeps.check(sweep, block, "passthrough_impact", Sweeps::impact);
    Sweeps.check(sweep, block, "monetary_output_peak", OutputsBenchmark::outputPeak);
  }

  private static double outputPeak(Parameters point) {
    ImpulseResponse output =
        new EquilibriumSolver()
            .solve(Model.FAIRNESS, point)
            .response(Shock.MONETARY, Shock.MONETARY.defaultSize(), Variable.OUTPUT);
    return LongStream.range(0, 100)
        .mapToDouble(output::at)
        .reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public Block all() throws IOException {
    firstRow = (firstRow + ROWS) % sweep.rows();
    return evaluator.evaluate(firstRow, ROWS);
  }
}
