package org.fairprice.sweep.internal.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.values.ValuesReader;
import org.fairprice.sweep.internal.table.Cells;
import org.jspecify.annotations.Nullable;

/** Reads a data page of a flat column: which rows have a value, and then those values. */
final class PageDecoder {
  private final Levels levels;
  private final Cells dictionary;
  private @Nullable RunDecoder indices;
  private @Nullable ValueDecoder values;
  private int rowsLeft;

  private interface Levels {
    /** Counts the next rows that have a value. Unless all do, it marks them with 1, and nulls 0. */
    int read(int[] present, int rows);
  }

  PageDecoder(ColumnDescriptor column, DataPage page, Cells dictionary) throws IOException {
    this.dictionary = dictionary;
    rowsLeft = page.getValueCount();
    boolean required = column.getMaxDefinitionLevel() == 0;
    ByteBufferInputStream data;
    Encoding encoding;
    if (page instanceof DataPageV2 second) {
      data = second.getData().toInputStream();
      encoding = second.getDataEncoding();
      levels =
          required
              ? (present, rows) -> rows
              : runs(rest(second.getDefinitionLevels().toInputStream()));
    } else {
      DataPageV1 first = (DataPageV1) page;
      data = first.getBytes().toInputStream();
      encoding = first.getValueEncoding();
      levels = required ? (present, rows) -> rows : leading(column, first, data);
    }
    if (!encoding.usesDictionary()) {
      values = new ValueDecoder(column, encoding, data, rowsLeft);
    } else {
      // A page of nothing but nulls may end before the width of its indices.
      ByteBuffer bytes = rest(data);
      indices = new RunDecoder(bytes, bytes.hasRemaining() ? bytes.get() : 0);
    }
  }

  private static ByteBuffer rest(ByteBufferInputStream in) throws IOException {
    return in.slice(in.available());
  }

  /** Takes the levels from the front of a page's data. */
  private static Levels leading(
      ColumnDescriptor column, DataPageV1 page, ByteBufferInputStream data) throws IOException {
    if (page.getDlEncoding() == Encoding.RLE) {
      return runs(data.slice(BytesUtils.readIntLittleEndian(data)));
    }
    ValuesReader bits = page.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
    bits.initFromPage(page.getValueCount(), data);
    return (present, rows) -> {
      for (int row = 0; row < rows; row++) {
        present[row] = bits.readInteger();
      }
      return ones(present, rows);
    };
  }

  private static Levels runs(ByteBuffer bytes) {
    RunDecoder runs = new RunDecoder(bytes, 1);
    return (present, rows) -> {
      if (runs.skip(1, rows)) {
        return rows;
      }
      runs.read(present, rows);
      return ones(present, rows);
    };
  }

  private static int ones(int[] levels, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += levels[i];
    }
    return sum;
  }

  boolean isSpent() {
    return rowsLeft <= 0;
  }

  /**
   * Fills up to {@code most} cells from {@code first}, and returns how many. The two arrays are
   * working space.
   */
  int read(Cells cells, int first, int most, int[] present, int[] entries) {
    if (isSpent()) {
      return 0;
    }
    int rows = Math.min(most, rowsLeft);
    rowsLeft -= rows;
    int count = levels.read(present, rows);
    if (values != null) {
      values.read(cells, first, count);
    } else if (indices != null) {
      indices.read(entries, count);
      cells.gather(first, dictionary, entries, 0, count);
    }
    // Nulls are not stored, so the values move back to their rows.
    for (int row = rows - 1; count <= row; row--) {
      if (present[row] == 0) {
        cells.clear(first + row);
      } else {
        cells.copy(first + row, cells, first + --count);
      }
    }
    return rows;
  }
}
