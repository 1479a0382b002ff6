package org.fairprice.sweep.internal.table;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Which rows of a block share one value. Each distinct value has a <em>slot</em>. Rows come in
 * <em>runs</em>, and each run has one slot. Runs are of equal length, but for the first and last,
 * unless they were found by merging repeats. A value is computed, formatted and stored once for
 * each slot.
 */
public final class Sharing {
  private static final int[] NONE = new int[0];

  /** In place of a run length, where {@link #starts} lists the runs. */
  private static final long UNEVEN = 0;

  private int rows;
  private long runLength = 1;
  private long skipped;
  private int runs;
  private int slots;

  /** Run r has slot r mod {@code slots}, unless the two tables below are in use. */
  private boolean tabulated;

  private Object pattern = new Object();

  private int[] slotOfRun = NONE;
  private int[] runOfSlot = NONE;
  private int[] starts = NONE;

  /** The uneven run that was last looked up. Only a hint, so threads may race for it. */
  private int recent;

  /** Every row has a value of its own. */
  public static Sharing none(int rows) {
    return new Sharing().cycle(rows, 1, 0, rows);
  }

  /**
   * Runs take new slots in turn, and start again after {@code period} of them.
   *
   * @param skipped how many rows of the first run lie before the block
   */
  public Sharing cycle(int rows, long runLength, long skipped, long period) {
    this.rows = rows;
    this.runLength = runLength;
    this.skipped = skipped;
    runs = (int) ((skipped + rows + runLength - 1) / runLength);
    slots = (int) Math.min(runs, period);
    tabulated = false;
    pattern = List.of((long) rows, runLength, skipped, (long) slots);
    return this;
  }

  /** Starts with no slots; each run must then be given one, in order. */
  public Sharing tabulate(int rows, long runLength, long skipped) {
    cycle(rows, runLength, skipped, 0);
    tabulated = true;
    pattern = new Object();
    if (slotOfRun.length < runs) {
      slotOfRun = new int[runs + 1];
      runOfSlot = new int[runs + 1];
    }
    return this;
  }

  /** Gives a run a new slot, and returns that slot. */
  public int assignNew(int run) {
    runOfSlot[slots] = run;
    slotOfRun[run] = slots;
    return slots++;
  }

  public void assign(int run, int slot) {
    slotOfRun[run] = slot;
  }

  /** Each row shares the slot of the row before it if the test says that it repeats that row. */
  public Sharing mergeRepeats(int rows, IntPredicate repeatsPrevious) {
    int[] found = roomForStarts(rows);
    int count = Math.min(1, rows);
    for (int row = 1; row < rows; row++) {
      found[count] = row;
      count += repeatsPrevious.test(row) ? 0 : 1;
    }
    return uneven(rows, count);
  }

  /** The same for a column of numbers, without a call for each row. */
  Sharing mergeRepeats(int rows, double[] numbers) {
    int[] found = roomForStarts(rows);
    int count = Math.min(1, rows);
    for (int row = 1; row < rows; row++) {
      if (numbers[row] != numbers[row - 1]) {
        found[count++] = row;
      }
    }
    return uneven(rows, count);
  }

  private int[] roomForStarts(int rows) {
    starts = starts.length <= rows ? new int[rows + 2] : starts;
    starts[0] = 0;
    return starts;
  }

  private Sharing uneven(int rows, int count) {
    cycle(rows, 1, 0, count);
    runLength = count == rows ? 1 : UNEVEN;
    runs = count;
    pattern = count == rows ? pattern : new Object();
    starts[count] = rows;
    recent = 0;
    return this;
  }

  /** The first row of each run, once repeats have been merged. */
  int[] starts() {
    return starts;
  }

  Sharing copy() {
    if (slots == rows) {
      return none(rows);
    }
    Sharing copy = new Sharing();
    if (runLength == UNEVEN) {
      copy.starts = Arrays.copyOf(starts, runs + 1);
      return copy.uneven(rows, runs);
    }
    copy.cycle(rows, runLength, skipped, slots);
    copy.tabulated = tabulated;
    copy.pattern = pattern;
    copy.slotOfRun = tabulated ? Arrays.copyOf(slotOfRun, runs) : NONE;
    copy.runOfSlot = tabulated ? Arrays.copyOf(runOfSlot, slots) : NONE;
    return copy;
  }

  /** Writes each row's value, from values by slot, starting at a position. */
  public void spread(double[] bySlot, DoubleBuffer into, int first) {
    if (slots == rows) {
      into.put(first, bySlot, 0, rows);
      return;
    }
    // The slot is counted round, since a division for each run would cost more than the copying.
    for (int run = 0, slot = 0, row = 0; run < runs; run++) {
      double value = bySlot[tabulated ? slotOfRun[run] : slot];
      slot = slot + 1 == slots ? 0 : slot + 1;
      for (int end = start(run + 1); row < end; row++) {
        into.put(first + row, value);
      }
    }
  }

  /** Equal for two layouts, of any blocks, only if they give every row the same slot. */
  public Object pattern() {
    return pattern;
  }

  public int rows() {
    return rows;
  }

  public int runs() {
    return runs;
  }

  public int slots() {
    return slots;
  }

  /** The first row of a run; for the run after the last, the number of rows. */
  public int start(int run) {
    if (runLength == UNEVEN) {
      return starts[run];
    }
    return runLength == 1 ? run : (int) Math.max(0, Math.min(rows, run * runLength - skipped));
  }

  public int slotOfRun(int run) {
    if (tabulated) {
      return slotOfRun[run];
    }
    return run < slots ? run : run % slots;
  }

  public int slotOfRow(int row) {
    if (runLength == UNEVEN) {
      return unevenRunOf(row);
    }
    return slotOfRun(runLength == 1 ? row : (int) ((row + skipped) / runLength));
  }

  /** Rows are mostly read in order, and then need no search. */
  private int unevenRunOf(int row) {
    int run = recent;
    run += row == starts[run + 1] ? 1 : 0;
    if (row < starts[run] || row >= starts[run + 1]) {
      int found = Arrays.binarySearch(starts, 0, runs, row);
      run = found >= 0 ? found : -found - 2;
    }
    recent = run;
    return run;
  }

  /** The first row that has a slot. Later slots have later first rows. */
  public int firstRow(int slot) {
    return start(tabulated ? runOfSlot[slot] : slot);
  }
}
