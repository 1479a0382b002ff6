package org.fairprice.sweep.internal.run;

import java.util.BitSet;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.store.Manifest;

/** One process's share of a folder: every {@code count}-th part, from part {@code index}. */
public record Shard(int index, int count) {
  public static final Shard ALL = new Shard(0, 1);

  static Shard parse(String text) {
    String[] parts = text.split("/", -1);
    if (parts.length != 2) {
      throw new IllegalArgumentException("a shard is I/N with I from 0 to N-1, as in 0/8");
    }
    long count = NumberText.whole(parts[1], 1, 1_000_000_000);
    return new Shard((int) NumberText.whole(parts[0], 0, count - 1), (int) count);
  }

  /** Parts are dealt round like cards, because neighbouring parts cost about the same. */
  public BitSet parts(Manifest manifest) {
    BitSet parts = new BitSet();
    for (int part = index; part < manifest.parts(); part += count) {
      parts.set(part);
    }
    return parts;
  }
}
