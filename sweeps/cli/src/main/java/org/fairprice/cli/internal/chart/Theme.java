package org.fairprice.cli.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.query.Gap;
import org.fairprice.sweep.internal.table.TextFormat;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemSource;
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
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.category.CategoryDataset;

/**
 * The look of every picture. Lines differ in dash as well as colour, so they survive grey print.
 */
final class Theme {
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 15);
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  static final Color INK = new Color(0x222222);
  static final Color GRID = new Color(0xe6e6e6);

  static final Color SHADE = new Color(0xf4f4f4);
  static final Color INFINITE = new Color(0xcc79a7);

  /** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
  private static final int[] SERIES = {
    0x0072b2, 0xd55e00, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0x000000
  };

  private static final float[][] DASHES = {{1, 0}, {7, 4}, {2, 3}, {9, 3, 2, 3}};

  static final int COLOURS = SERIES.length;

  private Theme() {}

  static Color colour(int series) {
    return new Color(SERIES[series % SERIES.length]);
  }

  /** The same in every picture. Failures avoid the colours of the scale for numbers. */
  static Color colour(Status status) {
    return status == Status.OK ? colour(0) : colour(Gap.of(status));
  }

  /** One reason of each status has that status's colour, and the others have their own. */
  static Color colour(Reason reason) {
    return switch (reason) {
      case INDETERMINATE -> new Color(0xf4a6a9);
      case PATH_FOLDS_BACK -> new Color(0x9e7bb5);
      case DEFLATIONARY_SPIRAL -> new Color(0xe69f00);
      case OVERFLOW -> INK;
      case PRECISION_LOST -> new Color(0x8c8c8c);
      case NOT_STATIONARY -> new Color(0x5e3c99);
      default -> colour(reason.status());
    };
  }

  static Color colour(Gap gap) {
    return switch (gap) {
      case NO_STEADY_STATE -> new Color(0xb4b4b4);
      case NO_SADDLE_PATH, INDETERMINATE -> new Color(0xe8262f);
      case FAIRNESS_NOT_POSITIVE -> new Color(0x7f3b08);
      case NOT_CONVERGED -> new Color(0x505050);
      case TARGETS_NOT_MET -> new Color(0xf3c9b0);
      case NO_VARIANCE -> new Color(0xd9cfe8);
      case UNEXPLAINED -> GRID;
    };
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
    axis.setLabelFont(TEXT);
    axis.setLabelPaint(INK);
    axis.setTickLabelFont(SMALL);
    axis.setTickLabelPaint(INK);
    axis.setAxisLinePaint(INK);
    axis.setTickMarkPaint(INK);
    // Wider margins around the labels make for fewer ticks.
    axis.setTickLabelInsets(new RectangleInsets(4, 6, 4, 6));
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
    names.setMaximumCategoryLabelWidthRatio(0.4f);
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
    JFreeChart chart =
        new JFreeChart(title.isEmpty() ? null : title, TEXT.deriveFont(Font.BOLD), plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 0, 0, 8));
    chart
        .getRenderingHints()
        .put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return chart;
  }

  static TextTitle text(String text, Font font) {
    TextTitle title = new TextTitle(TextFormat.printable(text), font);
    title.setPaint(INK);
    title.setHorizontalAlignment(HorizontalAlignment.LEFT);
    title.setTextAlignment(HorizontalAlignment.LEFT);
    title.setPadding(3, 0, 3, 0);
    return title;
  }

  static LegendTitle legend(LegendItemSource source) {
    LegendTitle legend = new LegendTitle(source);
    legend.setItemFont(TEXT);
    legend.setItemPaint(INK);
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));
    return legend;
  }
}
