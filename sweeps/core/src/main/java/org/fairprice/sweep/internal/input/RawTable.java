package org.fairprice.sweep.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairprice.sweep.internal.table.Column;

/** A file's rows as text, before its columns have any meaning. */
public interface RawTable extends Closeable {
  /** A row with too few or too many cells. The table stays on that row, and can go on from it. */
  final class WrongWidth extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public WrongWidth(String message) {
      super(message);
    }
  }

  static IllegalArgumentException empty(String file) {
    return new IllegalArgumentException(file + " is empty: it needs a header and at least one row");
  }

  /** The column names as written; empty for a column with no name. */
  List<String> header();

  /** The roles that the table itself records for its columns, by their names. */
  default Map<String, Column.Role> roles() {
    return Map.of();
  }

  /** For messages, the file's name, and the header's line if it has one. */
  String headerPlace();

  /** Moves to the next row that is not blank; false at the end. */
  boolean next() throws IOException;

  /** How many empty rows have been passed over among the rows so far. */
  default long emptyRows() {
    return 0;
  }

  /** For messages, the file's name and the current row. */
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

  /** What decides the decimal mark in the current row, unless that is always a point. */
  default Optional<DecimalMarks> marks() {
    return Optional.empty();
  }

  /** A cell that should hold a number, with a point for its decimal mark. */
  default String numeral(int column) {
    Optional<DecimalMarks> marks = marks();
    return marks.isEmpty() ? text(column) : marks.get().withPoint(text(column), this::place);
  }

  /** The value of a cell that is plainly a number; NaN if its text must be parsed with care. */
  default double plainNumber(int column) {
    return Double.NaN;
  }
}
