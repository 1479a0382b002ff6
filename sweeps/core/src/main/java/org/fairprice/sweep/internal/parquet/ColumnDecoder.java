package org.fairprice.sweep.internal.parquet;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Sharing;
import org.jspecify.annotations.Nullable;

/** Reads one Parquet column into {@link Cells}: doubles as numbers, and any type as text. */
final class ColumnDecoder {
  private final ColumnDescriptor descriptor;
  private final Cells cells;
  private @Nullable PageDecoder page;
  private @Nullable ColumnReader reader;
  private Binary lastBinary = Binary.EMPTY;
  private String lastString = "";

  ColumnDecoder(Column column, ColumnDescriptor descriptor) {
    this.descriptor = descriptor;
    cells = new Cells(column);
  }

  String name() {
    return cells.column().name();
  }

  /** Starts a row group. {@code writer} is the program that wrote the file. */
  void begin(PageReadStore pages, @Nullable String writer, ColumnChunkMetaData chunk)
      throws IOException {
    boolean inBulk = PageDecoder.fits(writer, chunk, cells.column().isText());
    PageReader source = pages.getPageReader(descriptor);
    page = inBulk ? new PageDecoder(source, cells.column().isText()) : null;
    reader =
        inBulk ? null : new ColumnReaderImpl(descriptor, source, new PrimitiveConverter() {}, null);
  }

  /** The next rows. The two arrays are working space, with a place for each row. */
  Cells read(int rows, int[] present, int[] entries) {
    cells.reset(Sharing.none(rows));
    if (page != null) {
      page.read(cells, rows, present, entries);
    }
    ColumnReader values = reader;
    for (int row = 0; values != null && row < rows; row++) {
      boolean has = values.getCurrentDefinitionLevel() == descriptor.getMaxDefinitionLevel();
      if (cells.column().isText()) {
        cells.setText(row, has ? text(values) : null);
      } else {
        cells.numbers()[row] = has ? values.getDouble() : Double.NaN;
      }
      values.consume();
    }
    return cells;
  }

  /** A float gives its own shortest digits, so that a stored 0.8 is read as 0.8. */
  private String text(ColumnReader values) {
    PrimitiveType type = descriptor.getPrimitiveType();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> NumberOutput.toString(values.getDouble(), true);
      case FLOAT -> NumberOutput.toString(values.getFloat(), true);
      case BOOLEAN -> Boolean.toString(values.getBoolean());
      case INT32 -> type.stringifier().stringify(values.getInteger());
      case INT64 -> type.stringifier().stringify(values.getLong());
      case INT96, FIXED_LEN_BYTE_ARRAY -> type.stringifier().stringify(values.getBinary());
      case BINARY ->
          meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation
              ? type.stringifier().stringify(values.getBinary())
              : string(values.getBinary());
    };
  }

  private String string(Binary binary) {
    if (!binary.equals(lastBinary)) {
      lastBinary = binary.copy();
      lastString = binary.toStringUsingUTF8();
    }
    return lastString;
  }
}
