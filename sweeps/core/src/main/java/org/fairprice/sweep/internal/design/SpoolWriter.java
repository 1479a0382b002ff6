package org.fairprice.sweep.internal.design;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.RowReader;
import org.fairprice.sweep.internal.system.Scratch;

/** Checks a user's points, and copies them to the spool of a {@link PointsFile}. */
final class SpoolWriter {
  private static final int CHUNK_ROWS = 1024;
  private static final int CHUNK_BYTES = 1 << 18;

  private final RowReader reader;
  private final FileChannel spool;
  private final MessageDigest digest = sha256();
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private final List<PointsFile.Chunk> chunks =
      new ArrayList<>(List.of(new PointsFile.Chunk(0, 0)));
  private long rows;

  SpoolWriter(RowReader reader, FileChannel spool) {
    this.reader = reader;
    this.spool = spool;
  }

  PointsFile.Index copy(ObjDoubleConsumer<Parameter> observer) throws IOException {
    List<Parameter> varying =
        Arrays.stream(Parameter.values()).filter(p -> reader.has(p.label())).toList();
    List<String> labels = varying.stream().map(Parameter::label).toList();
    List<String> kept = reader.keptColumns();
    digest.update((varying + "" + kept).getBytes(StandardCharsets.UTF_8));
    ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * varying.size());
    while (reader.next()) {
      numbers.clear();
      for (int c = 0; c < labels.size(); c++) {
        Parameter parameter = varying.get(c);
        double value = reader.number(labels.get(c), text -> NumberText.value(parameter, text));
        observer.accept(parameter, value);
        numbers.putDouble(value);
      }
      pending.writeBytes(numbers.array());
      for (String column : kept) {
        byte[] text = reader.keptText(column).getBytes(StandardCharsets.UTF_8);
        pending.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(text.length).array());
        pending.writeBytes(text);
      }
      if (++rows % CHUNK_ROWS == 0 || pending.size() > CHUNK_BYTES) {
        flush();
      }
    }
    flush();
    return new PointsFile.Index(
        varying, kept, List.copyOf(chunks), HexFormat.of().formatHex(digest.digest()));
  }

  private void flush() throws IOException {
    if (pending.size() > 0) {
      byte[] bytes = pending.toByteArray();
      pending.reset();
      digest.update(bytes);
      Scratch.append(ByteBuffer.wrap(bytes), spool);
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
