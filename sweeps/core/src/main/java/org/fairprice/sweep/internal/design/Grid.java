package org.fairprice.sweep.internal.design;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.table.Sharing;

/** Every combination of the axes' values, with the first parameter changing slowest. */
public final class Grid implements Design {
  /** A sweep's order. Rows that share a calibration are adjacent, so it is found only once. */
  public static final Comparator<ModelParameter> TARGETS_FIRST =
      Comparator.comparing((ModelParameter p) -> !p.isTarget()).thenComparing(ModelParameter.ORDER);

  private final List<ModelParameter> varying;
  private final Axis[] axes;

  /** The rows between one value of an axis and the next. */
  private final long[] strides;

  private final long rows;

  /** A grid over the axes that have more than one value, in this order. */
  public Grid(Map<ModelParameter, Axis> all, Comparator<ModelParameter> order) {
    varying =
        all.entrySet().stream()
            .filter(e -> e.getValue().size() > 1)
            .map(Map.Entry::getKey)
            .sorted(order)
            .toList();
    axes = varying.stream().map(all::get).toArray(Axis[]::new);
    rows =
        Design.requireRows(
            Arrays.stream(axes)
                .map(axis -> BigInteger.valueOf(axis.size()))
                .reduce(BigInteger.ONE, BigInteger::multiply));
    strides = new long[axes.length];
    long stride = 1;
    for (int a = axes.length - 1; a >= 0; a--) {
      strides[a] = stride;
      stride *= axes[a].size();
    }
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public List<ModelParameter> varying() {
    return varying;
  }

  @Override
  public long distinct(Dependence dependence) {
    long count = 1;
    for (ModelParameter parameter : dependence.parameters()) {
      count *= axis(parameter).size();
    }
    if (dependence.chiNeedsInflation()) {
      Axis inflation = axis(Parameter.INFLATION);
      long chis = axis(Parameter.CHI).size();
      if (inflation.value(inflation.nearest(0)) == 0) {
        // At zero inflation, all values of χ share one result.
        count -= count / inflation.size() / chis * (chis - 1);
      }
    }
    return count;
  }

  private Axis axis(ModelParameter parameter) {
    return axes[varying.indexOf(parameter)];
  }

  @Override
  public Cursor cursor() {
    return new GridCursor();
  }

  private final class GridCursor implements Cursor {
    private long firstRow;
    private int count;

    /** An open-addressing table from a point's key to its slot; −1 marks a free cell. */
    private long[] keys = new long[0];

    private int[] slots = new int[0];

    @Override
    public void moveTo(long first, int rowCount) {
      firstRow = first;
      count = rowCount;
    }

    @Override
    public void share(Dependence dependence, Sharing into) {
      int[] live = dependence.parameters().stream().mapToInt(varying::indexOf).sorted().toArray();
      long runLength = live.length == 0 ? rows : strides[live[live.length - 1]];
      boolean adjacent = live.length == 0 || live[live.length - 1] - live[0] == live.length - 1;
      long offset = firstRow % runLength;
      if (adjacent && !dependence.chiNeedsInflation()) {
        into.cycle(count, runLength, offset, distinct(dependence));
      } else {
        matchRuns(live, dependence.chiNeedsInflation(), into.tabulate(count, runLength, offset));
      }
    }

    /** Keys each run by the row that it would be with every irrelevant axis at its first value. */
    private void matchRuns(int[] live, boolean chiNeedsInflation, Sharing into) {
      int capacity = Integer.highestOneBit(into.runs()) * 4;
      if (keys.length < capacity) {
        keys = new long[capacity];
        slots = new int[capacity];
      }
      Arrays.fill(keys, 0, capacity, -1);
      int chi = varying.indexOf(Parameter.CHI);
      int inflation = varying.indexOf(Parameter.INFLATION);
      for (int run = 0; run < into.runs(); run++) {
        long row = firstRow + into.start(run);
        boolean chiIsIdle =
            chiNeedsInflation && axes[inflation].value(position(inflation, row)) == 0;
        long key = 0;
        for (int a : live) {
          key += a == chi && chiIsIdle ? 0 : position(a, row) * strides[a];
        }
        int cell = (int) Seeds.mix(key) & (capacity - 1);
        while (keys[cell] >= 0 && keys[cell] != key) {
          cell = (cell + 1) & (capacity - 1);
        }
        if (keys[cell] == key) {
          into.assign(run, slots[cell]);
        } else {
          keys[cell] = key;
          slots[cell] = into.assignNew(run);
        }
      }
    }

    private long position(int axis, long row) {
      return row / strides[axis] % axes[axis].size();
    }

    @Override
    public void values(
        ModelParameter parameter, Sharing sharing, int firstSlot, int slotCount, double[] into) {
      int a = varying.indexOf(parameter);
      Axis axis = axes[a];
      long stride = strides[a];
      if (sharing.slots() == sharing.rows()) {
        valuesOfRows(a, firstRow + firstSlot, slotCount, into);
        return;
      }
      // Rows ascend, so the position mostly steps by one, and needs no division.
      long position = 0;
      long nextChange = -stride;
      for (int i = 0; i < slotCount; i++) {
        long row = firstRow + sharing.firstRow(firstSlot + i);
        if (row >= nextChange + stride) {
          position = position(a, row);
          nextChange = (row / stride + 1) * stride;
        } else if (row >= nextChange) {
          position = position + 1 == axis.size() ? 0 : position + 1;
          nextChange += stride;
        }
        into[i] = axis.value(position);
      }
    }

    /** An axis in consecutive rows, where it comes in runs and repeats itself. */
    private void valuesOfRows(int a, long from, int rowCount, double[] into) {
      Axis axis = axes[a];
      int period = (int) Math.min(rowCount, strides[a] * axis.size());
      long position = position(a, from);
      long end = strides[a] - from % strides[a];
      for (int i = 0; i < period; end += strides[a]) {
        double value = axis.value(position);
        for (int last = (int) Math.min(period, end); i < last; i++) {
          into[i] = value;
        }
        position = position + 1 == axis.size() ? 0 : position + 1;
      }
      for (int done = period; done < rowCount; done *= 2) {
        System.arraycopy(into, 0, into, done, Math.min(done, rowCount - done));
      }
    }
  }
}
