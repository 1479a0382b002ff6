package org.fairprice.sweep.internal.design;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ObjDoubleConsumer;
import org.fairprice.engine.ModelParameter;
import org.fairprice.sweep.internal.input.columns.RowReader;
import org.fairprice.sweep.internal.system.Scratch;

/** Checks a user's points, and copies them to the spool of a {@link PointsFile}. */
final class SpoolWriter {
  private static final int CHUNK_ROWS = 1024;
  private static final int CHUNK_BYTES = 1 << 18;

  private final RowReader reader;
  private final FileChannel spool;
  private final MessageDigest digest = sha256();
  private ByteBuffer pending = ByteBuffer.allocate(CHUNK_BYTES);
  private final List<PointsFile.Chunk> chunks =
      new ArrayList<>(List.of(new PointsFile.Chunk(0, 0)));
  private long rows;

  SpoolWriter(RowReader reader, FileChannel spool) {
    this.reader = reader;
    this.spool = spool;
  }

  PointsFile.Index copy(ObjDoubleConsumer<ModelParameter> observer) throws IOException {
    List<ModelParameter> varying = reader.parameters();
    DoubleSupplier[] columns = varying.stream().map(reader::values).toArray(DoubleSupplier[]::new);
    List<String> kept = reader.keptColumns();
    boolean hasStatus = reader.hasStatus();
    digest.update((varying + (hasStatus ? "status" : "") + kept).getBytes(StandardCharsets.UTF_8));
    while (reader.next()) {
      for (int c = 0; c < columns.length; c++) {
        double value = columns[c].getAsDouble();
        observer.accept(varying.get(c), value);
        room(Double.BYTES).putDouble(value);
      }
      if (hasStatus) {
        room(Double.BYTES).putDouble(reader.status().ordinal());
      }
      for (String column : kept) {
        byte[] text = reader.keptText(column).getBytes(StandardCharsets.UTF_8);
        room(Integer.BYTES + text.length)
            .putInt(text.length == 0 && reader.isLent() ? -1 : text.length)
            .put(text);
      }
      if (++rows % CHUNK_ROWS == 0 || pending.position() > CHUNK_BYTES) {
        flush();
      }
    }
    flush();
    return new PointsFile.Index(
        varying, hasStatus, kept, List.copyOf(chunks), HexFormat.of().formatHex(digest.digest()));
  }

  private ByteBuffer room(int bytes) {
    if (pending.remaining() < bytes) {
      pending = ByteBuffer.allocate(2 * pending.position() + bytes).put(pending.flip());
    }
    return pending;
  }

  private void flush() throws IOException {
    if (pending.position() > 0) {
      digest.update(pending.array(), 0, pending.position());
      Scratch.append(pending.flip(), spool);
      pending.clear();
      chunks.add(new PointsFile.Chunk(rows, spool.position()));
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
