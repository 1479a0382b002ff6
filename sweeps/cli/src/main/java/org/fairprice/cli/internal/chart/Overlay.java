package org.fairprice.cli.internal.chart;

import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.function.BiConsumer;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** Something drawn over a plot, once the area of its data is known. */
final class Overlay extends AbstractXYAnnotation {
  private static final long serialVersionUID = 1;

  private final transient BiConsumer<Graphics2D, Rectangle2D> drawing;

  Overlay(BiConsumer<Graphics2D, Rectangle2D> drawing) {
    this.drawing = drawing;
  }

  static Point2D place(XYPlot plot, Rectangle2D area, double x, double y) {
    return new Point2D.Double(
        plot.getDomainAxis().valueToJava2D(x, area, RectangleEdge.BOTTOM),
        plot.getRangeAxis().valueToJava2D(y, area, RectangleEdge.LEFT));
  }

  @Override
  public void draw(
      Graphics2D g,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis x,
      ValueAxis y,
      int renderer,
      PlotRenderingInfo info) {
    drawing.accept(g, area);
  }
}
