package org.fairprice.sweep.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.fairprice.sweep.internal.table.Column;

/** A file's rows as text, before its columns have any meaning. */
interface RawTable extends Closeable {
  static IllegalArgumentException empty(String file) {
    return new IllegalArgumentException(file + " is empty: it needs a header and at least one row");
  }

  /** The column names as written; empty for a column with no name. */
  List<String> header();

  /** What the table itself records of its columns, by name. */
  default Map<String, Column.Role> roles() {
    return Map.of();
  }

  /** The file, and the header's line if it has one. */
  String headerPlace();

  /** Moves to the next row that is not blank; false at the end. */
  boolean next() throws IOException;

  /** Whether empty rows have been passed over between rows of data. */
  default boolean skippedRows() {
    return false;
  }

  /** The file and the current row. */
  String place();

  /** What to throw for a fault in the current row. */
  default IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(place() + ": " + reason);
  }

  /** How many cells the current row has; those beyond are empty. */
  default int width() {
    return header().size();
  }

  /** A cell as it was written; empty if it is missing. */
  String text(int column);

  /** A cell that should hold a number, with a point for its decimal mark. */
  default String numeral(int column) {
    return text(column);
  }

  /** The value of a cell that is plainly a number; NaN if it takes a closer look. */
  default double plainNumber(int column) {
    return Double.NaN;
  }
}
