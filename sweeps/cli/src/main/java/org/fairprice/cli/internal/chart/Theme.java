package org.fairprice.cli.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import org.fairprice.internal.Decimals;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.category.CategoryDataset;

/**
 * The look of every picture. Lines differ in dash as well as colour, so they survive grey print.
 */
final class Theme {
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 15);
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font HEADING = TEXT.deriveFont(Font.BOLD);
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  static final Color INK = new Color(0x222222);
  static final Color GRID = new Color(0xe6e6e6);

  /** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
  private static final int[] SERIES = {
    0x0072b2, 0xd55e00, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0x000000
  };

  private static final float[][] DASHES = {
    {1, 0}, {7, 4}, {2, 3}, {9, 3, 2, 3}, {15, 4}, {8, 2, 2, 2, 2, 2}, {2, 7}, {4, 2, 4, 8}
  };

  static final int COLOURS = SERIES.length;

  private Theme() {}

  static Color colour(int series) {
    return new Color(SERIES[series % SERIES.length]);
  }

  static Stroke stroke(int series) {
    return stroke(series, 2);
  }

  static Stroke stroke(int series, float width) {
    return series % DASHES.length == 0
        ? new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
        : new BasicStroke(
            width,
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            DASHES[series % DASHES.length],
            0);
  }

  static NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeMinimumSize(1e-8);
    style(axis);
    return axis;
  }

  /** An axis that runs over base-10 logarithms, and is labelled with the values. */
  static NumberAxis exponentAxis(String label) {
    NumberAxis axis = axis(label + ", log scale");
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    axis.setNumberFormatOverride(new PowersOfTen());
    return axis;
  }

  private static final class PowersOfTen extends NumberFormat {
    private static final long serialVersionUID = 1;

    @Override
    public StringBuffer format(double number, StringBuffer result, FieldPosition position) {
      return result.append(Decimals.rounded(Math.pow(10, number), 3));
    }

    @Override
    public StringBuffer format(long number, StringBuffer result, FieldPosition position) {
      return format((double) number, result, position);
    }

    @Override
    public Number parse(String text, ParsePosition position) {
      throw new UnsupportedOperationException("tick labels are never read back");
    }
  }

  static void style(Axis axis) {

    axis.setTickLabelFont(SMALL);
    axis.setTickLabelPaint(INK);
    axis.setAxisLinePaint(INK);
    axis.setTickMarkPaint(INK);
    // Wider margins around the labels make for fewer ticks.
    axis.setTickLabelInsets(new RectangleInsets(3, 5, 3, 5));
  }

  static XYPlot plot(ValueAxis x, ValueAxis y) {
    XYPlot plot = new XYPlot(null, x, y, null);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(0.6f));
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    return plot;
  }

  /** Horizontal bars, with their names on the left. */
  static CategoryPlot bars(CategoryDataset data, NumberAxis size, BarRenderer bars) {
    bars.setBarPainter(new StandardBarPainter());
    CategoryAxis names = new CategoryAxis();
    style(names);
    names.setMaximumCategoryLabelWidthRatio(0.6f);
    names.setMaximumCategoryLabelLines(2);
    CategoryPlot plot = new CategoryPlot(data, names, size, bars);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    plot.setRangeGridlinePaint(GRID);
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
    return plot;
  }

  static JFreeChart chart(String title, Plot plot) {
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlineVisible(false);
    plot.setInsets(new RectangleInsets(6, 0, 0, 0));
    JFreeChart chart = new JFreeChart(title, HEADING, plot, false);
    chart.setBackgroundPaint(null);
    chart
        .getRenderingHints()
        .put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return chart;
  }
}
