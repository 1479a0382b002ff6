package org.fairprice.bench;

import java.util.Objects;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PathResults;
import org.fairprice.engine.pricepath.PathSolver;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Distinct price paths a second, on one thread. */
@State(Scope.Thread)
public class PathBenchmark {
  @Param({"VECTOR", "SCALAR"})
  public Kernel kernel = Kernel.VECTOR;

  @Param public Workload workload = Workload.STANDARD;

  private final PathResults results = new PathResults(Workload.BATCH, 0, 8);
  private @Nullable PathSolver solver;
  private Workload.@Nullable Batches batches;

  @Setup
  public void check() {
    solver = new PathSolver(kernel);
    batches = workload.batches();
    Accuracy.require("passthrough", Accuracy.passthroughError(kernel));
    Accuracy.require("the gap between the kernels", Accuracy.parity(batches).gap());
  }

  @Benchmark
  @OperationsPerInvocation(Workload.BATCH)
  public double solve() {
    Objects.requireNonNull(solver).solve(Objects.requireNonNull(batches).next(), results);
    return results.passthrough(0, 0);
  }
}
