package org.fairprice.sweep.internal.parquet;

import java.io.EOFException;
import java.io.IOException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Sharing;
import org.jspecify.annotations.Nullable;

/**
 * Reads one Parquet column into {@link Cells}, a page at a time. Parquet-MR's own reader takes one
 * row at a time, and is ten times slower.
 */
final class ColumnDecoder {
  private final ColumnDescriptor descriptor;
  private final Cells cells;
  private final Cells dictionary;
  private @Nullable PageReader pages;
  private @Nullable PageDecoder page;

  ColumnDecoder(Column column, ColumnDescriptor descriptor) {
    this.descriptor = descriptor;
    cells = new Cells(column);
    dictionary = new Cells(column);
  }

  /** Starts a row group. */
  void begin(PageReadStore group) throws IOException {
    pages = group.getPageReader(descriptor);
    page = null;
    DictionaryPage listed = pages.readDictionaryPage();
    int entries = listed == null ? 0 : listed.getDictionarySize();
    dictionary.reset(Sharing.none(entries));
    if (listed != null) {
      new ValueDecoder(descriptor, Encoding.PLAIN, listed.getBytes().toInputStream(), entries)
          .read(dictionary, 0, entries);
    }
  }

  /** The next rows. The two arrays are working space, with a place for each row. */
  Cells read(int rows, int[] present, int[] entries) throws IOException {
    cells.reset(Sharing.none(rows));
    for (int row = 0; row < rows; ) {
      if (page == null || page.isSpent()) {
        DataPage next = pages == null ? null : pages.readPage();
        if (next == null) {
          throw new EOFException("the column '" + cells.column().name() + "' is cut short");
        }
        page = new PageDecoder(descriptor, next, dictionary);
      }
      row += page.read(cells, row, rows - row, present, entries);
    }
    return cells;
  }
}
