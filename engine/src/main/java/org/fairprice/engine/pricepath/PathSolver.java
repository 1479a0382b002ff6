package org.fairprice.engine.pricepath;

import org.fairprice.engine.Parameter;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * Solves price paths in bulk, with passthrough accurate to 1e-9 absolute. Work at each point is
 * bounded, storage is reused, and a point's result does not depend on its neighbours in the batch.
 * Not thread-safe: give each thread its own solver.
 */
public final class PathSolver {
  /** Workspace for the static methods, so that they too allocate nothing. */
  private static final ThreadLocal<PricingEquation> EQUATIONS =
      ThreadLocal.withInitial(PricingEquation::new);

  private final Kernel kernel;
  private final BatchKernel permanent;

  /** Made when a cost first changes after quarter 0. */
  private @Nullable BatchKernel anyCost;

  /**
   * A solver on the chosen kernel.
   *
   * @throws IllegalArgumentException if that kernel cannot run on this JVM
   */
  public PathSolver(Kernel choice) {
    kernel = choice.resolve();

    permanent =
        kernel == Kernel.VECTOR
            ? Kernels.loadVector(BatchKernel.class, "VectorKernel")
            : new ScalarKernel();
  }

  /** The kernel in use: vector or scalar. */
  public Kernel kernel() {
    return kernel;
  }

  /** Fills {@code results} with the status and prices of every point. */
  public void solve(PointBatch points, PathResults results) {
    if (points.size() > results.capacity()) {
      throw new IllegalArgumentException(
          points.size() + " points do not fit in results for " + results.capacity());
    }
    points.copyColumn(Parameter.COST_SHOCK, 0, results.shocks, 0, points.size());
    if (allPermanent(points)) {
      permanent.solve(points, results);
      return;
    }
    if (anyCost == null) {
      anyCost =
          new ByKind(
              permanent,
              kernel == Kernel.VECTOR
                  ? Kernels.loadVector(BatchKernel.class, "VectorForesight")
                  : permanent);
    }
    anyCost.solve(points, results);
    for (int i = 0; i < points.size(); i++) {
      results.shocks[i] = points.costs(i) == null ? results.shocks[i] : Double.NaN;
    }
  }

  private static boolean allPermanent(PointBatch points) {
    for (int i = 0; i < points.size(); i++) {
      if (CostShape.Kind.of(points, i) != CostShape.Kind.PERMANENT) {
        return false;
      }
    }
    return true;
  }

  /** λs, the share of the price gap left after each quarter near the steady state; NaN if none. */
  public static double persistence(PointBatch points, int point) {
    PricingEquation equation = EQUATIONS.get();
    return equation.load(points, point) == Reason.NONE ? equation.stableRoot : Double.NaN;
  }

  /** Why a point has no path even after the smallest shock, and so no {@link #persistence}. */
  public static Reason whyNoPersistence(PointBatch points, int point) {
    return EQUATIONS.get().load(points, point);
  }
}
