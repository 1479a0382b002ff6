package org.fairprice.sweep.internal.parquet;

import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.xerial.snappy.Snappy;
import org.xerial.snappy.SnappyError;

/**
 * Snappy in native code, or else in Java. The native library must be unpacked into the temporary
 * folder, which on a cluster may be full or may forbid execution.
 */
final class SnappyCodec {
  private static final boolean NATIVE = loadNative();

  private SnappyCodec() {}

  private static boolean loadNative() {
    try {
      // The library prints a stack trace if it cannot be unpacked, so look for room first.
      Path probe = Files.createTempFile("fairprice", ".tmp");
      try {
        Files.write(probe, new byte[1 << 19]);
      } finally {
        Files.delete(probe);
      }
      return Snappy.maxCompressedLength(0) > 0;
    } catch (IOException | LinkageError | SnappyError e) {
      return false;
    }
  }

  static int compress(byte[] from, int size, byte[] to) throws IOException {
    return NATIVE
        ? Snappy.compress(from, 0, size, to, 0)
        : new SnappyCompressor().compress(from, 0, size, to, 0, to.length);
  }

  static byte[] expand(byte[] from, int size) throws IOException {
    if (NATIVE) {
      return Snappy.uncompress(from);
    }
    byte[] to = new byte[size];
    new SnappyDecompressor().decompress(from, 0, from.length, to, 0, size);
    return to;
  }
}
