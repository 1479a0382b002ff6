package org.fairprice.sweep.internal.parquet;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.util.Native;
import io.airlift.compress.Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;
import org.xerial.snappy.SnappyError;

/**
 * Compresses and expands pages. Snappy and Zstandard run in native code, or else in Java: a native
 * library must be unpacked into the temporary folder, which on a cluster may be full or may forbid
 * execution.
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

  static void compress(Compression compression, PageBuffer page, PageBuffer into)
      throws IOException {
    int size = page.size();
    byte[] from = page.array();
    byte[] to = into.clear().reserve(size + size / 6 + 512).array();
    into.advance(
        switch (compression) {
          case SNAPPY ->
              NativeSnappy.LOADED
                  ? Snappy.compress(from, 0, size, to, 0)
                  : new SnappyCompressor().compress(from, 0, size, to, 0, to.length);
          case ZSTD ->
              NativeZstd.LOADED
                  ? (int) Zstd.compressByteArray(to, 0, to.length, from, 0, size, 1)
                  : new ZstdCompressor().compress(from, 0, size, to, 0, to.length);
          case NONE -> {
            System.arraycopy(from, 0, to, 0, size);
            yield size;
          }
        });
  }

  /** Undoes any of the codecs that pandas, Polars, R and DuckDB write. */
  static byte[] expand(CompressionCodecName codec, byte[] from, int size) throws IOException {
    return switch (codec) {
      case UNCOMPRESSED -> from;
      case SNAPPY ->
          NativeSnappy.LOADED
              ? Snappy.uncompress(from)
              : expand(new SnappyDecompressor(), from, size);
      case ZSTD ->
          NativeZstd.LOADED
              ? Zstd.decompress(from, size)
              : expand(new ZstdDecompressor(), from, size);
      // Aircompressor's LZ4 needs sun.misc.Unsafe, which newer Javas warn of or deny.
      case LZ4_RAW -> read(new BlockLZ4CompressorInputStream(new ByteArrayInputStream(from)), size);
      case GZIP -> read(new GZIPInputStream(new ByteArrayInputStream(from)), size);
      default ->
          throw new IOException(
              codec
                  + " compression is not supported; save the file with Snappy, gzip, Zstandard or LZ4_RAW");
    };
  }

  private static byte[] read(InputStream expanded, int size) throws IOException {
    try (expanded) {
      return expanded.readNBytes(size);
    }
  }

  private static byte[] expand(Decompressor codec, byte[] from, int size) {
    byte[] to = new byte[size];
    codec.decompress(from, 0, from.length, to, 0, size);
    return to;
  }
}
