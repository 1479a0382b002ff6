package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.Arrays;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;

/** Lines and markers on one pair of axes. A NaN leaves a gap. */
final class LineChart {
  private final DefaultXYDataset data = new DefaultXYDataset();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
  private final XYPlot plot;

  LineChart(ValueAxis x, ValueAxis y) {
    plot = Theme.plot(x, y);
    plot.setDataset(data);
    plot.setRenderer(renderer);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
  }

  XYPlot plot() {
    return plot;
  }

  /** With an empty name, the series stays out of the legend. */
  LineChart line(String name, double[] x, double[] y) {
    int series = add(name, x, y, Theme.colour(data.getSeriesCount()));
    renderer.setSeriesStroke(series, Theme.stroke(series));
    // Without markers, a short series or a point between two gaps would not show.
    renderer.setSeriesShapesVisible(
        series, x.length == 1 || (Arrays.stream(y).anyMatch(Double::isNaN) && x.length <= 60));
    renderer.setSeriesShape(series, dot(2));
    return this;
  }

  LineChart line(Series series) {
    return line(series.name, series.x, series.y);
  }

  LineChart markers(Series series, Color colour, Shape shape) {
    return markers(series.name, series.x, series.y, colour, shape);
  }

  LineChart markers(String name, double[] x, double[] y, Color colour, Shape shape) {
    int series = add(name, x, y, colour);
    renderer.setSeriesLinesVisible(series, false);
    renderer.setSeriesShapesVisible(series, true);
    renderer.setSeriesShape(series, shape);
    return this;
  }

  static Shape dot(double radius) {
    return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
  }

  JFreeChart chart(String title) {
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

  private int add(String name, double[] x, double[] y, Color colour) {
    int series = data.getSeriesCount();
    data.addSeries(
        data.indexOf(name) < 0 ? name : name + " ".repeat(series), new double[][] {x, y});
    renderer.setSeriesPaint(series, colour);
    renderer.setSeriesVisibleInLegend(series, !name.isEmpty());
    return series;
  }
}
