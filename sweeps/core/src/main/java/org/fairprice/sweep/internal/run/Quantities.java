package org.fairprice.sweep.internal.run;

import java.util.List;
import java.util.Locale;
import org.fairprice.internal.Decimals;

/** Times and sizes, rounded for people. */
public final class Quantities {
  private Quantities() {}

  /** With commas between thousands, whatever the locale. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String duration(double seconds) {
    if (seconds < 100) {
      return Math.max(1, Math.round(seconds)) + " s";
    }
    if (seconds < 6000) {
      return Math.round(seconds / 60) + " min";
    }
    return seconds < 200_000
        ? Decimals.rounded(seconds / 3600, 2) + " h"
        : Decimals.rounded(seconds / 86_400, 2) + " days";
  }

  public static String bytes(double bytes) {
    List<String> units = List.of("bytes", "kB", "MB", "GB", "TB", "PB");
    int unit = (int) Math.max(0, Math.min(units.size() - 1, Math.log10(bytes) / 3));
    return Decimals.rounded(bytes / Math.pow(1000, unit), 3) + " " + units.get(unit);
  }

  public static double secondsSince(long startNanos) {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }
}
