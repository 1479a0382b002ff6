package org.fairprice.sweep.internal.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Offers {@link Codecs} to Parquet-MR's reader, whose own factory loads Hadoop's runtime. */
final class Decompressors implements CompressionCodecFactory {
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput bytes, int size) throws IOException {
        byte[] stored = new byte[(int) bytes.size()];
        bytes.toInputStream().readNBytes(stored, 0, stored.length);
        return BytesInput.from(Codecs.expand(codec, stored, size));
      }

      @Override
      public void decompress(ByteBuffer input, int compressedSize, ByteBuffer output, int size)
          throws IOException {
        byte[] bytes = new byte[compressedSize];
        input.get(bytes);
        output.put(Codecs.expand(codec, bytes, size));
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("this factory serves a reader");
  }

  @Override
  public void release() {}
}
