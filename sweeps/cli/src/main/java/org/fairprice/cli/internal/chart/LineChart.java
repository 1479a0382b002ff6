package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.DefaultXYDataset;

/** Lines and markers on one pair of axes. A NaN leaves a gap. */
final class LineChart {
  private final DefaultXYDataset data = new DefaultXYDataset();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
  private final XYPlot plot;
  private final Bands bands;

  LineChart(ValueAxis x, ValueAxis y) {
    plot = Theme.plot(x, y);
    bands = new Bands(plot);
    plot.setDataset(data);
    plot.setRenderer(renderer);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
  }

  XYPlot plot() {
    return plot;
  }

  /** With an empty name, the series stays out of the legend. */
  LineChart line(Series line) {
    int series = add(line, Theme.colour(data.getSeriesCount()));
    renderer.setSeriesStroke(series, Theme.stroke(series));
    // Without markers, a short series or a point between two gaps would not show.
    boolean hasGaps = Arrays.stream(line.y).anyMatch(Double::isNaN);
    renderer.setSeriesShapesVisible(series, line.x.length == 1 || (hasGaps && line.x.length <= 60));
    renderer.setSeriesShape(series, dot(2));
    bands.add(line, series);
    return this;
  }

  LineChart markers(Series points, Color colour, Shape shape) {
    int series = add(points, colour);
    renderer.setSeriesLinesVisible(series, false);
    renderer.setSeriesShapesVisible(series, true);
    renderer.setSeriesShape(series, shape);
    return this;
  }

  static Shape dot(double radius) {
    return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
  }

  /** A marker that tells a series from the others without colour. */
  static Shape marker(int series, float radius) {
    return switch (series % 4) {
      case 0 -> dot(radius);
      case 1 -> ShapeUtils.createUpTriangle(1.2f * radius);
      case 2 -> new Rectangle2D.Double(-radius, -radius, 2 * radius, 2 * radius);
      default -> ShapeUtils.createDiamond(1.3f * radius);
    };
  }

  JFreeChart chart(String title) {
    bands.explain();
    widen(plot.getDomainAxis());
    widen(plot.getRangeAxis());
    return Theme.chart(title, plot);
  }

  /** This chart, with a band of so many rows between it and its horizontal axis. */
  JFreeChart above(LineChart band, int rows) {
    widen(plot.getRangeAxis());
    CombinedDomainXYPlot both = new CombinedDomainXYPlot(plot.getDomainAxis());
    plot.setOutlineVisible(false);
    band.plot.setOutlineVisible(false);
    both.add(plot, 17 - rows);
    both.add(band.plot, rows);
    both.setGap(12);
    return Theme.chart("", both);
  }

  /** Around a constant, the ticks would all read the same. */
  private static void widen(ValueAxis axis) {
    double centre = axis.getRange().getCentralValue();
    if (axis.isAutoRange() && axis.getRange().getLength() < 1e-7 * Math.max(1, Math.abs(centre))) {
      double half = Math.abs(centre) < 1e-7 ? 1 : Math.abs(centre) / 10;
      axis.setRange(centre - half, centre + half);
    }
  }

  private int add(Series points, Color colour) {
    int series = data.getSeriesCount();
    // The dataset would replace an earlier series that has the same key.
    String key = data.indexOf(points.name) < 0 ? points.name : points.name + " ".repeat(series);
    data.addSeries(key, new double[][] {points.x, points.y});
    renderer.setSeriesPaint(series, colour);
    renderer.setSeriesVisibleInLegend(series, !points.name.isEmpty());
    return series;
  }
}
