package org.fairprice.cli;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.internal.Decimals;
import org.fairprice.sweep.internal.query.Slice;
import org.fairprice.sweep.internal.spec.StoredSpecification;
import org.fairprice.sweep.internal.table.Column;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.util.ShapeUtils;

/** Draws a slice of a result: lines, a heat map, or dots where there is no grid. */
final class SliceFigure {
  private final Slice slice;
  private final StoredSpecification specification;
  private final String title;
  private final List<String> remarks = new ArrayList<>();

  SliceFigure(Slice slice, StoredSpecification specification, String title) {
    this.slice = slice;
    this.specification = specification;
    this.title = title;
    Map<String, String> held = new LinkedHashMap<>(slice.held());
    for (Parameter parameter : Parameter.values()) {
      if (specification.fixedValue(parameter).orElse(parameter.defaultValue())
          != parameter.defaultValue()) {
        held.put(parameter.label(), specification.entries().get(parameter.label()));
      }
    }
    if (!held.isEmpty()) {
      remarks.add(
          "At "
              + held.entrySet().stream()
                  .map(e -> e.getKey() + " = " + e.getValue())
                  .collect(Collectors.joining(", "))
              + ".");
    }
    if (!slice.free().isEmpty()) {
      remarks.add("Also varying: " + String.join(", ", slice.free()) + ".");
    }
    if (slice.matching() > slice.points().size()) {
      remarks.add(
          String.format(
              Locale.ROOT, "A random %,d of %,d points.", slice.points().size(), slice.matching()));
    }
    long missing = slice.points().stream().filter(point -> Double.isNaN(point.value())).count();
    if (missing > 0) {
      remarks.add(
          String.format(
              Locale.ROOT, "%,d of %,d points have no solution.", missing, slice.points().size()));
    }
  }

  void remark(String sentence) {
    remarks.add(sentence);
  }

  String caption() {
    return String.join(" ", remarks);
  }

  Figure draw(boolean asMap) {
    JFreeChart chart;
    if (!asMap) {
      chart = lines();
    } else if (slice.isGrid()) {
      chart =
          HeatMap.chart(
              slice.points(), axis(0), axis(1), slice.output().categories(), outputLabel());
    } else {
      chart = colouredDots();
    }
    return new Figure(List.of(chart), 1, 660, asMap ? 470 : 400)
        .title(title)
        .legend()
        .caption(caption());
  }

  private ValueAxis axis(int index) {
    Parameter parameter = Slice.parameter(slice.axes().get(index)).orElseThrow();
    String unit = parameter.unit().equals("dimensionless") ? "" : " (" + parameter.unit() + ")";
    String label =
        parameter.description().replaceFirst(";.*", "")
            + ", "
            + Theme.symbol(parameter.label())
            + unit;
    return Theme.axis(
        label,
        specification.entries().getOrDefault(parameter.label(), "").endsWith("log"),
        coordinate(slice.points(), index == 0 ? Slice.Point::x : Slice.Point::y));
  }

  /** The title names the output too, so a label that would not fit keeps just the unit. */
  private String outputLabel() {
    String label = slice.output().name() + " (" + slice.output().unit() + ")";
    return label.length() <= 44 ? label : slice.output().unit();
  }

  private JFreeChart lines() {
    List<String> categories = slice.output().categories();
    double[] values = coordinate(slice.points(), Slice.Point::value);
    ValueAxis y = Theme.axis(outputLabel(), ColourScale.spansDecades(values), values);
    if (!categories.isEmpty()) {
      SymbolAxis names = new SymbolAxis(slice.output().name(), categories.toArray(String[]::new));
      names.setGridBandsVisible(false);
      Theme.style(names);
      y = names;
    }
    LineChart chart = new LineChart(axis(0), y);
    List<List<Slice.Point>> series = chooseSeries();
    for (int k = 0; k < series.size(); k++) {
      List<Slice.Point> points = series.get(k);
      double[] xs = coordinate(points, Slice.Point::x);
      double[] ys =
          coordinate(points, point -> Double.isFinite(point.value()) ? point.value() : Double.NaN);
      if (slice.isGrid() && categories.isEmpty() && points.size() > 1) {
        chart.line(seriesName(points.get(0).y()), xs, ys);
      } else {
        chart.markers(
            seriesName(points.get(0).y()),
            xs,
            ys,
            Theme.colour(k),
            LineChart.dot(points.size() > 500 ? 0.8 : 2.5));
      }
    }
    markGaps(chart, series);
    return chart.chart("");
  }

  /**
   * One series for each value of the second axis, or as many, evenly spread, as there are colours.
   */
  private List<List<Slice.Point>> chooseSeries() {
    List<List<Slice.Point>> all =
        List.copyOf(
            slice.points().stream()
                .sorted(Comparator.comparingDouble(Slice.Point::x))
                .collect(Collectors.groupingBy(Slice.Point::y, TreeMap::new, Collectors.toList()))
                .values());
    if (all.size() <= Theme.COLOURS) {
      return all;
    }
    remarks.add(
        Theme.COLOURS
            + " of the "
            + all.size()
            + " values of "
            + slice.axes().get(1).name()
            + " are drawn.");
    return IntStream.range(0, Theme.COLOURS)
        .mapToObj(k -> all.get(k * (all.size() - 1) / (Theme.COLOURS - 1)))
        .toList();
  }

  private String seriesName(double value) {
    if (slice.axes().size() == 1) {
      return "";
    }
    Column by = slice.axes().get(1);
    return Theme.symbol(by.name())
        + " = "
        + (by.isText() ? by.categories().get((int) value) : Decimals.rounded(value, 4));
  }

  /**
   * Crosses below the lines where there is no solution, and triangles above where it is infinite.
   */
  private static void markGaps(LineChart chart, List<List<Slice.Point>> series) {
    ValueAxis y = chart.plot().getRangeAxis();
    Rectangle2D unit = new Rectangle2D.Double(0, 0, 1, 1);
    DoubleUnaryOperator atHeight = share -> y.java2DToValue(share, unit, RectangleEdge.BOTTOM);
    double[] below =
        IntStream.range(0, series.size())
            .mapToDouble(k -> atHeight.applyAsDouble(-0.025 * k))
            .toArray();
    double above = atHeight.applyAsDouble(1);
    for (int k = 0; k < series.size(); k++) {
      double[] gaps =
          coordinate(
              series.get(k).stream().filter(point -> Double.isNaN(point.value())).toList(),
              Slice.Point::x);
      if (gaps.length > 0) {
        boolean first = chart.plot().getDataset().indexOf("no solution") < 0;
        chart.markers(
            first ? "no solution" : "",
            gaps,
            filled(gaps.length, below[k]),
            Theme.colour(k),
            ShapeUtils.createDiagonalCross(2.5f, 0.3f));
      }
    }
    double[] infinite =
        coordinate(
            series.stream()
                .flatMap(List::stream)
                .filter(point -> Double.isInfinite(point.value()))
                .toList(),
            Slice.Point::x);
    if (infinite.length > 0) {
      chart.markers(
          "infinite",
          infinite,
          filled(infinite.length, above),
          Theme.INK,
          ShapeUtils.createUpTriangle(4));
    }
  }

  private JFreeChart colouredDots() {
    ColourScale scale =
        new ColourScale(
            slice.output().categories(), coordinate(slice.points(), Slice.Point::value));
    LineChart dots = new LineChart(axis(0), axis(1));
    slice.points().stream()
        .collect(
            Collectors.groupingBy(
                point -> scale.getPaint(point.value()), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (colour, points) ->
                dots.markers(
                    "",
                    coordinate(points, Slice.Point::x),
                    coordinate(points, Slice.Point::y),
                    colour,
                    LineChart.dot(slice.points().size() > 2000 ? 1.5 : 3)));
    JFreeChart chart = dots.chart("");
    scale.explain(chart, dots.plot(), outputLabel());
    return chart;
  }

  private static double[] coordinate(List<Slice.Point> points, ToDoubleFunction<Slice.Point> part) {
    return points.stream().mapToDouble(part).toArray();
  }

  private static double[] filled(int length, double value) {
    return DoubleStream.generate(() -> value).limit(length).toArray();
  }
}
