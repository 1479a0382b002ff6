package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.parquet.RowGroupEncoder;
import org.fairprice.sweep.internal.parquet.TableWriter;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.jspecify.annotations.Nullable;

/** Writes the parts of a folder. Blocks must not cross parts, and each part must arrive whole. */
public final class FolderSink implements BlockSink {
  private final SweepFolder folder;
  private final List<Column> columns;
  private final Compression compression;
  private final Map<String, String> footer;
  private @Nullable Draft draft;
  private @Nullable TableWriter writer;

  public FolderSink(
      SweepFolder folder, List<Column> columns, Compression compression, Kernel kernel) {
    this.folder = folder;
    this.columns = columns;
    this.compression = compression;
    footer =
        Footer.of(folder.manifest().format(), folder.manifest().specification(), kernel.label());
  }

  @Override
  public Encoder newEncoder() {
    return new RowGroupEncoder(columns, compression, this::write);
  }

  private void write(RowGroupEncoder group, long firstRow) throws IOException {
    Manifest manifest = folder.manifest();
    int part = (int) (firstRow / manifest.partRows());
    if (draft == null || writer == null) {
      folder.requireOwn();
      draft = folder.storage().draft(Manifest.partName(part));
      writer = new TableWriter(columns, draft.stream());
    }
    writer.append(group);
    if (firstRow + group.rows() == manifest.firstRow(part) + manifest.rowsIn(part)) {
      footer.put(Footer.FIRST_ROW, Long.toString(manifest.firstRow(part)));
      writer.finish(footer);
      folder.publish(draft, part);
      close();
    }
  }

  @Override
  public void finish() {}

  @Override
  public void close() throws IOException {
    Draft open = draft;
    draft = null;
    writer = null;
    if (open != null) {
      open.close();
    }
  }
}
