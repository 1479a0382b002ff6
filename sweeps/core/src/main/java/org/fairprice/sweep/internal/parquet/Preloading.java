package org.fairprice.sweep.internal.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Table;

/**
 * Writes a table of one row to nowhere, on a thread of its own. The first table takes a quarter of
 * a second more than later ones, to load classes and codecs, and a core is idle at a sweep's start.
 */
final class Preloading {
  private static final AtomicBoolean BEGUN = new AtomicBoolean();

  private Preloading() {}

  /** Does nothing after the first time. */
  static void begin(Compression compression) {
    if (!BEGUN.getAndSet(true)) {
      Thread thread = new Thread(() -> rehearse(compression), "fairprice-preloading");
      thread.setDaemon(true);
      // Whatever fails here fails again for the real table, and is reported then.
      thread.setUncaughtExceptionHandler((failed, failure) -> {});
      thread.start();
    }
  }

  private static void rehearse(Compression compression) {
    List<Column> columns = List.of(Column.kept("text"), Column.of(Parameter.THETA));
    try (BlockSink sink =
        new ParquetSink(columns, compression, Map.of(), OutputStream.nullOutputStream())) {
      new Table().columns(columns).append(Block.of(columns, List.of(List.of("", 0)))).writeTo(sink);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
