package org.fairprice.sweep.internal.parquet;

import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** The codecs that pandas, Polars, R and DuckDB write, without Hadoop's runtime. */
final class Decompressors implements CompressionCodecFactory {
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput bytes, int size) throws IOException {
        byte[] stored = new byte[(int) bytes.size()];
        bytes.toInputStream().readNBytes(stored, 0, stored.length);
        return BytesInput.from(expand(codec, stored, size));
      }

      @Override
      public void decompress(ByteBuffer input, int compressedSize, ByteBuffer output, int size)
          throws IOException {
        byte[] bytes = new byte[compressedSize];
        input.get(bytes);
        output.put(expand(codec, bytes, size));
      }

      @Override
      public void release() {}
    };
  }

  private static byte[] expand(CompressionCodecName codec, byte[] bytes, int size)
      throws IOException {
    return switch (codec) {
      case UNCOMPRESSED -> bytes;
      case SNAPPY -> Codecs.unsnappy(bytes, size);
      case ZSTD -> Codecs.unzstd(bytes, size);
      case GZIP -> {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
          yield in.readNBytes(size);
        }
      }
      case LZ4_RAW -> {
        byte[] out = new byte[size];
        new Lz4Decompressor().decompress(bytes, 0, bytes.length, out, 0, size);
        yield out;
      }
      default ->
          throw new IOException(
              codec
                  + " compression is not supported; save the file with Snappy, gzip, Zstandard or LZ4_RAW");
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("this factory serves a reader");
  }

  @Override
  public void release() {}
}
