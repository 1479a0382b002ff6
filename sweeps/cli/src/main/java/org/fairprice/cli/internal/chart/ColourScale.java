package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.awt.Paint;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.query.Gap;
import org.fairprice.sweep.internal.query.Slice;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;

/** Colours for an output's values: viridis for numbers, and a {@link Key} for the rest. */
final class ColourScale {
  private static final int[] VIRIDIS = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };

  /** Few enough that equal neighbours merge and an SVG stays small. */
  private static final int SHADES = 64;

  private final List<Key> keys;
  private final List<Slice.Point> points;
  private final double low;
  private final double high;
  private final boolean logarithmic;

  ColourScale(List<String> categories, List<Slice.Point> points) {
    keys =
        IntStream.range(0, categories.size()).mapToObj(i -> Key.of(categories.get(i), i)).toList();
    this.points = points;
    double[] values = points.stream().mapToDouble(Slice.Point::value).toArray();
    low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
    high =
        Math.max(
            low + 1e-8 * Math.max(1, Math.abs(low)),
            Arrays.stream(values).filter(Double::isFinite).max().orElse(1));
    logarithmic = keys.isEmpty() && spansDecades(values);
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
    return isOnTheBar(point) ? shade(share(point.value())) : key(point).fill();
  }

  boolean isOnTheBar(Slice.Point point) {
    return keys.isEmpty() && Double.isFinite(point.value());
  }

  /** Whether a white line would be lost on this value's colour. */
  boolean isLight(double value) {
    return share(value) > 0.65;
  }

  private double share(double value) {
    return (scaled(value) - scaled(low)) / (scaled(high) - scaled(low));
  }

  private Key key(Slice.Point point) {
    Gap gap = point.gap();
    if (gap != null || Double.isInfinite(point.value())) {
      return gap != null ? Key.of(gap) : Key.INFINITE;
    }
    return keys.get((int) point.value());
  }

  /**
   * The points whose colours are not on the bar, by key, in an order that is the same in every
   * picture.
   */
  Map<Key, List<Slice.Point>> offTheBar(Stream<Slice.Point> some) {
    return some.filter(point -> !isOnTheBar(point))
        .sorted(
            Comparator.comparingDouble(Slice.Point::value)
                .thenComparing(point -> Objects.requireNonNullElse(point.gap(), Gap.UNEXPLAINED)))
        .collect(Collectors.groupingBy(this::key, LinkedHashMap::new, Collectors.toList()));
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
    if (!keys.isEmpty() || high - low < 1e-7 * Math.max(1, Math.abs(low))) {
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

  /** The legend of whatever the bar cannot show. */
  LegendItemCollection patches() {
    LegendItemCollection items = new LegendItemCollection();

    for (Key key : offTheBar(points.stream()).keySet()) {
      items.add(new LegendItem(key.words(), null, null, null, Legend.PATCH, key.fill()));
    }
    return items;
  }

  void addBar(JFreeChart chart, String label) {
    if (points.stream().anyMatch(this::isOnTheBar)) {
      PaintScaleLegend bar =
          new PaintScaleLegend(
              new Bar(scaled(low), scaled(high)),
              logarithmic ? Theme.exponentAxis(label) : Theme.axis(label));
      bar.setSubdivisionCount(SHADES);
      bar.setPosition(RectangleEdge.RIGHT);
      bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
      bar.setStripWidth(10);
      bar.setMargin(6, 8, 21, 0);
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
