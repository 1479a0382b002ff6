package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYDataset;

/** Lines and markers on one pair of axes. A NaN leaves a gap. */
final class LineChart {
  private static final Shape PATCH = new Rectangle2D.Double(-4, -5, 8, 10);

  private final DefaultXYDataset data = new DefaultXYDataset();
  private final XYLineAndShapeRenderer renderer = new LoneMarks();
  private final XYPlot plot;
  private final Bands bands;

  LineChart(ValueAxis x, ValueAxis y) {
    plot = Theme.plot(x, y);
    bands = new Bands(plot);
    plot.setDataset(data);
    plot.setRenderer(renderer);
    renderer.setDrawSeriesLineAsPath(true);
  }

  XYPlot plot() {
    return plot;
  }

  /** With an empty name, the series stays out of the legend. */
  LineChart line(Series line) {
    int series = add(line, Theme.colour(data.getSeriesCount()));
    renderer.setSeriesStroke(series, Theme.stroke(series));
    renderer.setSeriesShape(series, marker(series, 2.5f));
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

  /** A line to compare the others with, which takes none of their colours or dashes. */
  LineChart reference(Series line) {
    renderer.setSeriesStroke(add(line, new Color(0xb8b8b8)), Theme.stroke(0, 4));
    return this;
  }

  /** A patch at each point. Those that touch are hatched as one. */
  void patches(Series points, Color fill) {
    markers(points, fill, PATCH);
    if (fill instanceof Hatching hatching) {
      plot.addAnnotation(
          new Overlay(
              (g, area) -> {
                Path2D all = new Path2D.Double();
                for (int i = 0; i < points.x.length; i++) {
                  Point2D at = Overlay.place(plot, area, points.x[i], points.y[i]);
                  all.append(ShapeUtils.createTranslatedShape(PATCH, at.getX(), at.getY()), false);
                }
                g.setPaint(fill);
                g.fill(all);
                hatching.rule(g, all);
              }));
    }
  }

  static Shape dot(double radius) {
    return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
  }

  /** A marker that tells a series from the others without colour. */
  static Shape marker(int series, float radius) {
    return switch (series % Theme.COLOURS) {
      case 0 -> dot(radius);
      case 1 -> ShapeUtils.createUpTriangle(1.2f * radius);
      case 2 -> new Rectangle2D.Double(-radius, -radius, 2 * radius, 2 * radius);
      case 3 -> ShapeUtils.createDiamond(1.3f * radius);
      case 4 -> ShapeUtils.createDownTriangle(1.2f * radius);
      case 5 -> ShapeUtils.createRegularCross(1.3f * radius, radius / 3);
      default -> ShapeUtils.createDiagonalCross(radius, radius / 4);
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
    both.add(plot, 11);
    both.add(band.plot, rows);
    both.setGap(12);
    return Theme.chart("", both);
  }

  /** Marks a point that has no neighbour to be joined to, and so would not show. */
  private static final class LoneMarks extends XYLineAndShapeRenderer {
    private static final long serialVersionUID = 1;

    LoneMarks() {
      super(true, false);
    }

    @Override
    public boolean getItemShapeVisible(int series, int item) {
      return super.getItemShapeVisible(series, item)
          || (has(series, item) && !has(series, item - 1) && !has(series, item + 1));
    }

    private boolean has(int series, int item) {
      XYDataset data = getPlot().getDataset();
      return item >= 0
          && item < data.getItemCount(series)
          && !Double.isNaN(data.getXValue(series, item) + data.getYValue(series, item));
    }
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
