package org.fairprice.sweep.internal.run;

import java.util.BitSet;
import org.fairprice.sweep.internal.store.Manifest;

/** One process's share of a folder: every {@code count}-th part, from part {@code index}. */
public record Shard(int index, int count) {
  public static final Shard ALL = new Shard(0, 1);

  /** Parts are dealt round like cards, because neighbouring parts cost about the same. */
  public BitSet parts(Manifest manifest) {
    BitSet parts = new BitSet();
    for (int part = index; part < manifest.parts(); part += count) {
      parts.set(part);
    }
    return parts;
  }
}
