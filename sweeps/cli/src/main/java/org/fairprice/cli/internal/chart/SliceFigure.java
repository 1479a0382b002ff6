package org.fairprice.cli.internal.chart;

import java.awt.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.query.Gap;
import org.fairprice.sweep.internal.query.Slice;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.TextFormat;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** Draws a slice of a result: lines, a heat map, or dots where there is no grid. */
public final class SliceFigure {
  private final Slice slice;
  private final Specification specification;
  private final Logs logs;
  private final ColourScale scale;
  private final List<String> remarks = new ArrayList<>();

  /** The axes that the user made logarithmic. Another becomes so if its values call for it. */
  public record Logs(boolean x, boolean y) {}

  /** {@code conditions} are the clauses that chose the rows. */
  public SliceFigure(Slice slice, Specification specification, Logs logs, List<String> conditions) {
    scale = new ColourScale(slice.output().categories(), slice.points());
    this.slice = slice;
    this.specification = specification;
    this.logs = logs;
    Map<String, String> held = new LinkedHashMap<>(slice.held());
    held.replaceAll((name, value) -> Labels.symbol(value));
    for (ModelParameter parameter : specification.economies().parameters()) {
      double usual = specification.economies().usualValue(parameter);
      if (Double.compare(specification.fixedValue(parameter).orElse(usual), usual) != 0) {
        // Beside a quarterly path of inflation, an annual rate must say that it is one.
        boolean annual =
            parameter.unit().endsWith("year") && slice.output().unit().endsWith("per quarter");
        held.put(
            parameter.label(), specification.given(parameter).text() + (annual ? " a year" : ""));
      }
    }
    specification
        .series()
        .forEach(file -> held.put(file.kind().key(), TextFormat.printable(file.title())));
    specification
        .commandSettings()
        .forEach((name, text) -> held.putIfAbsent(name, TextFormat.printable(text)));
    held.remove("quarters");
    specification.economies().files().forEach(file -> held.putIfAbsent("model", file.name()));
    Column.names(slice.axes()).forEach(held::remove);
    listing("At ", ", ", held.keySet(), name -> symbol(name) + " = " + held.get(name));
    for (String axis : slice.none()) {
      remarks.add("Rows with no finite " + Labels.symbol(axis) + " are left out.");
    }
    listing("Also varying: ", ", ", slice.free(), this::symbol);
    int drawn = slice.points().size();
    if (slice.matching() > drawn) {
      remarks.add(
          String.format(Locale.ROOT, "A random %,d of %,d points.", drawn, slice.matching()));
    }
    long many = slice.points().stream().filter(point -> point.gap() == Gap.INDETERMINATE).count();
    long none = slice.points().stream().filter(point -> point.gap() != null).count() - many;
    if (none > 0) {
      boolean unexplained = slice.points().stream().anyMatch(p -> p.gap() == Gap.UNEXPLAINED);
      String what = unexplained ? "value" : "solution";
      remarks.add(String.format(Locale.ROOT, "%,d of %,d points have no %s.", none, drawn, what));
    }
    if (many > 0) {
      remarks.add(String.format(Locale.ROOT, "%,d of %,d points are indeterminate.", many, drawn));
    }
    listing("Only rows where ", " and ", conditions, SliceFigure::inWords);
  }

  private String symbol(String name) {
    return specification
        .economies()
        .parameter(name)
        .map(Labels::symbol)
        .orElseGet(() -> Labels.symbol(name));
  }

  /** Adds a remark that lists the items, if there are any. */
  private void listing(
      String opening, String between, Collection<String> items, UnaryOperator<String> shown) {
    if (!items.isEmpty()) {
      remarks.add(items.stream().map(shown).collect(Collectors.joining(between, opening, ".")));
    }
  }

  private static String inWords(String condition) {
    String spaced =
        Pattern.compile("(?<=^|,) *+(\\w++) *+([<>=!]++) *+")
            .matcher(TextFormat.printable(condition))
            .replaceAll(found -> Labels.symbol(found.group(1)) + " " + found.group(2) + " ");
    return Pattern.compile("\\b[a-z]++_\\w++")
        .matcher(spaced)
        .replaceAll(code -> Key.verdict(code.group()).map(Key::words).orElse(code.group()));
  }

  public void remark(String sentence) {
    remarks.add(sentence);
  }

  public String caption() {
    return String.join(" ", remarks);
  }

  public Figure draw(boolean asMap) {
    JFreeChart chart;
    int height = asMap ? 440 : 370;
    if (!asMap) {
      List<List<Slice.Point>> series = chooseSeries();
      if (slice.output().isText()) {
        chart = strip(series, this::seriesName).chart("");
        height = 50 + 30 * series.size();
      } else {
        chart = lines(series);
        height += chart.getPlot() instanceof CombinedDomainXYPlot ? 20 * series.size() : 0;
      }
    } else if (slice.isGrid()) {
      chart = HeatMap.chart(slice.points(), axis(0), axis(1), scale, outputLabel());
    } else {
      chart = colouredDots();
    }
    boolean isVerdict =
        Column.names(List.of(Column.STATUS, Column.REASON)).contains(slice.output().name());
    return new Figure(List.of(chart), 1, 660, height)
        .title(isVerdict ? "Where the model has a solution" : Labels.title(slice.output()))
        .caption(caption());
  }

  private ValueAxis axis(int index) {
    Column column = slice.axes().get(index);
    double[] values = coordinate(slice.points(), index == 0 ? Slice.Point::x : Slice.Point::y);
    boolean spacedByRatio =
        column.parameter().filter(p -> specification.given(p).text().endsWith("log")).isPresent();
    return axis(
        column, Labels.axis(column), values, index == 0 ? logs.x() : logs.y(), spacedByRatio);
  }

  private static ValueAxis axis(
      Column column, String label, double[] values, boolean asked, boolean suits) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    if (asked && range.getMin() <= 0) {
      throw new IllegalArgumentException(
          "a log axis needs values > 0, but %s goes down to %s. Leave those rows out with --where '%s>0'."
              .formatted(column.name(), Decimals.rounded(range.getMin(), 6), column.name()));
    }
    if (asked || (suits && range.getMax() >= 20 * range.getMin())) {
      return new LogScale(label);
    }
    NumberAxis axis = Theme.axis(label);
    axis.setAutoRangeStickyZero(false);
    if (column.isCount()) {
      axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    }
    return axis;
  }

  /** The title names the output too, so a label that would not fit keeps just the unit. */
  private String outputLabel() {
    String label = Labels.axis(slice.output());
    return label.length() <= 48 ? label : Labels.heading(slice.output().unit());
  }

  private JFreeChart lines(List<List<Slice.Point>> series) {
    double[] values = coordinate(slice.points(), Slice.Point::value);
    boolean spread = ColourScale.spansDecades(values);
    LineChart chart =
        new LineChart(axis(0), axis(slice.output(), outputLabel(), values, logs.y(), spread));
    List<List<Slice.Point>> broken = new ArrayList<>();
    for (int k = 0; k < series.size(); k++) {
      List<Slice.Point> points = series.get(k);
      Series line =
          series(
              seriesName(points),
              points,
              point -> Double.isFinite(point.value()) ? point.value() : Double.NaN);
      // Off a grid, only one point's quarters belong on a line.
      boolean isPath =
          slice.axes().get(0).role() == Column.Role.INDEX
              && Arrays.stream(line.x).distinct().count() == points.size();
      if ((slice.isGrid() || isPath) && points.size() > 1) {
        chart.line(line);
      } else {
        chart.markers(line, Theme.colour(k), LineChart.marker(k, points.size() > 2000 ? 1 : 2.5f));
      }
      if (Arrays.stream(line.y).anyMatch(Double::isNaN)) {
        broken.add(points);
      }
    }
    if (broken.isEmpty()) {
      return chart.chart("");
    }
    // The legend has the whole name, and a long one would squeeze the chart.
    LineChart gaps = strip(broken, row -> seriesName(row).replaceFirst(".{3,} = ", ""));

    remarks.add("The band below the chart marks the points that have no finite value.");
    return chart.above(gaps, broken.size());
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
    String by = Labels.symbol(slice.axes().get(1));
    remarks.add("%s of the %s values of %s are drawn.".formatted(Theme.COLOURS, all.size(), by));
    return IntStream.range(0, Theme.COLOURS)
        .mapToObj(k -> all.get(k * (all.size() - 1) / (Theme.COLOURS - 1)))
        .toList();
  }

  private String seriesName(List<Slice.Point> points) {
    if (slice.axes().size() == 1) {
      return "";
    }
    Column by = slice.axes().get(1);
    double value = points.get(0).y();
    if (by.isKept()) {
      return TextFormat.printable(by.name() + " = " + by.categories().get((int) value));
    }
    return Labels.symbol(by)
        + " = "
        + (by.isText()
            ? Labels.symbol(by.categories().get((int) value))
            : Double.isNaN(value) ? Parameter.NONE : Decimals.rounded(value, 4));
  }

  /** A chart with a row for each series, which marks its categories and its missing values. */
  private LineChart strip(
      List<List<Slice.Point>> series, Function<List<Slice.Point>, String> name) {
    SymbolAxis rows = new SymbolAxis(null, series.stream().map(name).toArray(String[]::new));
    rows.setGridBandsVisible(false);
    rows.setTickMarksVisible(false);
    rows.setAxisLineVisible(false);
    rows.setInverted(true);
    Theme.style(rows);
    rows.setTickLabelInsets(new RectangleInsets(0, 6, 0, 6));
    LineChart strip = new LineChart(axis(0), rows);
    strip.plot().setRangeGridlinesVisible(false);
    List<Double> keys = series.stream().map(points -> points.get(0).y()).toList();
    for (var alike : scale.offTheBar(series.stream().flatMap(List::stream)).entrySet()) {
      strip.patches(
          series(alike.getKey().words(), alike.getValue(), point -> keys.indexOf(point.y())),
          alike.getKey().fill());
    }
    return strip;
  }

  private JFreeChart colouredDots() {
    LineChart dots = new LineChart(axis(0), axis(1));
    double radius = slice.points().size() > 2000 ? 1.5 : 3;
    Shape dot = LineChart.dot(radius);
    slice.points().stream()
        .filter(scale::isOnTheBar)
        .collect(Collectors.groupingBy(scale::colour, LinkedHashMap::new, Collectors.toList()))
        .forEach((colour, points) -> dots.markers(series("", points, Slice.Point::y), colour, dot));
    for (var alike : scale.offTheBar(slice.points().stream()).entrySet()) {
      Series points = series(alike.getKey().words(), alike.getValue(), Slice.Point::y);
      if (alike.getKey().fill() instanceof Hatching hatching) {
        dots.markers(points, hatching.ink, hatching.mark(radius + 1.5));
      } else {
        dots.markers(points, alike.getKey().fill(), dot);
      }
    }
    JFreeChart chart = dots.chart("");
    scale.addBar(chart, outputLabel());
    return chart;
  }

  private static Series series(
      String name, List<Slice.Point> points, ToDoubleFunction<Slice.Point> height) {
    return new Series(name, coordinate(points, Slice.Point::x), coordinate(points, height));
  }

  private static double[] coordinate(List<Slice.Point> points, ToDoubleFunction<Slice.Point> part) {
    return points.stream().mapToDouble(part).toArray();
  }
}
