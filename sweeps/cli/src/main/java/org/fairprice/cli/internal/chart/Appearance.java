package org.fairprice.cli.internal.chart;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a user asks of a picture. Words stand in place of ours, and empty text removes ours.
 *
 * @param width on paper, in points
 */
public record Appearance(
    Optional<String> title,
    Optional<String> caption,
    Optional<String> x,
    Optional<String> y,
    Optional<Double> width) {
  static final double POINTS_PER_CM = 72 / 2.54;
  private static final int NARROWEST_CM = 6;
  private static final int WIDEST_CM = 30;

  /** The points in a width such as 8.5cm or 3.3in. */
  public static double points(String width) {
    String range = "from %scm to %scm (2.37in to 11.8in)".formatted(NARROWEST_CM, WIDEST_CM);
    Matcher parts = Pattern.compile("(?i)(-?[0-9]*\\.?[0-9]+) *(cm|in)").matcher(width.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "give a number and its unit, as in 8.5cm or 3.3in, " + range);
    }
    double cm =
        Double.parseDouble(parts.group(1)) * (parts.group(2).equalsIgnoreCase("in") ? 2.54 : 1);
    if (cm < NARROWEST_CM || cm > WIDEST_CM) {
      throw new IllegalArgumentException("the width must be " + range);
    }
    return cm * POINTS_PER_CM;
  }
}
