package org.fairprice.sweep.internal.design;

import java.io.EOFException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.fairprice.engine.ModelParameter;
import org.fairprice.sweep.internal.input.columns.RowReader;
import org.fairprice.sweep.internal.system.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * The points of a user's file. The file is read once, before any work, and copied in binary to a
 * temporary file, the spool: so a bad line is found at the start, a pipe will do, and any thread
 * can reach any row.
 */
public final class PointsFile implements Design {
  private final FileChannel spool;
  private final Index index;

  /** Where a run of rows starts, in the table and in the spool. */
  public record Chunk(long firstRow, long offset) implements Serializable {}

  /**
   * What a spool holds. A row is its numbers, any status as one more, then each kept text after its
   * length, which is −1 for none.
   *
   * @param chunks in order, with one more that marks the end
   * @param fingerprint SHA-256 of the columns and values, which another dialect does not change
   */
  public record Index(
      List<ModelParameter> varying,
      boolean hasStatus,
      List<String> kept,
      List<Chunk> chunks,
      String fingerprint)
      implements Serializable {}

  private PointsFile(FileChannel spool, Index index) {
    this.spool = spool;
    this.index = index;
  }

  /** Reads the remaining rows. {@code observer} is shown each value. */
  public static PointsFile read(RowReader reader, ObjDoubleConsumer<ModelParameter> observer)
      throws IOException {
    FileChannel spool =
        FileChannel.open(
            Scratch.newFile(),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    try {
      return new PointsFile(spool, new SpoolWriter(reader, spool).copy(observer));
    } catch (IOException | RuntimeException e) {
      spool.close();
      throw e;
    }
  }

  /** Opens what {@link #copyTo} wrote, perhaps on another machine. */
  public static PointsFile open(Path copy, Index index) throws IOException {
    return new PointsFile(FileChannel.open(copy), index);
  }

  public void copyTo(Path file) throws IOException {
    Files.copy(Channels.newInputStream(spool.position(0)), file);
  }

  public Index index() {
    return index;
  }

  @Override
  public long rows() {
    return chunk(index.chunks().size() - 1).firstRow();
  }

  @Override
  public List<ModelParameter> varying() {
    return index.varying();
  }

  @Override
  public List<String> kept() {
    return index.kept();
  }

  @Override
  public long keptBytes() {
    return keptBytesBefore(index.chunks().size() - 1);
  }

  @Override
  public int rowsWithin(long keptBytes, long firstRow, int rows) {
    int first = chunkOf(firstRow);
    int end = first + 1;
    while (chunk(end).firstRow() < firstRow + rows
        && keptBytesBefore(end + 1) - keptBytesBefore(first) <= keptBytes) {
      end++;
    }
    return (int) Math.min(rows, chunk(end).firstRow() - firstRow);
  }

  private long keptBytesBefore(int chunk) {
    int numbers = varying().size() + (index.hasStatus() ? 1 : 0);
    return chunk(chunk).offset() - chunk(chunk).firstRow() * Double.BYTES * numbers;
  }

  private Chunk chunk(int number) {
    return index.chunks().get(number);
  }

  private int chunkOf(long row) {
    int found =
        Collections.binarySearch(
            index.chunks(), new Chunk(row, 0), Comparator.comparingLong(Chunk::firstRow));
    return found >= 0 ? found : -found - 2;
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
    private final List<@Nullable String> texts = new ArrayList<>();
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    SpoolCursor() {
      super(varying());
    }

    @Override
    protected void load(long firstRow, int count, double[][] columns) throws IOException {
      texts.clear();
      int next = chunkOf(firstRow);
      bytes.limit(0);
      for (int i = (int) (chunk(next).firstRow() - firstRow); i < count; i++) {
        if (!bytes.hasRemaining()) {
          readChunk(next++);
        }
        // Rows before the block are read into its first cells, and then overwritten.
        for (double[] column : columns) {
          column[Math.max(0, i)] = bytes.getDouble();
        }
        if (index.hasStatus()) {
          setEarlierStatus(Math.max(0, i), (byte) bytes.getDouble());
        }
        for (int c = 0; c < kept().size(); c++) {
          int length = bytes.getInt();
          if (i >= 0) {
            texts.add(
                length < 0
                    ? null
                    : new String(bytes.array(), bytes.position(), length, StandardCharsets.UTF_8));
          }
          bytes.position(bytes.position() + Math.max(0, length));
        }
      }
    }

    private void readChunk(int number) throws IOException {
      long start = chunk(number).offset();
      int length = (int) (chunk(number + 1).offset() - start);
      bytes =
          (bytes.capacity() < length ? ByteBuffer.allocate(length) : bytes).clear().limit(length);
      while (bytes.hasRemaining()) {
        if (spool.read(bytes, start + bytes.position()) < 0) {
          throw new EOFException("the temporary copy of the points is cut short");
        }
      }
      bytes.flip();
    }

    @Override
    public @Nullable String keptText(int column, int row) {
      return texts.get(row * kept().size() + column);
    }
  }
}
