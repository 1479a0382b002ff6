package org.fairprice.engine.pricepath;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;

/** Sorts a batch by {@link CostShape.Kind}, and gives each kind to its own solver. */
final class ByKind implements BatchKernel {
  /** The most points that those solvers get at a time. */
  static final int BATCH = 2048;

  private static final CostShape.Kind[] KINDS = CostShape.Kind.values();

  private final Map<CostShape.Kind, BatchKernel> solvers = new EnumMap<>(CostShape.Kind.class);
  private final PointBatch chosen = new PointBatch(Parameters.defaults(), BATCH);
  private final int[] places = new int[BATCH];
  private PathResults found = new PathResults(0);

  ByKind(BatchKernel permanent, BatchKernel foreseen) {
    solvers.put(CostShape.Kind.PERMANENT, permanent);
    solvers.put(CostShape.Kind.FORESEEN, foreseen);
    solvers.put(CostShape.Kind.SURPRISES, new Surprises(permanent));
  }

  @Override
  public void solve(PointBatch points, PathResults results) {
    int room = Math.min(BATCH, results.capacity());
    if (found.capacity() < room || !Arrays.equals(found.quarters, results.quarters)) {
      found = new PathResults(room, results.quarters);
    }
    for (CostShape.Kind kind : KINDS) {
      int count = 0;
      for (int i = 0; i < points.size(); i++) {
        if (CostShape.Kind.of(points, i) == kind) {
          chosen.set(count, points, i);
          places[count++] = i;
        }
        if (count == BATCH || (count > 0 && i == points.size() - 1)) {
          solveChosen(kind, count, results);
          count = 0;
        }
      }
    }
  }

  private void solveChosen(CostShape.Kind kind, int count, PathResults results) {
    chosen.resize(count);
    Objects.requireNonNull(solvers.get(kind)).solve(chosen, found);
    for (int j = 0; j < count; j++) {
      for (int k = 0; k < results.quarters.length; k++) {
        results.passthrough[k][places[j]] = found.passthrough[k][j];
      }
      results.finish(places[j], found.reason(j), found.iterations(j), results.quarters.length);
    }
  }
}
