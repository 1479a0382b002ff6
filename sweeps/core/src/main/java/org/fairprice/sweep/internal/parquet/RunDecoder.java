package org.fairprice.sweep.internal.parquet;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads Parquet's runs of small numbers, as {@link RunEncoder} writes them, many values at a time.
 */
final class RunDecoder {
  private final ByteBuffer in;
  private final int bitWidth;

  /** The values that remain of the current run, which is one repeated value or packed ones. */
  private int left;

  private boolean packed;
  private int repeated;
  private long pending;
  private int bits;

  RunDecoder(ByteBuffer in, int bitWidth) {
    this.in = in;
    this.bitWidth = bitWidth;
  }

  void read(int[] into, int count) {
    for (int at = 0, end; at < count; at = end) {
      if (left == 0) {
        beginRun();
      }
      end = at + Math.min(left, count - at);
      left -= end - at;
      if (packed) {
        unpack(into, at, end);
      } else {
        Arrays.fill(into, at, end, repeated);
      }
    }
  }

  /** Passes over the next values if one run shows them all to be this one, and says so. */
  boolean skip(int value, int count) {
    if (left == 0) {
      beginRun();
    }
    boolean covered = !packed && repeated == value && left >= count;
    left -= covered ? count : 0;
    return covered;
  }

  private void beginRun() {
    int header = 0;
    for (int shift = 0, next = 0x80; next >= 0x80; shift += 7) {
      next = in.get() & 0xff;
      header |= (next & 0x7f) << shift;
    }
    packed = (header & 1) == 1;
    left = Math.multiplyExact(header >>> 1, packed ? 8 : 1);
    repeated = 0;
    for (int shift = 0; !packed && shift < bitWidth; shift += 8) {
      repeated |= (in.get() & 0xff) << shift;
    }
  }

  private void unpack(int[] into, int from, int to) {
    long mask = (1L << bitWidth) - 1;
    for (int i = from; i < to; i++) {
      for (; bits < bitWidth; bits += 8) {
        pending |= (in.get() & 0xffL) << bits;
      }
      into[i] = (int) (pending & mask);
      pending >>>= bitWidth;
      bits -= bitWidth;
    }
  }
}
