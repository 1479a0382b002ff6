package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fairprice.sweep.internal.sensitivity.Sensitivity;
import org.fairprice.sweep.internal.table.Labels;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.renderer.category.StatisticalBarRenderer;
import org.jfree.data.statistics.DefaultStatisticalCategoryDataset;

/** A bar chart of sensitivity measures, with a panel for each output. */
public final class SensitivityChart {
  public static final int MAX_PANELS = 24;

  private SensitivityChart() {}

  public static Figure draw(Sensitivity analysis, List<Sensitivity.Row> rows) {
    boolean sobol = analysis.method() == Sensitivity.Method.SOBOL;
    List<JFreeChart> panels = new ArrayList<>();
    rows.stream()
        .collect(
            Collectors.groupingBy(Sensitivity.Row::output, LinkedHashMap::new, Collectors.toList()))
        .forEach((output, factors) -> panels.add(panel(output, factors, sobol)));
    int columns = Math.min(2, panels.size());
    int height = 30 + 26 * rows.size() / panels.size();
    String ranges =
        analysis.ranges().entrySet().stream()
            .map(range -> Labels.symbol(range.getKey()) + " " + inWords(range.getValue()))
            .collect(Collectors.joining("; "));
    String design =
        String.format(Locale.ROOT, "%,d points. Parameters: %s.", analysis.evaluations(), ranges);
    return new Figure(panels, columns, columns == 1 ? 600 : 380, height)
        .title(sobol ? "Sobol indices" : "Morris screening")
        .caption((sobol ? "Whiskers are 95% bounds. " : "") + design);
  }

  private static String inWords(String range) {
    return range.replaceFirst("^(.+?)\\.\\.(.+?)(log)?$", "from $1 to $2 $3").strip();
  }

  private static JFreeChart panel(String output, List<Sensitivity.Row> rows, boolean sobol) {
    DefaultStatisticalCategoryDataset data = new DefaultStatisticalCategoryDataset();
    for (Sensitivity.Row row : rows) {
      List<Double> n = row.numbers().stream().map(value -> value.isNaN() ? 0 : value).toList();
      String factor = Labels.ifOurs(row.factor());
      if (sobol) {
        // Each index comes before its lower and upper bounds.
        data.add(n.get(0).doubleValue(), n.get(2) - n.get(0), "Alone (first order)", factor);
        data.add(n.get(3).doubleValue(), n.get(5) - n.get(3), "With interactions (total)", factor);
      } else {
        data.add(n.get(1), null, "Mean absolute effect, μ*", factor);
        data.add(n.get(2), null, "Standard deviation, σ", factor);
      }
    }
    StatisticalBarRenderer bars = new StatisticalBarRenderer();

    bars.setItemMargin(0.05);
    bars.setSeriesPaint(0, new Color(0x2b7bb0));
    bars.setSeriesPaint(1, new Color(0xf2bd4d));
    bars.setErrorIndicatorPaint(Theme.INK);
    NumberAxis size = Theme.axis(sobol ? "Share of variance" : "Change over the parameter's range");
    size.setAutoRangeIncludesZero(true);
    CategoryPlot plot = Theme.bars(data, size, bars);
    if (sobol) {
      size.setRange(0, Math.max(1, size.getUpperBound()));
    }
    return Theme.chart(
        Labels.heading(output) + (rows.get(0).numbers().get(1).isNaN() ? " (constant)" : ""), plot);
  }
}
