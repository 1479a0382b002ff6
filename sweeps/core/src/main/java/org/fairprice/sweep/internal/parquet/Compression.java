package org.fairprice.sweep.internal.parquet;

import java.io.IOException;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** How pages are compressed. The libraries are called directly: Parquet's wrappers need Hadoop. */
public enum Compression {
  SNAPPY(CompressionCodecName.SNAPPY),
  ZSTD(CompressionCodecName.ZSTD),
  NONE(CompressionCodecName.UNCOMPRESSED);

  final CompressionCodecName codec;

  Compression(CompressionCodecName codec) {
    this.codec = codec;
  }

  void compress(PageBuffer from, PageBuffer to) throws IOException {
    int size = from.size();
    byte[] out = to.clear().reserve(size + size / 6 + 512).array();
    to.advance(
        switch (this) {
          case SNAPPY -> Codecs.snappy(from.array(), size, out);
          case ZSTD -> Codecs.zstd(from.array(), size, out);
          case NONE -> {
            System.arraycopy(from.array(), 0, out, 0, size);
            yield size;
          }
        });
  }
}
