package org.fairprice.cli.internal.terminal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Printer;
import org.fairprice.sweep.internal.table.TextStyle;

/** A small table, built a row at a time. A cell is a number, a string, or NaN for none. */
public final class Table {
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
    printer.open(style, columns).writeOnly(Block.of(columns, rows));
  }
}
