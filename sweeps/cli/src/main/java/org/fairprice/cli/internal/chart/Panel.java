package org.fairprice.cli.internal.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Objects;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;

/**
 * A chart apart from its words, which the {@link Page} sets, since JFreeChart wraps no axis's
 * label.
 *
 * @param bar the label of its colour bar
 */
record Panel(JFreeChart chart, String title, String x, String y, String bar) {
  /** How far a tick's label may reach out of the chart, which would otherwise clip it. */
  private static final int OVERHANG = 40;

  static Panel of(JFreeChart chart) {
    String title = chart.getTitle() == null ? "" : chart.getTitle().getText();
    chart.setTitle((TextTitle) null);
    chart.setPadding(new RectangleInsets(OVERHANG, OVERHANG, OVERHANG, OVERHANG));
    if (chart.getPlot() instanceof CategoryPlot bars) {
      return new Panel(chart, title, take(bars.getRangeAxis()), take(bars.getDomainAxis()), "");
    }
    XYPlot lines = chart.getXYPlot();
    XYPlot top =
        lines instanceof CombinedDomainXYPlot stacked ? stacked.getSubplots().get(0) : lines;
    String bar =
        chart.getSubtitleCount() > 0 && chart.getSubtitle(0) instanceof PaintScaleLegend colours
            ? take(colours.getAxis())
            : "";
    return new Panel(chart, title, take(lines.getDomainAxis()), take(top.getRangeAxis()), bar);
  }

  private static String take(Axis axis) {
    String label = Objects.requireNonNullElse(axis.getLabel(), "");
    axis.setLabel(null);
    return label;
  }

  Panel reworded(Appearance asked) {
    return new Panel(chart, title, asked.x().orElse(x), asked.y().orElse(y), bar);
  }

  /** Bars have their names beside them and a row each, so they shrink less than curves. */
  boolean hasBars() {
    return chart.getPlot() instanceof CategoryPlot;
  }

  /** The width of what stands left of the data, at this size. */
  double gutter(double width, double height) {
    Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    return draw(nowhere, new Rectangle2D.Double(0, 0, width, height)).getX();
  }

  /** Returns the area of the data. */
  Rectangle2D draw(Graphics2D g, Rectangle2D area) {
    ChartRenderingInfo info = new ChartRenderingInfo(null);
    chart.draw(g, chart.getPadding().createOutsetRectangle(area), info);
    PlotRenderingInfo plot = info.getPlotInfo();
    return (plot.getSubplotCount() > 0 ? plot.getSubplotInfo(0) : plot).getDataArea();
  }
}
