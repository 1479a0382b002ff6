package org.fairprice.sweep.internal.store;

import java.io.IOException;
import org.fairprice.sweep.internal.table.BlockSink;

/** Writes a table to one file, which gets its name only when it is complete. */
record FileSink(Draft draft, boolean force, BlockSink content) implements BlockSink {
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
