package org.fairprice.bench;

import java.util.function.ToDoubleFunction;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.steadystate.SteadyState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Points a second for the markup, λ1, λ2 and both slopes, at 2% inflation. */
@State(Scope.Thread)
public class ClosedFormBenchmark {
  private final Workload.Batches batches = Workload.INFLATION.batches();

  @Setup
  public void check() {
    require("markup", SteadyState::markup);
    require("lambda1", SteadyState::lambda1);
    require("lambda2", SteadyState::lambda2);
    require("short_run_slope", SteadyState::shortRunSlope);
    require("long_run_slope", SteadyState::longRunSlope);
  }

  private static void require(String name, ToDoubleFunction<SteadyState> formula) {
    Accuracy.require(
        name, Accuracy.error(name, point -> formula.applyAsDouble(SteadyState.of(point))));
  }

  @Benchmark
  @OperationsPerInvocation(Workload.BATCH)
  public double steadyState() {
    PointBatch points = batches.next();
    double sum = 0;
    for (int i = 0; i < points.size(); i++) {
      SteadyState steady = SteadyState.of(points, i);
      sum +=
          steady.markup()
              + steady.lambda1()
              + steady.lambda2()
              + steady.shortRunSlope()
              + steady.longRunSlope();
    }
    return sum;
  }
}
