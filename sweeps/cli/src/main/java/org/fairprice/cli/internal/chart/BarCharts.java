package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.renderer.category.StackedBarRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.category.DefaultCategoryDataset;

/** Parts that add up to a whole. */
public final class BarCharts {
  /** They run from dark to light, so that they differ in grey too. */
  private static final int[] SHADES = {0x003a5d, 0xd55e00, 0x56b4e9, 0xf0e442};

  private BarCharts() {}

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
        bars.setSeriesPaint(part, new Color(SHADES[part]));
      }
      NumberAxis percent = Theme.axis("% of the variance");
      percent.setRange(0, 100);
      JFreeChart panel = Theme.chart(name, Theme.bars(data, percent, bars));
      panel.setPadding(new RectangleInsets(6, 0, 0, 14));
      panels.add(panel);
    }
    int columns = Math.min(2, panels.size());
    return new Figure(panels, columns, columns == 1 ? 600 : 360, 80 + 24 * rows.size());
  }
}
