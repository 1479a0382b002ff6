package org.fairprice.sweep.internal.design;

import java.nio.DoubleBuffer;
import java.util.List;
import org.fairprice.engine.ModelParameter;

/**
 * Points in a caller's memory, which are read where they lie. The caller has its kept columns too,
 * so they stay empty here.
 *
 * @param columns for each varying parameter, a value for each point
 */
public record HeldPoints(
    List<ModelParameter> varying, List<DoubleBuffer> columns, List<String> kept, long rows)
    implements Design {

  /** The first value that its parameter may not take, or else −1. */
  public static int firstRefused(ModelParameter parameter, DoubleBuffer column) {
    // A value strictly between the ends of a numeric range needs no closer look.
    double low = parameter.isWhole() ? Double.NaN : parameter.range().low();
    double high = parameter.range().high();
    for (int row = 0; row < column.capacity(); row++) {
      double value = column.get(row);
      if (value > low && value < high) {
        continue;
      }
      // To the engine a target of NaN is no target, which here would hide a gap in the data.
      if (!parameter.allows(value) || (Double.isNaN(value) && parameter.isTarget())) {
        return row;
      }
    }
    return -1;
  }

  @Override
  public Cursor cursor() {
    return new ListedCursor(varying) {
      @Override
      protected void load(long firstRow, int count, double[][] into) {
        for (int p = 0; p < into.length; p++) {
          columns.get(p).get((int) firstRow, into[p], 0, count);
        }
      }
    };
  }
}
