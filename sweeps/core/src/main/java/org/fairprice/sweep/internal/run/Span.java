package org.fairprice.sweep.internal.run;

import java.util.BitSet;
import java.util.Iterator;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.fairprice.sweep.internal.spec.Plan;

/** A block's rows. */
public record Span(long first, int rows) {
  /** Cuts rows into blocks, the last of which may be short. */
  public static Iterator<Span> cut(long first, long rows, int blockRows) {
    return LongStream.range(0, (rows + blockRows - 1) / blockRows)
        .mapToObj(
            b -> new Span(first + b * blockRows, (int) Math.min(blockRows, rows - b * blockRows)))
        .iterator();
  }

  /**
   * The blocks of some parts of a table, made as they are needed. None crosses into the next part.
   */
  static Iterator<Span> cut(Plan sweep, long partRows, BitSet parts, BlockSize size) {
    PrimitiveIterator.OfInt remaining = parts.stream().iterator();
    return new Iterator<>() {
      private long first;
      private long end;

      @Override
      public boolean hasNext() {
        return first < end || remaining.hasNext();
      }

      @Override
      public Span next() {
        if (first == end) {
          first = remaining.nextInt() * partRows;
          end = Math.min(sweep.rows(), first + partRows);
        }
        Span block = size.block(sweep, first, end);
        first += block.rows();
        return block;
      }
    };
  }
}
