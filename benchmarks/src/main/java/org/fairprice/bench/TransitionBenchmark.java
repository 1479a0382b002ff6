package org.fairprice.bench;

import java.io.IOException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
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

/** Transitions a second on one thread: mild ones, and liquidity traps. */
@State(Scope.Thread)
public class TransitionBenchmark {
  private static final int POINTS = 6 * 6 * 6;

  // From Dynare 5.3.
  private static final double IMPACT_AT_PAPER = 0.00622924877954523;

  private static final double IMPACT_IN_TRAP = -0.0885032586944451;

  /** The points that Dynare solves among the peers. */
  private final Plan sweep =
      Sweeps.of(
          "--theta 3..15x6 --gamma 0.5..0.85x6 --psi 1.3..2.5x6 --monetary-shock -0.0025 --outputs transition_output_q0,transition_output_q4");

  private final BlockEvaluator evaluator = Sweeps.evaluator(sweep);

  /** Over half of these have no path. */
  private final Plan trap =
      Sweeps.of(
          Sweeps.SAMPLE
              + " --natural-rate-shock -0.03 --rate-floor 0 --outputs transition_output_q0 --samples "
              + POINTS);

  private final BlockEvaluator trapEvaluator = Sweeps.evaluator(trap);

  @Setup
  public void check() {
    checkImpact(sweep.fixed(), IMPACT_AT_PAPER);
    checkImpact(trap.fixed().with(Parameter.NATURAL_RATE_SHOCK, -0.02), IMPACT_IN_TRAP);
  }

  private static void checkImpact(Parameters point, double expected) {
    double impact = new TransitionSolver().solve(point).value(TransitionVariable.OUTPUT, 0);
    Accuracy.require("output on impact", Accuracy.gap(impact, expected));
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public Block transitions() throws IOException {
    return evaluator.evaluate(0, POINTS);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public Block liquidityTrap() throws IOException {
    return trapEvaluator.evaluate(0, POINTS);
  }
}
