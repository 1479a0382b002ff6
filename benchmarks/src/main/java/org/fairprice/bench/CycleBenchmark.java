package org.fairprice.bench;

import java.io.IOException;
import java.util.stream.Collectors;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Policy;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.BusinessCycle;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.table.Block;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Points a second on one thread with every standard deviation, autocorrelation and share, and the
 * loss.
 */
@State(Scope.Thread)
public class CycleBenchmark {
  private static final int POINTS = 2048;
  private static final String SHOCKS = " --sigma-natural-rate 0.002 --sigma-wage-markup 0.01";

  // From SciPy.
  private static final double SD_UNDER_RULE = 0.004440275066138;
  private static final double LOSS_UNDER_COMMITMENT = 1.366485348205e-06;

  private final BlockEvaluator rule =
      evaluator("--psi 1.1..3 --psi-gap 0..0.5 --rate-smoothing 0..0.9");
  private final BlockEvaluator optimal = evaluator("--policy commitment");

  private static BlockEvaluator evaluator(String policy) {
    String outputs =
        Output.declared().stream()
            .map(Output::name)
            .filter(name -> name.matches("(sd|autocorr|share)_.*|policy_loss"))
            .collect(Collectors.joining(","));
    return Sweeps.evaluator(
        Sweeps.of(
            Sweeps.SAMPLE
                + SHOCKS
                + " --samples "
                + POINTS
                + " "
                + policy
                + " --outputs "
                + outputs));
  }

  @Setup
  public void check() {
    Parameters point = Sweeps.of(SHOCKS.strip()).fixed();
    BusinessCycle cycle = new BusinessCycle(Model.FAIRNESS);
    Accuracy.require(
        "sd_inflation",
        Math.abs(cycle.solve(point).standardDeviation(Variable.INFLATION) / SD_UNDER_RULE - 1));
    Accuracy.require(
        "policy_loss",
        Math.abs(cycle.solve(point.with(Policy.COMMITMENT)).loss() / LOSS_UNDER_COMMITMENT - 1));
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public Block rule() throws IOException {
    return rule.evaluate(0, POINTS);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public Block commitment() throws IOException {
    return optimal.evaluate(0, POINTS);
  }
}
