package org.fairprice.sweep.internal.run;

import java.util.Locale;
import org.fairprice.sweep.internal.parquet.TableWriter;
import org.fairprice.sweep.internal.spec.Plan;

/**
 * How much of a sweep goes into one block, which in Parquet is one row group. A block ends early
 * where kept text is long, so that a long cell costs only its own neighbours.
 *
 * @param rows the most rows
 * @param keptBytes about the most kept text
 * @param workerBytes the memory that a block takes, together with its encoded form
 */
public record BlockSize(int rows, long keptBytes, double workerBytes) {
  private static final int USUAL_ROWS = 1 << 17;

  /** A block's rows times its width in doubles, as a rule at most. */
  private static final int USUAL_CELLS = 1 << 21;

  /**
   * The work in a block, so that a small sweep of slow outputs uses every core and shows progress.
   */
  private static final double SECONDS = 0.5;

  private static final long USUAL_KEPT_BYTES = 4 << 20;
  private static final double BYTES_PER_CELL = 20;
  private static final double COPIES_OF_TEXT = 8;

  /** Beyond this a column of a block would not fit in one page. */
  private static final int MAX_ROWS = 1 << 26;

  /** Text is far bulkier than Parquet, so it goes in smaller blocks. */
  public static BlockSize forText(Plan sweep) {
    return of(sweep, Math.max(16, usualRows(sweep) / 8), USUAL_KEPT_BYTES / 8, 6);
  }

  /**
   * Blocks of the usual size, or larger ones if a file would otherwise have too many row groups.
   *
   * @param fileRows the most rows in one file
   */
  public static BlockSize forParquet(Plan sweep, long fileRows) {
    long text = sweep.design().keptBytes();
    // Where text can end a block too, it may use up two thirds of the row groups.
    long groups = text == 0 ? TableWriter.MAX_ROW_GROUPS : TableWriter.MAX_ROW_GROUPS / 3 - 1;
    long needed = (Math.min(fileRows, sweep.rows()) + groups - 1) / groups;
    long usual = usualRows(sweep);
    BlockSize size =
        of(
            sweep,
            (int) Math.min(MAX_ROWS, Math.max(usual, needed)),
            Math.max(USUAL_KEPT_BYTES, text / groups + 1),
            1);
    if (needed > usual
        && (needed > MAX_ROWS || size.workerBytes > Runtime.getRuntime().maxMemory())) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%,d rows are too many for one Parquet file, which may have %,d row groups, each held in memory. Write a folder (--out with no extension) with --part-rows %d or less.",
              fileRows,
              TableWriter.MAX_ROW_GROUPS,
              usual * groups));
    }
    return size;
  }

  private static BlockSize of(Plan sweep, int rows, long keptBytes, double bulk) {
    double text = COPIES_OF_TEXT * (double) Math.min(keptBytes, sweep.design().keptBytes());
    return new BlockSize(
        rows,
        keptBytes,
        bulk * BYTES_PER_CELL * width(sweep) * (double) sweep.inWholePoints(rows) + text);
  }

  /** Smaller for slow outputs, and in a heap that has no room for one block of the usual size. */
  private static int usualRows(Plan sweep) {
    long cells =
        Math.min(
            USUAL_CELLS, (long) ((double) Runtime.getRuntime().maxMemory() / (3 * BYTES_PER_CELL)));
    long most = Math.min(USUAL_ROWS, sweep.rowsWithin(SECONDS));
    // Even a few slow cases are shared among the threads.
    most = sweep.experiment().isPresent() ? Math.min(most, sweep.rows() / 16) : most;
    return (int) Math.max(16, Math.min(most, Long.highestOneBit(cells / width(sweep))));
  }

  private static int width(Plan sweep) {
    return sweep.columns().size() + 3 + 8 * sweep.design().kept().size();
  }

  /**
   * The block that starts at a row, and goes no further than {@code end}. Both lie between points.
   */
  Span block(Plan sweep, long first, long end) {
    int each = sweep.rowsPerPoint();
    int points = (int) (sweep.inWholePoints(Math.min(rows, end - first)) / each);
    return new Span(
        first, each * sweep.design().rowsWithin(keptBytes / each, first / each, points));
  }
}
