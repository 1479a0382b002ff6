package org.fairprice.sweep.internal.parquet;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.util.Native;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.xerial.snappy.Snappy;
import org.xerial.snappy.SnappyError;

/**
 * Snappy and Zstandard in native code, or else in Java. A native library must be unpacked into the
 * temporary folder, which on a cluster may be full or may forbid execution.
 */
final class Codecs {
  private static final int LIBRARY_BYTES = 1 << 19;

  private Codecs() {}

  /** Each library is loaded on its first use. */
  private static final class NativeSnappy {
    static final boolean LOADED = load();

    private static boolean load() {
      try {
        // The library prints a stack trace if it cannot be unpacked, so look for room first.
        Path probe = Files.createTempFile("fairprice", ".tmp");
        try {
          Files.write(probe, new byte[LIBRARY_BYTES]);
        } finally {
          Files.delete(probe);
        }
        return Snappy.maxCompressedLength(0) > 0;
      } catch (IOException | LinkageError | SnappyError e) {
        return false;
      }
    }
  }

  private static final class NativeZstd {
    static final boolean LOADED = load();

    private static boolean load() {
      try {
        Native.load();
        return true;
      } catch (LinkageError e) {
        return false;
      }
    }
  }

  static int snappy(byte[] from, int size, byte[] to) throws IOException {
    return NativeSnappy.LOADED
        ? Snappy.compress(from, 0, size, to, 0)
        : new SnappyCompressor().compress(from, 0, size, to, 0, to.length);
  }

  static byte[] unsnappy(byte[] from, int size) throws IOException {
    if (NativeSnappy.LOADED) {
      return Snappy.uncompress(from);
    }
    byte[] to = new byte[size];
    new SnappyDecompressor().decompress(from, 0, from.length, to, 0, size);
    return to;
  }

  static int zstd(byte[] from, int size, byte[] to) {
    return NativeZstd.LOADED
        ? (int) Zstd.compressByteArray(to, 0, to.length, from, 0, size, 1)
        : new ZstdCompressor().compress(from, 0, size, to, 0, to.length);
  }

  static byte[] unzstd(byte[] from, int size) {
    if (NativeZstd.LOADED) {
      return Zstd.decompress(from, size);
    }
    byte[] to = new byte[size];
    new ZstdDecompressor().decompress(from, 0, from.length, to, 0, size);
    return to;
  }
}
