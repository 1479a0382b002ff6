package org.fairprice.sweep.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of a table, by column. Whoever made it reuses its storage for the next block.
 */
public record Block(int rows, List<Cells> cells) {
  /** A block from rows of numbers, strings and nulls. */
  public static Block of(
      List<Column> columns, List<? extends List<? extends @Nullable Object>> rows) {
    List<Cells> cells = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      Cells column = new Cells(columns.get(c)).reset(Sharing.none(rows.size()));
      for (int row = 0; row < rows.size(); row++) {
        Object value = rows.get(row).get(c);
        if (column.isFreeText()) {
          column.setText(row, value == null ? null : value.toString());
        } else {
          column.numbers()[row] =
              value instanceof Number number ? number.doubleValue() : Double.NaN;
        }
      }
      cells.add(column);
    }
    return new Block(rows.size(), cells);
  }

  /** The cells of some of the columns, in that order. */
  public List<Cells> select(List<Column> columns) {
    Map<Column, Cells> all = new HashMap<>();
    cells.forEach(column -> all.put(column.column(), column));
    return columns.stream().map(column -> Objects.requireNonNull(all.get(column))).toList();
  }

  public Cells cells(Column column) {
    return cells.stream().filter(each -> each.column().equals(column)).findFirst().orElseThrow();
  }

  /** Adds this block's rows to a count by status, if it has a status column. */
  public void countStatuses(Map<String, Long> counts) {
    for (Cells status : cells) {
      if (status.column().role() == Column.Role.STATUS) {
        Sharing sharing = status.sharing();
        long[] bySlot = new long[sharing.slots()];
        for (int run = 0; run < sharing.runs(); run++) {
          bySlot[sharing.slotOfRun(run)] += sharing.start(run + 1) - sharing.start(run);
        }
        for (int slot = 0; slot < bySlot.length; slot++) {
          counts.merge(String.valueOf(status.text(slot)), bySlot[slot], Long::sum);
        }
      }
    }
  }
}
