package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.util.ShapeUtils;

/** Charts laid out as in the paper. */
public final class PaperCharts {
  private PaperCharts() {}

  /** One variable's responses, with the unit of its axis. */
  public record Panel(String title, String unit, List<Series> lines) {}

  public static Figure responses(List<Panel> panels, int lastQuarter) {
    List<JFreeChart> charts = new ArrayList<>();
    for (Panel panel : panels) {
      NumberAxis y = Theme.axis(panel.unit());
      y.setAutoRangeIncludesZero(true);
      y.setAutoRangeStickyZero(false);
      LineChart chart = new LineChart(quarterAxis(lastQuarter), y);
      chart.plot().setRangeZeroBaselineVisible(true);
      panel.lines().forEach(chart::line);
      charts.add(chart.chart(panel.title()));
    }
    return new Figure(charts, 2, 340, 215);
  }

  public static Figure longRun(List<Series> markups, List<Series> employment) {
    return new Figure(
        List.of(
            againstInflation("Markup (price over marginal cost)", markups),
            againstInflation("Employment (% from zero inflation)", employment)),
        2,
        360,
        320);
  }

  private static JFreeChart againstInflation(String label, List<Series> lines) {
    LineChart chart = new LineChart(Theme.axis(label), Theme.axis("Inflation (% a year)"));
    lines.forEach(chart::line);
    return chart.chart("");
  }

  public static Figure passthrough(Series path, Series targets) {
    NumberAxis y = Theme.axis("Passthrough (% price rise per 1% cost rise)");
    y.setRange(0, 1);
    LineChart chart =
        new LineChart(quarterAxis(path.x.length - 1), y)
            .line(path)
            .markers(targets, Theme.colour(1), LineChart.dot(4.5));
    chart.plot().getDomainAxis().setRange(-1, path.x.length);
    return new Figure(List.of(chart.chart("")), 1, 600, 360);
  }

  /**
   * Shades the plane of θ and ε below an edge, which is NaN where it lies far above the picture.
   */
  public static Figure stability(Series edge, Series paper, Series recalibrated) {
    double lowest = 1;
    double highest = 4;
    double right = edge.x[edge.x.length - 1];
    LineChart chart =
        new LineChart(
                Theme.axis("Concern for fairness, θ"), Theme.axis("Elasticity of substitution, ε"))
            .line(edge)
            .markers(paper, Theme.colour(1), LineChart.dot(4))
            .markers(recalibrated, Theme.INK, ShapeUtils.createDiamond(5));
    XYPlot plot = chart.plot();
    plot.getDomainAxis().setRange(0, right);
    plot.getRangeAxis().setRange(lowest, highest);
    DoubleStream along =
        IntStream.range(0, edge.x.length)
            .boxed()
            .flatMapToDouble(
                i -> DoubleStream.of(edge.x[i], Double.isNaN(edge.y[i]) ? 2 * highest : edge.y[i]));
    double[] region =
        DoubleStream.concat(DoubleStream.of(right, lowest, 0, lowest, 0, 2 * highest), along)
            .toArray();
    plot.getRenderer()
        .addAnnotation(
            new XYPolygonAnnotation(region, null, null, new Color(0xd3e8f5)), Layer.BACKGROUND);
    label(plot, "A stable path exists", 10, 1.5);
    label(plot, "No stable path: alternating prices earn more", 11.5, 3.1);
    return new Figure(List.of(chart.chart("")), 1, 620, 400);
  }

  private static NumberAxis quarterAxis(int last) {
    NumberAxis axis = Theme.axis("Quarters after the shock");
    axis.setRange(-0.3, last + 0.3);
    axis.setTickUnit(new NumberTickUnit(4));
    return axis;
  }

  private static void label(XYPlot plot, String text, double x, double y) {
    XYTextAnnotation label = new XYTextAnnotation(text, x, y);
    label.setFont(Theme.TEXT.deriveFont(Font.BOLD));
    label.setPaint(Theme.INK);
    plot.addAnnotation(label);
  }
}
