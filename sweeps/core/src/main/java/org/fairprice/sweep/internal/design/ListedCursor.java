package org.fairprice.sweep.internal.design;

import java.io.IOException;
import java.util.List;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.table.Sharing;

/** A cursor over points with no grid behind them. A row shares values only with the row before. */
public abstract class ListedCursor implements Design.Cursor {
  private final List<ModelParameter> varying;
  private double[][] columns;
  private int rows;
  private byte[] statuses = new byte[0];
  private boolean anyStatus;

  protected ListedCursor(List<ModelParameter> varying) {
    this.varying = varying;
    columns = new double[varying.size()][0];
  }

  /** Fills the first {@code count} cells of each varying parameter's column. */
  protected abstract void load(long firstRow, int count, double[][] columns) throws IOException;

  @Override
  public final void moveTo(long firstRow, int count) throws IOException {
    if (statuses.length < count) {
      columns = new double[varying.size()][count];
    }
    if (statuses.length < count || anyStatus) {
      statuses = new byte[count];
      anyStatus = false;
    }
    rows = count;
    load(firstRow, count, columns);
  }

  /** For {@link #load} to call. */
  protected final void setEarlierStatus(int row, byte status) {
    statuses[row] = status;
    anyStatus |= status != 0;
  }

  @Override
  public final byte earlierStatus(int row) {
    return statuses[row];
  }

  @Override
  public final boolean anyEarlierStatus() {
    return anyStatus;
  }

  @Override
  public final void share(Dependence dependence, Sharing into) {
    boolean chiMayIdle = dependence.chiNeedsInflation();
    double[][] live =
        dependence.parameters().stream()
            .filter(p -> !(chiMayIdle && p == Parameter.CHI))
            .map(this::column)
            .toArray(double[][]::new);
    if (live.length > 0 && neverRepeats(live[0])) {
      into.cycle(rows, 1, 0, rows);
    } else if (chiMayIdle) {
      double[] chi = column(Parameter.CHI);
      double[] inflation = column(Parameter.INFLATION);
      into.mergeRepeats(
          rows, row -> repeats(live, row) && (inflation[row] == 0 || chi[row] == chi[row - 1]));
    } else {
      into.mergeRepeats(rows, row -> repeats(live, row));
    }
  }

  /** The usual case in a sample, which then needs no table of who shares with whom. */
  private boolean neverRepeats(double[] column) {
    int row = 1;
    while (row < rows && column[row] != column[row - 1]) {
      row++;
    }
    return row >= rows;
  }

  private boolean repeats(double[][] live, int row) {
    for (double[] column : live) {
      if (column[row] != column[row - 1]) {
        return false;
      }
    }
    return statuses[row] == statuses[row - 1];
  }

  @Override
  public final void values(
      ModelParameter parameter, Sharing sharing, int firstSlot, int count, double[] into) {
    double[] column = column(parameter);
    if (sharing.slots() == rows) {
      System.arraycopy(column, firstSlot, into, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[i] = column[sharing.firstRow(firstSlot + i)];
    }
  }

  private double[] column(ModelParameter parameter) {
    return columns[varying.indexOf(parameter)];
  }
}
