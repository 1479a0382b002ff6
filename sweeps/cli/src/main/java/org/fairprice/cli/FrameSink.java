package org.fairprice.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Sharing;
import org.jspecify.annotations.Nullable;

/** Gathers a table into a {@link Frame}. */
final class FrameSink implements BlockSink {
  /** The share of the heap that a table may take, since the workers need some. */
  private static final double HEAP_SHARE = 0.7;

  /** A column must fit in one buffer. */
  private static final int MAX_ROWS = Integer.MAX_VALUE / Double.BYTES;

  private final List<Column> columns;
  private final LongSupplier expectedRows;
  private final Consumer<Frame> whenDone;
  private final List<List<double[]>> chunks = new ArrayList<>();
  private final List<Map<String, Integer>> labels = new ArrayList<>();
  private long rows;

  FrameSink(List<Column> columns, LongSupplier expectedRows, Consumer<Frame> whenDone) {
    this.columns = columns;
    this.expectedRows = expectedRows;
    this.whenDone = whenDone;
    for (Column column : columns) {
      chunks.add(new ArrayList<>());
      Map<String, Integer> known = new LinkedHashMap<>();
      typed(column).categories().forEach(label -> known.put(label, known.size()));
      labels.add(known);
    }
  }

  /** Parquet holds a category as plain text. */
  private static Column typed(Column column) {
    return column.isText() ? column.withCategories().orElse(column) : column;
  }

  @Override
  public Encoder newEncoder() {
    return new Encoder() {
      private Block block = new Block(0, List.of());

      @Override
      public void encode(Block next) {
        block = next;
      }

      @Override
      public void append(long firstRow) throws IOException {
        add(block);
      }
    };
  }

  private void add(Block block) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    rows += block.rows();
    long needed = Math.max(rows, expectedRows.getAsLong());
    if (needed > MAX_ROWS
        || (double) needed * Double.BYTES * columns.size()
            > HEAP_SHARE * (double) Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a table of %,d rows or more does not fit in memory. Write a sweep with out, and read part of it with columns and where; or give Java a larger heap, as in JAVA_OPTS=-Xmx16g.",
              needed));
    }
    List<Cells> chosen = block.select(columns);
    for (int c = 0; c < columns.size(); c++) {
      chunks.get(c).add(expand(chosen.get(c), labels.get(c), block.rows()));
    }
  }

  private static double[] expand(Cells cells, Map<String, Integer> known, int rows) {
    double[] values = new double[rows];
    Sharing sharing = cells.sharing();
    for (int run = 0; run < sharing.runs(); run++) {
      int slot = sharing.slotOfRun(run);
      double value = cells.isFreeText() ? position(cells.text(slot), known) : cells.numbers()[slot];
      Arrays.fill(values, sharing.start(run), sharing.start(run + 1), value);
    }
    return values;
  }

  private static double position(@Nullable String text, Map<String, Integer> known) {
    return text == null ? Double.NaN : known.computeIfAbsent(text, label -> known.size());
  }

  @Override
  public void finish() {
    List<Frame.Field> fields = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      Frame.Field field = Frame.Field.of(typed(columns.get(c)));
      fields.add(new Frame.Field(field.name(), field.kind(), List.copyOf(labels.get(c).keySet())));
    }
    whenDone.accept(new Frame(List.copyOf(fields), chunks, rows));
  }

  @Override
  public void close() {}
}
