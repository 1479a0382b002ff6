package org.fairprice.cli.internal.terminal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Printer;
import org.fairprice.sweep.internal.table.TextStyle;

/** A small table, built a row at a time. A cell is a number, a string, or NaN for none. */
public final class Table {
  private static final int BLOCK_ROWS = 4096;

  private final List<Column> columns = new ArrayList<>();
  private final List<List<?>> rows = new ArrayList<>();

  public Table columns(List<Column> more) {
    columns.addAll(more);
    return this;
  }

  public Table numbers(String... names) {
    return columns(
        Arrays.stream(names)
            .map(name -> Column.number(name, name.equals("quarter") ? Column.QUARTERS : ""))
            .toList());
  }

  /** Columns of whole numbers. */
  public Table counts(String... names) {
    return columns(Arrays.stream(names).map(name -> Column.number(name, Column.QUARTERS)).toList());
  }

  public Table column(Column column) {
    return columns(List.of(column));
  }

  public Table texts(String... names) {
    return columns(Arrays.stream(names).map(Column::words).toList());
  }

  public void requireDistinctColumns() {
    Column.requireDistinct(columns);
  }

  public void add(Object... cells) {
    addRow(List.of(cells));
  }

  public void addRow(List<?> cells) {
    rows.add(cells);
  }

  public void print(TextStyle style, Printer printer) throws IOException {
    print(style, printer, rows.iterator());
  }

  /** Prints these rows in place of its own, holding only a few at a time. */
  public void print(TextStyle style, Printer printer, Iterator<? extends List<?>> others)
      throws IOException {
    BlockSink sink = printer.open(style, columns);
    BlockSink.Encoder encoder = sink.newEncoder();
    for (long first = 0; others.hasNext(); first += BLOCK_ROWS) {
      List<List<?>> some = new ArrayList<>();
      while (others.hasNext() && some.size() < BLOCK_ROWS) {
        some.add(others.next());
      }
      encoder.encode(Block.of(columns, some));
      encoder.append(first);
    }
    sink.finish();
  }
}
