package org.fairprice.engine.evaluation;

import java.util.List;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.internal.economy.Equations;
import org.fairprice.internal.economy.LinearEconomy;
import org.jspecify.annotations.Nullable;

/**
 * The points of a batch whose targets can be met, with the parameters that meet them, and with any
 * that a model file gives to the firm.
 */
final class CalibratedBatch {
  final PointBatch points = new PointBatch(Parameters.defaults(), Workbench.BATCH);
  final Results results;
  private final Calibrator calibrator = new Calibrator();

  /** For each point of the original batch, its place here, or −1. */
  private final int[] places = new int[Workbench.BATCH];

  private final Reason[] whyLeftOut = new Reason[Workbench.BATCH];
  private final @Nullable Equations host;
  private int originals;

  CalibratedBatch(List<Output> outputs, @Nullable LinearEconomy economy) {
    host = economy == null ? null : economy.equations();
    results = new Results(outputs, Workbench.BATCH);
  }

  void load(PointBatch original) {
    originals = original.size();
    points.resize(originals);
    int met = 0;
    for (int i = 0; i < originals; i++) {
      points.set(met, original, i);
      boolean inRange = host == null || host.complete(points, met);
      whyLeftOut[i] = inRange ? Reason.TARGETS_NOT_MET : Reason.NO_STEADY_STATE;
      places[i] = inRange && calibrator.meet(points, met) ? met++ : -1;
    }
    points.resize(met);
    results.begin(met);
  }

  /** Gives each of the original points its results, or the reason that it has none. */
  void scatter(Results into, int first) {
    for (int c = 0; c < results.values.length; c++) {
      for (int i = 0; i < originals; i++) {
        double value = places[i] < 0 ? Double.NaN : results.values[c][places[i]];
        into.values[c][first + i] = value;
        if (Double.isNaN(value)) {
          into.miss(
              c,
              first + i,
              places[i] < 0 ? whyLeftOut[i] : results.reason(results.outputs().get(c), places[i]));
        }
      }
    }
  }
}
