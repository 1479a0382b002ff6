package org.fairprice.sweep.internal.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.bytes.BytesInput;

/** A growing array of little-endian bytes, reused from page to page. */
final class PageBuffer {
  private ByteBuffer bytes = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);

  PageBuffer clear() {
    bytes.clear();
    return this;
  }

  /** Makes room for so many more bytes, and returns the buffer to put them in. */
  ByteBuffer reserve(int more) {
    if (bytes.remaining() < more) {
      int needed = Math.addExact(bytes.position(), more);
      bytes =
          ByteBuffer.allocate(needed + needed / 8).order(ByteOrder.LITTLE_ENDIAN).put(bytes.flip());
    }
    return bytes;
  }

  void advance(int count) {
    bytes.position(bytes.position() + count);
  }

  void put(PageBuffer other) {
    reserve(other.size()).put(other.array(), 0, other.size());
  }

  void putDoubles(double[] values, int first, int count) {
    reserve(count * Double.BYTES).asDoubleBuffer().put(values, first, count);
    advance(count * Double.BYTES);
  }

  int size() {
    return bytes.position();
  }

  byte[] array() {
    return bytes.array();
  }

  BytesInput input() {
    return BytesInput.from(array(), 0, size());
  }
}
