package org.fairprice.engine.pricepath;

import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** Points of one horizon and one demand curve, side by side in a vector. */
final class VectorGroup extends EquationColumns {
  int horizon;
  boolean derived;

  /** Whether cost changes after quarter 0. */
  boolean foreseen;

  // By lane, where the costs are loaded: see CostShape.
  final double[] decay = new double[LANES];
  final int[] settled = new int[LANES];

  /** Each lane's place in its batch. */
  final int[] point = new int[LANES];

  VectorGroup() {
    super(LANES);
  }

  /** Takes the horizon and the demand curve of one of the {@link HorizonQueues}. */
  void serve(int queue) {
    horizon = HorizonQueues.horizon(queue);
    derived = HorizonQueues.isDerived(queue);
  }

  /** Fetches the coefficients of every lane's point. */
  void gather(EquationColumns batch) {
    int apart = 0;
    for (int lane = 1; lane < LANES; lane++) {
      apart |= point[lane] - point[0] - lane;
    }
    if (apart == 0) {
      // Neighbours on a grid mostly need the same horizon, and then one load serves all lanes.
      for (int c = 0; c < columns.length; c++) {
        DoubleVector.fromArray(SPECIES, batch.columns[c], point[0]).intoArray(columns[c], 0);
      }
      return;
    }
    for (int c = 0; c < columns.length; c++) {
      double[] from = batch.columns[c];
      double[] to = columns[c];
      for (int lane = 0; lane < LANES; lane++) {
        to[lane] = from[point[lane]];
      }
    }
  }

  /** Puts another point in one lane. */
  void replace(int lane, EquationColumns batch, int index) {
    point[lane] = index;
    for (int c = 0; c < columns.length; c++) {
      columns[c][lane] = batch.columns[c][index];
    }
  }
}
