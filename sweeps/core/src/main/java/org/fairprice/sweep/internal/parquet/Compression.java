package org.fairprice.sweep.internal.parquet;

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
}
