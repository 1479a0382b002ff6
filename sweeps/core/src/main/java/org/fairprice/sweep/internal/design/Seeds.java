package org.fairprice.sweep.internal.design;

/** Random numbers as pure functions of a seed and an index, so that any row can be made alone. */
public final class Seeds {
  private Seeds() {}

  /** A fresh seed for the numbered part of whatever {@code seed} stands for. */
  public static long derive(long seed, long index) {
    return mix(mix(seed) + (index + 1) * 0x9e3779b97f4a7c15L);
  }

  /** SplitMix64's finaliser, in which every input bit moves every output bit. */
  static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** The leading bits as a number strictly between 0 and 1. */
  public static double unit(long bits) {
    return ((double) (bits >>> 12) + 0.5) * 0x1p-52;
  }
}
