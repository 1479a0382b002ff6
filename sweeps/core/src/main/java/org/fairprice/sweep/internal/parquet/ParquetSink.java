package org.fairprice.sweep.internal.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.jspecify.annotations.Nullable;

/** Writes a table as one Parquet stream, a row group to each block. It leaves its stream open. */
public final class ParquetSink implements BlockSink {
  private final List<Column> columns;
  private final Compression compression;
  private final Map<String, String> footer;
  private final OutputStream out;
  private @Nullable TableWriter writer;

  public ParquetSink(
      List<Column> columns, Compression compression, Map<String, String> footer, OutputStream out) {
    this.columns = columns;
    this.compression = compression;
    this.footer = footer;
    this.out = out;
  }

  @Override
  public Encoder newEncoder() {
    return new RowGroupEncoder(columns, compression, (group, firstRow) -> writer().append(group));
  }

  /** Made on first use, so that the other workers compute while Parquet-MR's classes load. */
  private TableWriter writer() throws IOException {
    if (writer == null) {
      writer = new TableWriter(columns, out);
    }
    return writer;
  }

  @Override
  public void finish() throws IOException {
    writer().finish(footer);
  }
}
