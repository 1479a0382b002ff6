package org.fairprice.cli.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Point2D;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.table.Scale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.util.ShapeUtils;

/** Charts laid out as in the paper. */
public final class PaperCharts {
  public static final String AFTER_SHOCK = "Quarters after the shock";

  private static final String BEFORE = "Paths start from the steady state, in quarter −1.";

  private PaperCharts() {}

  /**
   * One variable in each case.
   *
   * @param reference a line that all the cases are to be compared with
   */
  public record Panel(Scale scale, List<Series> lines, Optional<Series> reference) {
    public Panel(Scale scale, List<Series> lines) {
      this(scale, lines, Optional.empty());
    }

    private boolean repeats(Panel other) {
      return scale.unit().equals(other.scale.unit())
          && IntStream.range(0, lines.size())
              .allMatch(i -> lines.get(i).coincides(other.lines.get(i)));
    }
  }

  /** Unless {@code all} are wanted, a panel that repeats an earlier one becomes a sentence. */
  public static Figure overTime(
      List<Panel> panels, boolean all, int lastQuarter, String timeLabel) {
    List<JFreeChart> charts = new ArrayList<>();
    StringBuilder notes = new StringBuilder(BEFORE);
    for (int p = 0; p < panels.size(); p++) {
      Panel panel = panels.get(p);
      Optional<Panel> twin = panels.stream().limit(all ? 0 : p).filter(panel::repeats).findFirst();
      if (twin.isPresent()) {
        String first = twin.get().scale().title().toLowerCase(Locale.ROOT);
        notes.append(" %s follows the same path as %s.".formatted(panel.scale().title(), first));
        continue;
      }
      NumberAxis y = Theme.axis(panel.scale().unit());
      y.setAutoRangeIncludesZero(panel.scale().showsZero());
      y.setAutoRangeStickyZero(false);
      LineChart chart = new LineChart(quarterAxis(timeLabel, lastQuarter), y);
      chart.plot().setRangeZeroBaselineVisible(true);
      panel.lines().forEach(chart::line);
      for (int k = 0; k < panel.lines().size(); k++) {
        chart.markers(
            Series.point("", -1, panel.lines().get(k).y[0]), Theme.colour(k), LineChart.dot(2.8));
      }
      panel.reference().ifPresent(chart::reference);
      charts.add(chart.chart(panel.scale().title()));
    }
    return (charts.size() == 1 ? new Figure(charts, 1, 600, 300) : new Figure(charts, 2, 340, 180))
        .note(notes.toString());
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
    return new Figure(List.of(left.chart(""), right.chart("")), 2, 360, 290)
        .title("Long-run Phillips curves");
  }

  private static LineChart againstInflation(String label) {
    return new LineChart(Theme.axis(label), Theme.axis("Inflation (% a year)"));
  }

  /** A path against estimates, each with a bar of so much to either side; NaN for no bar. */
  public static Figure passthrough(Series path, Series estimates, double[] margins) {
    NumberAxis y = Theme.axis("Passthrough (% of price per 1% of cost)");
    LineChart chart =
        new LineChart(quarterAxis(AFTER_SHOCK, (int) path.x[path.x.length - 1]), y)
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

    return new Figure(List.of(chart.chart("")), 1, 600, 335).note(BEFORE);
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
            .markers(paper, Theme.colour(2), LineChart.dot(4))
            .markers(recalibrated, Theme.INK, ShapeUtils.createDiamond(5));
    XYPlot plot = chart.plot();
    double right = stable.x[stable.x.length - 1];
    plot.getDomainAxis().setRange(0, right);
    plot.getRangeAxis().setRange(Math.min(1.8, paper.y[0] - 0.1), Math.max(3, paper.y[0] + 0.1));
    shadeBelow(plot, stable, new Color(0xf5c896));
    shadeBelow(plot, best, new Color(0xe0eff9));
    label(plot, "The steady price is best", 0.4 * right, 1.92);
    if (stable.y[stable.y.length / 3] < 2.55) {
      label(plot, "No stable path: a sales cycle earns more", 0.6 * right, 2.65);
    }
    return new Figure(List.of(chart.chart("")), 1, 620, 375);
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

  /** From quarter −1, with ticks at whole years unless the path is short. */
  private static NumberAxis quarterAxis(String label, int last) {
    NumberAxis axis = Theme.axis(label);
    double margin = 0.02 * (last + 1);
    axis.setRange(-1 - 2 * margin, last + margin);
    NumberFormat whole = NumberFormat.getIntegerInstance(Locale.ROOT);
    TickUnits steps = new TickUnits();
    IntStream.concat(
            IntStream.of(1, 2, 4, 8),
            IntStream.iterate(20, step -> step < 1e6, step -> 10 * step)
                .flatMap(step -> IntStream.of(step, 2 * step, 5 * step)))
        .filter(step -> step >= 4 || last < 8)
        .forEach(step -> steps.add(new NumberTickUnit(step, whole)));
    axis.setStandardTickUnits(steps);
    return axis;
  }

  private static void label(XYPlot plot, String text, double x, double y) {
    plot.addAnnotation(
        new Overlay(
            (g, area) -> {
              Paragraph words = new Paragraph(text, Theme.HEADING, 0.65 * area.getWidth());
              Point2D at = Overlay.place(plot, area, x, y);
              words.drawCentred(g, at.getX(), at.getY() - words.height() / 2);
            }));
  }
}
