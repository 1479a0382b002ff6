package org.fairprice.sweep.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * A table in memory: the blocks that a run sent to it as a sink, or rows that were added one by
 * one.
 */
public final class Table implements BlockSink {
  private final List<Column> columns = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final List<List<?>> added = new ArrayList<>();
  private LongConsumer whenGrown = rows -> {};
  private Runnable whenFinished = () -> {};

  public Table columns(List<Column> more) {
    columns.addAll(more);
    return this;
  }

  /** Adds results that their names explain. */
  public Table columns(Column.Type type, String... names) {
    return columns(Arrays.stream(names).map(name -> Column.of(name, type)).toList());
  }

  public Table numbers(String... names) {
    return columns(Column.Type.NUMBER, names);
  }

  public Table counts(String... names) {
    return columns(Column.Type.COUNT, names);
  }

  public Table texts(String... names) {
    return columns(Column.Type.TEXT, names);
  }

  public List<Column> columns() {
    return columns;
  }

  /** A cell is a number, a string, or NaN for none. */
  public void add(Object... cells) {
    addRow(List.of(cells));
  }

  public void addRow(List<?> cells) {
    added.add(cells);
  }

  /** Takes a block that nobody will change. */
  public Table append(Block block) {
    blocks.add(block);
    return this;
  }

  public List<Block> blocks() {
    if (!added.isEmpty()) {
      blocks.add(Block.of(columns, added));
      added.clear();
    }
    return blocks;
  }

  public long rows() {
    return blocks().stream().mapToLong(Block::rows).sum();
  }

  /** Sends every row to a sink, which may have only some of the columns. */
  public void writeTo(BlockSink sink) throws IOException {
    Encoder encoder = sink.newEncoder();
    long first = 0;
    for (Block block : blocks()) {
      encoder.encode(block, first);
      encoder.append(first);
      first += block.rows();
    }
    sink.finish();
  }

  public void print(TextStyle style, Printer printer) throws IOException {
    writeTo(printer.open(style, columns));
  }

  /** As a sink, it tells of its rows after each block, and of its end. */
  public Table watched(LongConsumer grown, Runnable finished) {
    whenGrown = grown;
    whenFinished = finished;
    return this;
  }

  @Override
  public Encoder newEncoder() {
    return new Encoder() {
      private Block copy = new Block(0, List.of());

      @Override
      public void encode(Block block, long firstRow) {
        copy = new Block(block.rows(), block.select(columns).stream().map(Cells::copy).toList());
      }

      @Override
      public void append(long firstRow) {
        blocks.add(copy);
        whenGrown.accept(firstRow + copy.rows());
      }
    };
  }

  @Override
  public void finish() {
    whenFinished.run();
  }
}
