package org.fairprice.sweep.internal.table;

import java.io.OutputStream;
import java.util.List;

/** Takes the tables that a command prints: a stream, or a program that wants them as numbers. */
public interface Printer {
  BlockSink open(TextStyle style, List<Column> columns);

  /** Hears that the next table is from an estimation of this model. */
  default void estimated(String model) {}

  /** Whether it writes text, of which an aligned table may have only so much. */
  default boolean writesText() {
    return true;
  }

  /** Leaves the stream open. */
  static Printer to(OutputStream out) {
    return (style, columns) -> new TextSink(style, columns, out);
  }
}
