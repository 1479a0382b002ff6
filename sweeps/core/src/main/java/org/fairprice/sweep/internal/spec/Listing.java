package org.fairprice.sweep.internal.spec;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What a result records of a points file.
 *
 * @param origin how the file was named and read, so that the command can be shown again
 * @param fingerprint SHA-256 of the columns and values, which alone decides the table
 */
public record Listing(Map<Origin, String> origin, String fingerprint) {
  /** The warning that any picture of the result must repeat, if there is one. */
  public Optional<String> warning() {
    return Optional.ofNullable(origin.get(Origin.POINTS_WARNING)).map("Warning: "::concat);
  }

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
    DECIMAL,
    /** No setting, but the warning that the points belong to another model than was solved. */
    POINTS_WARNING;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
