package org.fairprice.sweep.internal.system;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Files in the temporary folder, which on a cluster is often small. Each failure names it. */
public final class Scratch {
  private Scratch() {}

  /** An empty file that only its owner can read. It is deleted at exit, if not before. */
  public static Path newFile() throws IOException {
    try {
      Path file = Files.createTempFile("fairprice", ".tmp");
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** A file with the rest of a stream, for a format that must be read out of order. */
  public static Path copyOf(InputStream in) throws IOException {
    Path file = newFile();
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        append(ByteBuffer.wrap(buffer, 0, count), out);
      }
      return file;
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(file);
      throw e;
    }
  }

  /** Writes all the bytes to a temporary file. */
  public static void append(ByteBuffer bytes, FileChannel file) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** A failed write to the temporary folder, with the remedy. */
  public static IOException failure(IOException cause) {
    return new IOException(
        "cannot write in the temporary folder %s: %s. Make room there, or choose another, as in JAVA_OPTS=-Djava.io.tmpdir=/scratch."
            .formatted(System.getProperty("java.io.tmpdir"), Reasons.of(cause)),
        cause);
  }
}
