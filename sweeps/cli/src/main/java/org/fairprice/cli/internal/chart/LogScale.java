package org.fairprice.cli.internal.chart;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairprice.internal.Decimals;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A logarithmic axis with round ticks over any span. JFreeChart's own has none within a decade. */
final class LogScale extends LogAxis {
  private static final long serialVersionUID = 1;
  private static final int MOST_TICKS = 9;

  LogScale(String label) {
    super(label + ", log scale");
    setSmallestValue(Double.MIN_NORMAL);
    Theme.style(this);
  }

  @Override
  public List<Tick> refreshTicks(
      Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    return Arrays.stream(thinned(ticks(getLowerBound(), getUpperBound()), g, area, edge))
        .<Tick>mapToObj(
            at -> new NumberTick(at, Decimals.rounded(at, 8), anchor, TextAnchor.CENTER, 0))
        .toList();
  }

  /** Every second tick, or third and so on, if their labels would touch. */
  private double[] thinned(double[] ticks, Graphics2D g, Rectangle2D area, RectangleEdge edge) {
    FontMetrics font = g.getFontMetrics(getTickLabelFont());
    IntToDoubleFunction place = i -> valueToJava2D(ticks[i], area, edge);
    IntToDoubleFunction reach =
        i ->
            RectangleEdge.isTopOrBottom(edge)
                ? font.stringWidth(Decimals.rounded(ticks[i], 8)) / 2.0 + 3
                : font.getHeight() / 2.0;
    for (int stride = 1; ; stride++) {
      int step = stride;
      int[] kept = IntStream.range(0, ticks.length).filter(i -> i % step == 0).toArray();
      if (Arrays.stream(kept)
          .skip(1)
          .allMatch(
              i ->
                  Math.abs(place.applyAsDouble(i) - place.applyAsDouble(i - step))
                      >= reach.applyAsDouble(i) + reach.applyAsDouble(i - step))) {
        return Arrays.stream(kept).mapToDouble(i -> ticks[i]).toArray();
      }
    }
  }

  static double[] ticks(double low, double high) {
    int first = (int) Math.floor(Math.log10(low));
    int last = (int) Math.ceil(Math.log10(high));
    DoubleStream candidates;
    if (high < 8 * low) {
      double decade = Math.pow(10, Math.floor(Math.log10((high - low) / 4)));
      double step = decade * ((high - low) / decade > 20 ? 5 : (high - low) / decade > 8 ? 2 : 1);
      candidates =
          IntStream.rangeClosed(0, MOST_TICKS).mapToDouble(k -> (Math.ceil(low / step) + k) * step);
    } else {
      double[] multiples = high < 1000 * low ? new double[] {1, 2, 5} : new double[] {1};
      int stride = 1 + (last - first) / MOST_TICKS;
      candidates =
          IntStream.rangeClosed(first, last)
              .filter(power -> power % stride == 0)
              .boxed()
              .flatMapToDouble(power -> Arrays.stream(multiples).map(m -> m * Math.pow(10, power)));
    }
    return candidates.filter(at -> at >= low && at <= high).toArray();
  }
}
