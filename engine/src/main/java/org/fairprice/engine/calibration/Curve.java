package org.fairprice.engine.calibration;

import java.util.Comparator;
import java.util.List;
import org.fairprice.engine.Range;

/**
 * Estimates of passthrough by quarter after a permanent change in cost. Immutable.
 *
 * @param points in the order of their quarters
 */
public record Curve(List<Point> points) {
  /** Noise can carry an estimate outside (0, 1), but not this far. */
  public static final Range PASSTHROUGH_RANGE = new Range(-1, true, 2, true);

  /**
   * One estimate.
   *
   * @param se its standard error; NaN if the curve has none
   */
  public record Point(int quarter, double passthrough, double se) {
    /** Checks that each number is in its range. */
    public Point {
      new Range(0, true, Targets.MAX_QUARTER, true).require("quarter", quarter);
      PASSTHROUGH_RANGE.require("passthrough", passthrough);
      if (!Double.isNaN(se)) {
        Range.above(0).require("se", se);
      }
    }
  }

  /** Sorts the points, and checks that there are enough to find two parameters. */
  public Curve {
    points = points.stream().sorted(Comparator.comparingInt(Point::quarter)).toList();
    long weighted = points.stream().filter(point -> !Double.isNaN(point.se())).count();
    if (weighted != 0 && weighted != points.size()) {
      throw new IllegalArgumentException("give se for every quarter or for none");
    }
    if (points.size() < (weighted > 0 ? 2 : 3)) {
      throw new IllegalArgumentException(
          "too few points to find theta and gamma: the curve has %s, and needs at least 2 with se, or 3 without"
              .formatted(points.size()));
    }
    for (int k = 1; k < points.size(); k++) {
      if (points.get(k).quarter() == points.get(k - 1).quarter()) {
        throw new IllegalArgumentException("quarter " + points.get(k).quarter() + " appears twice");
      }
    }
  }

  /** Whether the points have standard errors. */
  public boolean isWeighted() {
    return !Double.isNaN(points.get(0).se());
  }
}
