package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.fairprice.sweep.internal.table.Scale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.renderer.category.StackedBarRenderer;
import org.jfree.chart.renderer.xy.StackedXYBarRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.data.category.DefaultCategoryDataset;
import org.jfree.data.xy.CategoryTableXYDataset;

/** Parts that add up to a whole. */
public final class BarCharts {
  /** The first four run from dark to light, so that they differ in grey too. */
  private static final int[] SHADES = {
    0x10507a, 0xd55e00, 0x62b0e0, 0xf0d030, 0x1b7a4b, 0xcc79a7, 0x8c6d31, 0xa8dca0
  };

  /** For the last part of a stack, which is what is left from before the sample. */
  private static final Color REST = new Color(0xe4e4e4);

  private BarCharts() {}

  /** A line over time, and the parts that add up to it. */
  public record Stack(Scale scale, Series total, List<Series> parts) {}

  /** A panel for each, with gains piled above zero and losses below. */
  public static Figure stacks(List<Stack> stacks, Optional<Double> firstYear) {
    DoubleUnaryOperator time = quarter -> firstYear.map(year -> year + quarter / 4).orElse(quarter);
    List<JFreeChart> panels = new ArrayList<>();
    for (Stack stack : stacks) {
      CategoryTableXYDataset data = new CategoryTableXYDataset();
      data.setAutoWidth(false);
      data.setIntervalWidth(time.applyAsDouble(1) - time.applyAsDouble(0));
      StackedXYBarRenderer bars = new StackedXYBarRenderer();
      bars.setBarPainter(new StandardXYBarPainter());
      bars.setShadowVisible(false);
      bars.setLegendBar(new Rectangle2D.Double(-5, -5, 10, 10));
      double[] x = Arrays.stream(stack.total.x).map(time).toArray();
      for (Series part : stack.parts) {
        int k = data.getSeriesCount();
        bars.setSeriesPaint(k, k == stack.parts.size() - 1 ? REST : shade(k));
        for (int t = 0; t < x.length; t++) {
          data.add(x[t], part.has(t) ? part.y[t] : 0, part.name, false);
        }
      }
      NumberAxis across = Theme.axis(firstYear.isPresent() ? "" : "Quarters since the first");
      across.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
      across.setNumberFormatOverride(
          new DecimalFormat("0", DecimalFormatSymbols.getInstance(Locale.ROOT)));
      across.setRange(time.applyAsDouble(-1), time.applyAsDouble(x.length));
      LineChart chart = new LineChart(across, Theme.axis(stack.scale.unit()));
      chart.line(new Series(stack.total.name, x, stack.total.y));
      chart.plot().getRenderer().setSeriesPaint(0, Color.BLACK);
      chart.plot().getRenderer().setSeriesStroke(0, Theme.stroke(0, 1.2f));
      chart.plot().setDataset(1, data);
      chart.plot().setRenderer(1, bars);
      panels.add(chart.chart(stack.scale.title()));
    }
    return new Figure(panels, 1, 660, 140);
  }

  /**
   * A panel for each case, with a bar for each row.
   *
   * @param shares for each part, its share in every row of every case; NaN leaves a bar out
   */
  public static Figure shares(List<String> cases, List<String> rows, Map<String, double[]> shares) {
    List<JFreeChart> panels = new ArrayList<>();
    for (String name : cases) {
      DefaultCategoryDataset data = new DefaultCategoryDataset();
      int first = panels.size() * rows.size();
      shares.forEach(
          (part, values) -> {
            for (int row = 0; row < rows.size(); row++) {
              double share = values[first + row];
              data.addValue(Double.isNaN(share) ? 0 : 100 * share, part, rows.get(row));
            }
          });
      StackedBarRenderer bars = new StackedBarRenderer();

      bars.setShadowVisible(false);
      for (int part = 0; part < shares.size(); part++) {
        bars.setSeriesPaint(part, shade(part));
      }
      NumberAxis percent = Theme.axis("% of the variance");
      percent.setRange(0, 100);
      panels.add(Theme.chart(name, Theme.bars(data, percent, bars)));
    }
    int columns = Math.min(2, panels.size());
    return new Figure(panels, columns, columns == 1 ? 600 : 360, 30 + 24 * rows.size());
  }

  /** Beyond the chosen shades, each turns by the golden angle, so that no two are the same. */
  private static Color shade(int part) {
    return part < SHADES.length
        ? new Color(SHADES[part])
        : Color.getHSBColor(0.382f * part, 0.5f, part % 2 == 0 ? 0.55f : 0.9f);
  }
}
