package org.fairprice.sweep.internal.design;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.RowReader;

/**
 * The points of a user's file. The file is read once, before any work, and copied in binary to a
 * temporary file: so a bad line is found at the start, a pipe will do, and any thread can reach any
 * row.
 */
public final class PointsFile implements Design {
  private static final int CHUNK_ROWS = 1024;

  private final FileChannel spool;
  private final List<Parameter> varying;
  private final List<String> kept;

  /** Where each chunk of rows starts in the spool, and where the last ends. */
  private final List<Long> offsets = new ArrayList<>(List.of(0L));

  private final String fingerprint;
  private long rows;
  private int longestText;

  private PointsFile(RowReader reader, FileChannel spool) throws IOException {
    this.spool = spool;
    varying = Arrays.stream(Parameter.values()).filter(p -> reader.has(p.label())).toList();
    kept = reader.keptColumns();
    MessageDigest digest = sha256();
    digest.update((varying + "" + kept).getBytes(StandardCharsets.UTF_8));
    ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    List<String> labels = varying.stream().map(Parameter::label).toList();
    ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * varying.size());
    while (reader.next()) {
      numbers.clear();
      for (int c = 0; c < labels.size(); c++) {
        Parameter parameter = varying.get(c);
        numbers.putDouble(reader.number(labels.get(c), text -> NumberText.value(parameter, text)));
      }
      chunk.writeBytes(numbers.array());
      copyKeptText(reader, chunk);
      if (++rows % CHUNK_ROWS == 0) {
        flush(chunk, digest);
      }
    }
    flush(chunk, digest);
    fingerprint = HexFormat.of().formatHex(digest.digest());
  }

  public static PointsFile read(Path file, RowReader.Expectation expected, Consumer<String> notes)
      throws IOException {
    try (RowReader reader = RowReader.open(file, expected, notes)) {
      FileChannel spool =
          FileChannel.open(
              Files.createTempFile("fairprice-points", ".bin"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      try {
        return new PointsFile(reader, spool);
      } catch (IOException | RuntimeException e) {
        spool.close();
        throw e;
      }
    }
  }

  private void copyKeptText(RowReader reader, ByteArrayOutputStream chunk) {
    int before = chunk.size();
    for (String column : kept) {
      byte[] text = reader.keptText(column).getBytes(StandardCharsets.UTF_8);
      chunk.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(text.length).array());
      chunk.writeBytes(text);
    }
    longestText = Math.max(longestText, chunk.size() - before);
  }

  private void flush(ByteArrayOutputStream chunk, MessageDigest digest) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(chunk.toByteArray());
    chunk.reset();
    digest.update(bytes.array());
    while (bytes.hasRemaining()) {
      spool.write(bytes);
    }
    offsets.add(spool.position());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /**
   * SHA-256 of the columns and values, so saving the file in another dialect does not change it.
   */
  public String fingerprint() {
    return fingerprint;
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public List<Parameter> varying() {
    return varying;
  }

  @Override
  public List<String> kept() {
    return kept;
  }

  @Override
  public int keptBytesPerRow() {
    return longestText;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  @Override
  public Cursor cursor() {
    return new SpoolCursor();
  }

  private final class SpoolCursor extends ListedCursor {
    private final List<String> texts = new ArrayList<>();
    private ByteBuffer chunk = ByteBuffer.allocate(0);

    SpoolCursor() {
      super(varying);
    }

    @Override
    protected void load(long firstRow, int count, double[][] columns) throws IOException {
      texts.clear();
      for (int i = (int) -(firstRow % CHUNK_ROWS); i < count; i++) {
        if ((firstRow + i) % CHUNK_ROWS == 0) {
          readChunk((int) ((firstRow + i) / CHUNK_ROWS));
        }
        // Rows before the block are read into its first cells, and then overwritten.
        for (double[] column : columns) {
          column[Math.max(0, i)] = chunk.getDouble();
        }
        for (int c = 0; c < kept.size(); c++) {
          int length = chunk.getInt();
          if (i >= 0) {
            texts.add(new String(chunk.array(), chunk.position(), length, StandardCharsets.UTF_8));
          }
          chunk.position(chunk.position() + length);
        }
      }
    }

    private void readChunk(int index) throws IOException {
      long start = offsets.get(index);
      int length = (int) (offsets.get(index + 1) - start);
      chunk =
          (chunk.capacity() < length ? ByteBuffer.allocate(length) : chunk).clear().limit(length);
      while (chunk.hasRemaining()) {
        if (spool.read(chunk, start + chunk.position()) < 0) {
          throw new EOFException("the temporary copy of the points is cut short");
        }
      }
      chunk.flip();
    }

    @Override
    public String keptText(int column, int row) {
      return texts.get(row * kept.size() + column);
    }
  }
}
