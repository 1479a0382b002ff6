package org.fairprice.sweep.internal.run;

import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.stream.LongStream;
import org.fairprice.sweep.internal.store.Manifest;

/** A block's rows. */
public record Span(long first, int rows) {
  /** Cuts rows into blocks, the last of which may be short. */
  public static Iterator<Span> cut(long first, long rows, int blockRows) {
    return LongStream.range(0, (rows + blockRows - 1) / blockRows)
        .mapToObj(
            b -> new Span(first + b * blockRows, (int) Math.min(blockRows, rows - b * blockRows)))
        .iterator();
  }

  /** The blocks of some parts of a folder, made as they are needed. */
  static Iterator<Span> cut(Manifest manifest, BitSet parts, int blockRows) {
    Iterator<Integer> remaining = parts.stream().iterator();
    return new Iterator<>() {
      private Iterator<Span> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        return current.hasNext() || remaining.hasNext();
      }

      @Override
      public Span next() {
        if (!current.hasNext()) {
          int part = remaining.next();
          current = cut(manifest.firstRow(part), manifest.rowsIn(part), blockRows);
        }
        return current.next();
      }
    };
  }
}
