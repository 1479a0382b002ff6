package org.fairprice.cli.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.table.Scale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.util.ShapeUtils;

/** Charts laid out as in the paper. */
public final class PaperCharts {
  public static final String AFTER_SHOCK = "Quarters after the shock";

  private PaperCharts() {}

  /** One variable in each case. */
  public record Panel(Scale scale, List<Series> lines) {}

  public static Figure overTime(List<Panel> panels, int lastQuarter, String timeLabel) {
    List<JFreeChart> charts = new ArrayList<>();
    for (Panel panel : panels) {
      NumberAxis y = Theme.axis(panel.scale().unit());
      y.setAutoRangeIncludesZero(panel.scale().showsZero());
      y.setAutoRangeStickyZero(false);
      LineChart chart = new LineChart(quarterAxis(timeLabel, lastQuarter), y);
      chart.plot().setRangeZeroBaselineVisible(true);
      panel.lines().forEach(chart::line);
      charts.add(chart.chart(panel.scale().title()));
    }
    return charts.size() == 1 ? new Figure(charts, 1, 600, 340) : new Figure(charts, 2, 340, 215);
  }

  /** A curve for each name, from its markups and log employment at these annual rates. */
  public static Figure longRun(
      List<String> names,
      double[] rates,
      IntFunction<Spread> markups,
      IntFunction<Spread> employment) {
    int[] order =
        IntStream.range(0, rates.length)
            .boxed()
            .sorted(Comparator.comparingDouble(r -> rates[r]))
            .mapToInt(r -> r)
            .toArray();
    double[] percent = Arrays.stream(order).mapToDouble(r -> 100 * rates[r]).toArray();
    LineChart left = againstInflation("Markup (price over marginal cost)");
    LineChart right = againstInflation("Employment (% from zero inflation)");
    for (int c = 0; c < names.size(); c++) {
      String name = names.get(c);
      BiFunction<double[], DoubleUnaryOperator, Series> curve =
          (values, shown) ->
              new Series(
                  name,
                  Arrays.stream(order).mapToDouble(r -> values[r]).map(shown).toArray(),
                  percent);
      left.line(markups.apply(c).drawn(markup -> curve.apply(markup, level -> level)));
      right.line(
          employment.apply(c).drawn(gain -> curve.apply(gain, log -> 100 * Math.expm1(log))));
    }
    return new Figure(List.of(left.chart(""), right.chart("")), 2, 360, 320)
        .title("Long-run Phillips curves")
        .legend();
  }

  private static LineChart againstInflation(String label) {
    return new LineChart(Theme.axis(label), Theme.axis("Inflation (% a year)"));
  }

  /** A path against estimates, each with a bar of so much to either side; NaN for no bar. */
  public static Figure passthrough(Series path, Series estimates, double[] margins) {
    NumberAxis y = Theme.axis("Passthrough (% of price per 1% of cost)");
    LineChart chart =
        new LineChart(quarterAxis(AFTER_SHOCK, path.x.length - 1), y)
            .line(path)
            .markers(estimates, Theme.colour(1), LineChart.dot(4.5));
    DoubleSummaryStatistics extent =
        DoubleStream.concat(DoubleStream.of(0, 1), Arrays.stream(path.y)).summaryStatistics();
    BasicStroke thin = new BasicStroke(1.3f);
    for (int k = 0; k < margins.length; k++) {
      double margin = Double.isNaN(margins[k]) ? 0 : margins[k];
      double at = estimates.x[k];
      double low = estimates.y[k] - margin;
      double high = estimates.y[k] + margin;
      chart.plot().addAnnotation(new XYLineAnnotation(at, low, at, high, thin, Theme.colour(1)));
      // One vague estimate must not flatten the picture.
      extent.accept(Math.max(low, estimates.y[k] - 0.5) - 0.02);
      extent.accept(Math.min(high, estimates.y[k] + 0.5) + 0.02);
    }
    y.setRange(extent.getMin(), extent.getMax());
    chart.plot().getDomainAxis().setRange(-1, path.x.length);
    return new Figure(List.of(chart.chart("")), 1, 600, 360);
  }

  /**
   * Shades the plane of θ and ε below two edges, which are NaN where they lie far above the
   * picture.
   */
  public static Figure stability(Series stable, Series best, Series paper, Series recalibrated) {
    LineChart chart =
        new LineChart(
                Theme.axis("Concern for fairness, θ"), Theme.axis("Elasticity of substitution, ε"))
            .line(stable)
            .line(best)
            .markers(paper, Theme.colour(3), LineChart.dot(4))
            .markers(recalibrated, Theme.INK, ShapeUtils.createDiamond(5));
    XYPlot plot = chart.plot();
    double right = stable.x[stable.x.length - 1];
    plot.getDomainAxis().setRange(0, right);
    plot.getRangeAxis().setRange(Math.min(1.8, paper.y[0] - 0.1), Math.max(3, paper.y[0] + 0.1));
    shadeBelow(plot, stable, new Color(0xfbe3c8));
    shadeBelow(plot, best, new Color(0xd3e8f5));
    label(plot, "The steady price is best", 0.4 * right, 1.92);
    if (stable.y[stable.y.length / 3] < 2.55) {
      label(plot, "No stable path: a sales cycle earns more", 0.6 * right, 2.65);
    }
    return new Figure(List.of(chart.chart("")), 1, 620, 400);
  }

  private static void shadeBelow(XYPlot plot, Series edge, Color colour) {
    double above = 2 * plot.getRangeAxis().getUpperBound();
    // The polygon's corners, as x and y in turn: along the bottom, up the left, and along the edge.
    DoubleStream.Builder corners = DoubleStream.builder();
    corners.add(edge.x[edge.x.length - 1]).add(0).add(0).add(0).add(0).add(above);
    for (int i = 0; i < edge.x.length; i++) {
      corners.add(edge.x[i]).add(Double.isNaN(edge.y[i]) ? above : edge.y[i]);
    }
    XYPolygonAnnotation region =
        new XYPolygonAnnotation(corners.build().toArray(), null, null, colour);
    plot.getRenderer().addAnnotation(region, Layer.BACKGROUND);
  }

  private static NumberAxis quarterAxis(String label, int last) {
    NumberAxis axis = Theme.axis(label);
    axis.setRange(-0.3, last + 0.3);
    axis.setTickUnit(
        new NumberTickUnit(last < 8 ? 1 : 4 * Math.ceil(last / (last < 100 ? 40.0 : 24.0))));
    return axis;
  }

  private static void label(XYPlot plot, String text, double x, double y) {
    XYTextAnnotation label = new XYTextAnnotation(text, x, y);
    label.setFont(Theme.TEXT.deriveFont(Font.BOLD));
    label.setPaint(Theme.INK);
    plot.addAnnotation(label);
  }
}
