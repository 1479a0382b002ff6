package org.fairprice.cli.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.query.Slice;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/**
 * Coloured cells with labelled contours. JFreeChart's own block renderer needs evenly spaced
 * values, which lists and log ranges are not.
 */
final class HeatMap {

  private final double[] xs;
  private final double[] ys;

  /** By x and then y. NaN where there is no number. */
  private final double[][] values;

  private final Color[][] colours;

  private final ColourScale scale;

  private HeatMap(List<Slice.Point> points, ColourScale scale) {
    this.scale = scale;
    xs = points.stream().mapToDouble(Slice.Point::x).distinct().sorted().toArray();
    ys = points.stream().mapToDouble(Slice.Point::y).distinct().sorted().toArray();
    values = new double[xs.length][ys.length];
    colours = new Color[xs.length][ys.length];
    // A cell that --where left out stays white.
    Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
    Arrays.stream(colours).forEach(column -> Arrays.fill(column, Color.WHITE));
    for (Slice.Point point : points) {
      int i = Arrays.binarySearch(xs, point.x());
      int j = Arrays.binarySearch(ys, point.y());
      values[i][j] = point.value();
      colours[i][j] = scale.colour(point);
    }
  }

  static JFreeChart chart(
      List<Slice.Point> points, ValueAxis x, ValueAxis y, ColourScale scale, String label) {
    HeatMap map = new HeatMap(points, scale);
    fit(x, map.xs);
    fit(y, map.ys);
    XYPlot plot = Theme.plot(x, y);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.addAnnotation(new Overlay((g, area) -> map.draw(g, area, x, y)));
    plot.setFixedLegendItems(scale.patches());
    JFreeChart chart = Theme.chart("", plot);
    scale.addBar(chart, label);
    return chart;
  }

  /** Leaves half a cell beyond each end. */
  private static void fit(ValueAxis axis, double[] at) {
    int last = at.length - 1;
    if (last == 0) {
      double half = at[0] == 0 ? 0.5 : Math.abs(at[0]) / 10;
      axis.setRange(at[0] - half, at[0] + half);
    } else if (axis instanceof LogAxis) {
      axis.setRange(
          at[0] * Math.sqrt(at[0] / at[1]), at[last] * Math.sqrt(at[last] / at[last - 1]));
    } else {
      axis.setRange(at[0] - (at[1] - at[0]) / 2, at[last] + (at[last] - at[last - 1]) / 2);
    }
  }

  private void draw(Graphics2D g, Rectangle2D area, ValueAxis x, ValueAxis y) {
    double[] px =
        Arrays.stream(xs).map(v -> x.valueToJava2D(v, area, RectangleEdge.BOTTOM)).toArray();
    double[] py =
        Arrays.stream(ys).map(v -> y.valueToJava2D(v, area, RectangleEdge.LEFT)).toArray();
    fillCells(
        g, edges(px, area.getMinX(), area.getMaxX()), edges(py, area.getMaxY(), area.getMinY()));
    List<Rectangle2D> labels = new ArrayList<>();
    double[] levels = scale.contourLevels();
    List<List<Line2D>> contours =
        Arrays.stream(levels).mapToObj(level -> Contours.at(level, px, py, values)).toList();
    g.setStroke(new BasicStroke(0.9f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (int k = 0; k < levels.length; k++) {
      Path2D line = new Path2D.Double();
      contours.get(k).forEach(segment -> line.append(segment, false));
      g.setPaint(scale.isLight(levels[k]) ? Theme.INK : Color.WHITE);
      g.draw(line);
    }
    for (int k = 0; k < levels.length; k++) {
      label(g, Decimals.rounded(levels[k], 10), contours.get(k), area, labels);
    }
  }

  private static double[] edges(double[] centres, double first, double last) {
    double[] edges = new double[centres.length + 1];
    Arrays.setAll(
        edges,
        i -> i == 0 ? first : i == centres.length ? last : (centres[i - 1] + centres[i]) / 2);
    return edges;
  }

  /** One shape for each colour, without antialiasing, so that no seams show between cells. */
  private void fillCells(Graphics2D g, double[] xEdges, double[] yEdges) {
    Map<Color, Path2D> shapes = new LinkedHashMap<>();
    for (int i = 0; i < xs.length; i++) {
      int start = 0;
      for (int j = 1; j <= ys.length; j++) {
        Color colour = colours[i][start];
        if (j == ys.length || !colour.equals(colours[i][j])) {
          double width = xEdges[i + 1] - xEdges[i];
          Shape run =
              new Rectangle2D.Double(xEdges[i], yEdges[j], width, yEdges[start] - yEdges[j]);
          shapes.computeIfAbsent(colour, c -> new Path2D.Double()).append(run, false);
          start = j;
        }
      }
    }
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    // A PDF viewer smooths edges whatever it is told, so the cells overlap by a hair.
    g.setStroke(new BasicStroke(0.5f));
    shapes.forEach(
        (colour, shape) -> {
          g.setPaint(colour);
          g.fill(shape);
          g.draw(shape);
        });
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    shapes.forEach(
        (colour, shape) -> {
          if (colour instanceof Hatching hatching) {
            hatching.rule(g, shape);
          }
        });
  }

  /** Puts the label on the contour, as near the middle of the map as there is room. */
  private static void label(
      Graphics2D g, String text, List<Line2D> contour, Rectangle2D area, List<Rectangle2D> taken) {
    g.setFont(Theme.SMALL);
    double width = g.getFontMetrics().stringWidth(text) + 6.0;
    contour.stream()
        .map(Line2D::getP1)
        .sorted(
            Comparator.comparingDouble(
                (Point2D p) -> p.distance(area.getCenterX(), area.getCenterY())))
        .map(p -> new Rectangle2D.Double(p.getX() - width / 2, p.getY() - 7, width, 14))
        .filter(box -> area.contains(box) && taken.stream().noneMatch(box::intersects))
        .findFirst()
        .ifPresent(
            box -> {
              taken.add(box);
              g.setPaint(Color.WHITE);
              g.fill(box);
              g.setPaint(Theme.INK);
              TextUtils.drawAlignedString(
                  text, g, (float) box.getCenterX(), (float) box.getCenterY(), TextAnchor.CENTER);
            });
  }
}
