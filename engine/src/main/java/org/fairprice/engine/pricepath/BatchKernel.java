package org.fairprice.engine.pricepath;

import org.fairprice.engine.PointBatch;

/** Solves every point of a batch. A point's result never depends on the other points. */
interface BatchKernel {
  void solve(PointBatch points, PathResults results);
}
