package org.fairprice.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextSink;

/** A small table, built a row at a time. A cell is a number, a string, or NaN for none. */
final class Table {
  private final List<Column> columns = new ArrayList<>();
  private final List<List<?>> rows = new ArrayList<>();

  Table columns(List<Column> more) {
    columns.addAll(more);
    return this;
  }

  Table numbers(String... names) {
    return columns(
        Arrays.stream(names)
            .map(name -> Column.number(name, name.equals("quarter") ? Column.QUARTERS : ""))
            .toList());
  }

  Table texts(String... names) {
    return columns(Arrays.stream(names).map(Column::text).toList());
  }

  void requireDistinctColumns() {
    Column.requireDistinct(columns);
  }

  void add(Object... cells) {
    addRow(List.of(cells));
  }

  void addRow(List<?> cells) {
    rows.add(cells);
  }

  void print(TextFormat format, OutputStream out) throws IOException {
    new TextSink(format, columns, out).writeOnly(Block.of(columns, rows));
  }
}
