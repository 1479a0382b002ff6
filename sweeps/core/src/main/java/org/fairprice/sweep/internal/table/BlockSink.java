package org.fairprice.sweep.internal.table;

import java.io.Closeable;
import java.io.IOException;

/**
 * A destination for a table. Blocks are encoded on any thread, then appended in order by one thread
 * at a time. Closing a sink that was not finished abandons what it holds.
 */
public interface BlockSink extends Closeable {
  /** One thread's buffers. */
  interface Encoder {
    /** The block's first row has this index in the table. */
    void encode(Block block, long firstRow) throws IOException;

    /** Appends the block last encoded. */
    void append(long firstRow) throws IOException;
  }

  Encoder newEncoder();

  void finish() throws IOException;

  @Override
  default void close() throws IOException {}
}
