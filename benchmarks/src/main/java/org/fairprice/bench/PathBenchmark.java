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
@OperationsPerInvocation(Workload.BATCH)
public class PathBenchmark {
  /** A solver and its points. */
  public abstract static class Rig {
    private final PathResults results = new PathResults(Workload.BATCH, 0, 8);
    private final Kernel kernel;
    private final PathSolver solver;
    private Workload.@Nullable Batches batches;

    Rig(Kernel kernel) {
      this.kernel = kernel;
      solver = new PathSolver(kernel);
    }

    void prepare(Workload workload) {
      batches = workload.batches();
      Accuracy.require("passthrough", Accuracy.passthroughError(kernel));
      Accuracy.require("the gap between the kernels", Accuracy.parity(batches).gap());
    }

    double solve() {
      solver.solve(Objects.requireNonNull(batches).next(), results);
      return results.passthrough(0, 0);
    }
  }

  /** The vector kernel, on every workload. */
  @State(Scope.Thread)
  public static class VectorRig extends Rig {
    @Param public Workload workload = Workload.STANDARD;

    public VectorRig() {
      super(Kernel.VECTOR);
    }

    @Setup
    public void check() {
      prepare(workload);
    }
  }

  /** The scalar kernel, on the standard grid. */
  @State(Scope.Thread)
  public static class ScalarRig extends Rig {
    public ScalarRig() {
      super(Kernel.SCALAR);
    }

    @Setup
    public void check() {
      prepare(Workload.STANDARD);
    }
  }

  @Benchmark
  public double vector(VectorRig rig) {
    return rig.solve();
  }

  @Benchmark
  public double scalar(ScalarRig rig) {
    return rig.solve();
  }
}
