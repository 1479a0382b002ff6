package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.parquet.ParquetSink;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.TextSink;
import org.fairprice.sweep.internal.table.TextStyle;

/** Writes a table to one file, which gets its name only when it is complete. */
public final class FileSink implements BlockSink {
  private final Draft draft;
  private final boolean force;
  private final BlockSink content;

  private FileSink(Path file, boolean force, Function<OutputStream, BlockSink> content) {
    draft = LocalDraft.forOutput(file, force);
    this.force = force;
    this.content = content.apply(draft.stream());
  }

  public static FileSink text(Path file, boolean force, TextStyle style, List<Column> columns) {
    return new FileSink(file, force, out -> new TextSink(style, columns, out));
  }

  public static FileSink parquet(
      Path file,
      boolean force,
      List<Column> columns,
      Compression compression,
      Map<String, String> footer) {
    return new FileSink(file, force, out -> new ParquetSink(columns, compression, footer, out));
  }

  @Override
  public Encoder newEncoder() {
    return content.newEncoder();
  }

  @Override
  public void finish() throws IOException {
    content.finish();
    draft.publish(force);
  }

  @Override
  public void close() throws IOException {
    draft.close();
  }
}
