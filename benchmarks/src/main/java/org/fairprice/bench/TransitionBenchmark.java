package org.fairprice.bench;

import java.io.IOException;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.newkeynesian.TransitionVariable;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Block;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Transitions a second on one thread, on the points that Dynare solves among the peers. */
@State(Scope.Thread)
public class TransitionBenchmark {
  private static final int POINTS = 6 * 6 * 6;

  /** From Dynare 5.3. */
  private static final double IMPACT_AT_PAPER = 0.00622924877954523;

  private final Plan sweep =
      Sweeps.of(
          "--theta 3..15x6 --gamma 0.5..0.85x6 --psi 1.3..2.5x6 --monetary-shock -0.0025 --outputs transition_output_q0,transition_output_q4");
  private final BlockEvaluator evaluator = Sweeps.evaluator(sweep);

  @Setup
  public void check() {
    double impact = new TransitionSolver().solve(sweep.fixed()).value(TransitionVariable.OUTPUT, 0);
    Accuracy.require("output on impact", Accuracy.gap(impact, IMPACT_AT_PAPER));
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public Block transitions() throws IOException {
    return evaluator.evaluate(0, POINTS);
  }
}
