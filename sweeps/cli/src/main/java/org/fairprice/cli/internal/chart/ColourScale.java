package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.engine.newkeynesian.Determinacy;
import org.fairprice.sweep.internal.query.Gap;
import org.fairprice.sweep.internal.query.Slice;
import org.fairprice.sweep.internal.table.Column;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;

/** Colours for an output's values: viridis for numbers, distinct hues for categories. */
final class ColourScale {
  private static final int[] VIRIDIS = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };

  /** Few enough that equal neighbours merge and an SVG stays small. */
  private static final int SHADES = 64;

  private final List<String> categories;
  private final List<Slice.Point> points;
  private final double low;
  private final double high;
  private final boolean logarithmic;

  ColourScale(List<String> categories, List<Slice.Point> points) {
    this.categories = categories;
    this.points = points;
    double[] values = points.stream().mapToDouble(Slice.Point::value).toArray();
    low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
    high =
        Math.max(
            low + 1e-8 * Math.max(1, Math.abs(low)),
            Arrays.stream(values).filter(Double::isFinite).max().orElse(1));
    logarithmic = categories.isEmpty() && spansDecades(values);
  }

  /**
   * Whether the values are positive and so spread that a linear scale would show only the largest.
   */
  static boolean spansDecades(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    return sorted.length > 0
        && sorted[0] > 0
        && sorted[sorted.length - 1] > 20 * sorted[sorted.length / 2];
  }

  Color colour(Slice.Point point) {
    Gap gap = point.gap();
    double value = point.value();
    if (gap != null || Double.isInfinite(value)) {
      return gap != null ? Theme.colour(gap) : Theme.INFINITE;
    }
    if (!categories.isEmpty()) {
      if (categories.equals(Column.STATUS.categories())) {
        return Theme.colour(Status.values()[(int) value]);
      }
      if (categories.equals(Column.REASON.categories())) {
        return Theme.colour(Reason.values()[(int) value]);
      }
      return name(point).equals(Determinacy.INDETERMINATE.label())
          ? Theme.colour(Gap.INDETERMINATE)
          : Theme.colour((int) value);
    }
    return shade((scaled(value) - scaled(low)) / (scaled(high) - scaled(low)));
  }

  /** The legend's name for a point whose colour is not on the bar. */
  private String name(Slice.Point point) {
    Gap gap = point.gap();
    if (gap != null || Double.isInfinite(point.value())) {
      return gap != null ? gap.words() : "infinite";
    }
    return categories.get((int) point.value());
  }

  /**
   * The points whose colours are not on the bar, by name, in an order that is the same in every
   * picture.
   */
  Map<String, List<Slice.Point>> offTheBar(Stream<Slice.Point> some) {
    return some.filter(point -> !categories.isEmpty() || !Double.isFinite(point.value()))
        .sorted(
            Comparator.comparingDouble(Slice.Point::value)
                .thenComparing(point -> Objects.requireNonNullElse(point.gap(), Gap.UNEXPLAINED)))
        .collect(Collectors.groupingBy(this::name, LinkedHashMap::new, Collectors.toList()));
  }

  private double scaled(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  private static Color shade(double share) {
    double position =
        (Math.max(0, Math.min(SHADES - 1, Math.floor(share * SHADES))) + 0.5)
            / SHADES
            * (VIRIDIS.length - 1);
    float[] from = new Color(VIRIDIS[(int) position]).getRGBColorComponents(null);
    float[] to = new Color(VIRIDIS[(int) position + 1]).getRGBColorComponents(null);
    float t = (float) (position % 1);
    return new Color(
        from[0] + t * (to[0] - from[0]),
        from[1] + t * (to[1] - from[1]),
        from[2] + t * (to[2] - from[2]));
  }

  /** Round values at which to draw contours; none for categories or a constant. */
  double[] contourLevels() {
    if (!categories.isEmpty() || high - low < 1e-7 * Math.max(1, Math.abs(low))) {
      return new double[0];
    }
    double scaledLow = scaled(low);
    double scaledHigh = scaled(high);
    double rough = (scaledHigh - scaledLow) / 9;
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(m -> m * decade)
            .filter(s -> s >= rough)
            .map(s -> logarithmic ? Math.max(1, s) : s)
            .min()
            .orElseThrow();
    return LongStream.range(
            (long) Math.floor(scaledLow / step + 0.01) + 1,
            (long) Math.ceil(scaledHigh / step - 0.01))
        .mapToDouble(k -> logarithmic ? Math.pow(10, (double) k * step) : (double) k * step)
        .toArray();
  }

  /** Adds the colour bar, and legend entries for whatever the bar cannot show. */
  void explain(JFreeChart chart, XYPlot plot, String label) {
    LegendItemCollection items = new LegendItemCollection();
    Shape patch = new Rectangle2D.Double(-6, -6, 12, 12);
    for (List<Slice.Point> alike : offTheBar(points.stream()).values()) {
      Slice.Point first = alike.get(0);
      items.add(new LegendItem(name(first), null, null, null, patch, colour(first)));
    }
    plot.setFixedLegendItems(items);
    if (categories.isEmpty() && points.stream().anyMatch(point -> Double.isFinite(point.value()))) {
      PaintScaleLegend bar =
          new PaintScaleLegend(
              new Bar(scaled(low), scaled(high)),
              logarithmic ? Theme.exponentAxis(label) : Theme.axis(label));
      bar.setSubdivisionCount(SHADES);
      bar.setPosition(RectangleEdge.RIGHT);
      bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
      bar.setStripWidth(14);
      bar.setMargin(4, 10, 46, 0);
      chart.addSubtitle(bar);
    }
  }

  /** The colours over scaled values. */
  private record Bar(double low, double high) implements PaintScale {
    @Override
    public double getLowerBound() {
      return low;
    }

    @Override
    public double getUpperBound() {
      return high;
    }

    @Override
    public Paint getPaint(double value) {
      return shade((value - low) / (high - low) + 0.5 / SHADES);
    }
  }
}
