package org.fairprice.cli.internal.chart;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;

/** Contour lines by marching squares. */
final class Contours {
  /** A square's corners in order around it, as steps in x and y. */
  private static final int[][] CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

  private Contours() {}

  /** The segments on which the values, by x and then y, equal the level. None enters a gap. */
  static List<Line2D> at(double level, double[] xs, double[] ys, double[][] values) {
    List<Line2D> segments = new ArrayList<>();
    for (int i = 0; i + 1 < xs.length; i++) {
      for (int j = 0; j + 1 < ys.length; j++) {
        if (!Double.isFinite(
            values[i][j] + values[i + 1][j] + values[i][j + 1] + values[i + 1][j + 1])) {
          continue;
        }
        Point2D entry = null;
        for (int side = 0; side < CORNERS.length; side++) {
          int[] a = CORNERS[side];
          int[] b = CORNERS[(side + 1) % CORNERS.length];
          double from = values[i + a[0]][j + a[1]] - level;
          double to = values[i + b[0]][j + b[1]] - level;
          if ((from < 0) != (to < 0)) {
            double t = from / (from - to);
            Point2D crossing =
                new Point2D.Double(
                    (1 - t) * xs[i + a[0]] + t * xs[i + b[0]],
                    (1 - t) * ys[j + a[1]] + t * ys[j + b[1]]);
            if (entry != null) {
              segments.add(new Line2D.Double(entry, crossing));
            }
            entry = entry == null ? crossing : null;
          }
        }
      }
    }
    return segments;
  }
}
