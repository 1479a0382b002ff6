package org.fairprice.sweep.internal.design;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.table.Sharing;
import org.jspecify.annotations.Nullable;

/** The points of a sweep, as a pure function of the row index. Safe to share between threads. */
public interface Design extends Closeable {
  long MAX_ROWS = 10_000_000_000_000L;

  long rows();

  /** In the order of {@link Parameter}, except that a grid puts targets first. */
  List<ModelParameter> varying();

  /** The names of text columns that are carried along. */
  default List<String> kept() {
    return List.of();
  }

  /** The bytes of kept text in all rows together. */
  default long keptBytes() {
    return 0;
  }

  /** How many of these rows fit in a block with about so many bytes of kept text; at least 1. */
  default int rowsWithin(long keptBytes, long firstRow, int rows) {
    return rows;
  }

  /** The number of distinct values of something with this dependence, or an upper bound. */
  default long distinct(Dependence dependence) {
    return dependence.parameters().isEmpty() ? 1 : rows();
  }

  /** A reader for one thread. */
  Cursor cursor();

  @Override
  default void close() throws IOException {}

  /** A view of one block of rows at a time. */
  interface Cursor {
    void moveTo(long firstRow, int rows) throws IOException;

    /** Finds which rows share a value. The dependence must be on parameters that vary. */
    void share(Dependence dependence, Sharing into);

    /** A varying parameter's value for {@code count} slots from {@code firstSlot}. */
    void values(ModelParameter parameter, Sharing sharing, int firstSlot, int count, double[] into);

    /** Why a row is not to be solved, as the ordinal of a status; 0 if it is to be. */
    default byte earlierStatus(int row) {
      return 0;
    }

    /** Whether any row of the block has an earlier status. */
    default boolean anyEarlierStatus() {
      return false;
    }

    default @Nullable String keptText(int column, int row) {
      return null;
    }
  }

  static long requireRows(BigInteger rows) {
    if (rows.compareTo(BigInteger.valueOf(MAX_ROWS)) > 0) {
      throw new IllegalArgumentException(
          "that is " + Decimals.rounded(rows.doubleValue(), 15) + " rows; the limit is 10^13");
    }
    return rows.longValueExact();
  }
}
