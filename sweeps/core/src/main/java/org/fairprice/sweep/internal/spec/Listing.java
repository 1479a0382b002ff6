package org.fairprice.sweep.internal.spec;

import java.util.Locale;
import java.util.Map;

/**
 * What a result records of a points file.
 *
 * @param origin how the file was named and read, so that the command can be shown again
 * @param fingerprint SHA-256 of the columns and values, which alone decides the table
 */
public record Listing(Map<Origin, String> origin, String fingerprint) {
  /**
   * The settings that say how to find and read the points, in the order in which they are stored.
   */
  public enum Origin {
    POINTS,
    PROBLEM,
    KEEP,
    COLUMNS,
    RENAME,
    SHEET,
    ENCODING,
    DECIMAL;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
