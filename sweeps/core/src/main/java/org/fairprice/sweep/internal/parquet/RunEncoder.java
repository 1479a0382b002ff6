package org.fairprice.sweep.internal.parquet;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Parquet's hybrid of run lengths and bit packing, fed with whole runs. Parquet-MR's own encoder
 * takes one row at a time, which would cost more than computing the rows.
 */
final class RunEncoder {
  private int[] values = new int[16];
  private int[] lengths = new int[16];
  private int runs;
  private int rows;

  void clear() {
    runs = 0;
    rows = 0;
  }

  void add(int value, int length) {
    if (length == 0) {
      return;
    }
    rows += length;
    if (runs > 0 && values[runs - 1] == value) {
      lengths[runs - 1] += length;
      return;
    }
    if (runs == values.length) {
      values = Arrays.copyOf(values, 2 * runs);
      lengths = Arrays.copyOf(lengths, 2 * runs);
    }
    values[runs] = value;
    lengths[runs++] = length;
  }

  /** Writes everything as runs or everything packed, whichever is shorter. */
  void write(int bitWidth, PageBuffer page) {
    int valueBytes = (bitWidth + 7) / 8;
    int groups = (rows + 7) / 8;
    if (runs * (1 + valueBytes) <= groups * bitWidth) {
      writeRuns(valueBytes, page.reserve(runs * (5 + valueBytes)));
    } else {
      writePacked(bitWidth, groups, page.reserve(groups * bitWidth + 16));
    }
  }

  private void writeRuns(int valueBytes, ByteBuffer out) {
    for (int run = 0; run < runs; run++) {
      putVarint(lengths[run] << 1, out);
      for (int b = 0; b < valueBytes; b++) {
        out.put((byte) (values[run] >>> (8 * b)));
      }
    }
  }

  private void writePacked(int bitWidth, int groups, ByteBuffer out) {
    putVarint(groups << 1 | 1, out);
    int end = out.position() + groups * bitWidth;
    long pending = 0;
    int bits = 0;
    for (int run = 0; run < runs; run++) {
      for (int k = lengths[run]; k > 0; k--) {
        pending |= (long) values[run] << bits;
        bits += bitWidth;
        if (bits >= Integer.SIZE) {
          out.putInt((int) pending);
          pending >>>= Integer.SIZE;
          bits -= Integer.SIZE;
        }
      }
    }
    for (; out.position() < end; pending >>>= 8) {
      out.put((byte) pending);
    }
  }

  private static void putVarint(int value, ByteBuffer out) {
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
  }
}
