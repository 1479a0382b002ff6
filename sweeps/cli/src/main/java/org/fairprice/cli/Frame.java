package org.fairprice.cli;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;
import org.fairprice.sweep.internal.table.Column;

/**
 * A command's table, held in memory. Every cell is a number; text is a position among its column's
 * labels.
 */
public final class Frame {
  private final List<Field> fields;
  private final List<List<double[]>> chunks;
  private final long rows;

  /** What a column holds. */
  public enum Kind {
    NUMBER,
    /** Whole numbers, such as quarters. */
    COUNT,
    /** Text with a fixed set of labels, such as a status. */
    CATEGORY,
    TEXT
  }

  /**
   * A column.
   *
   * @param labels for text, what the numbers 0, 1, … stand for
   */
  public record Field(String name, Kind kind, List<String> labels) {
    static Field of(Column column) {
      Kind numeric = column.isCount() ? Kind.COUNT : Kind.NUMBER;
      Kind textual = column.categories().isEmpty() ? Kind.TEXT : Kind.CATEGORY;
      return new Field(column.name(), column.isText() ? textual : numeric, column.categories());
    }
  }

  Frame(List<Field> fields, List<List<double[]>> chunks, long rows) {
    this.fields = fields;
    this.chunks = chunks;
    this.rows = rows;
  }

  /** The columns, in order. */
  public List<Field> fields() {
    return fields;
  }

  /** The number of rows. */
  public long rows() {
    return rows;
  }

  /** Writes a column as doubles in the machine's byte order. NaN stands for no value. */
  public void copyColumn(int column, ByteBuffer into) {
    DoubleBuffer numbers = into.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    chunks.get(column).forEach(numbers::put);
  }
}
