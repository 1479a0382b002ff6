package org.fairprice.cli.internal.chart;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.table.Scale;

/** Named points to draw. A NaN leaves a gap. */
public final class Series {
  final String name;
  final double[] x;
  final double[] y;

  /** The lower and upper edge of each of {@link Spread#BANDS}; empty for a plain line. */
  final List<Series> edges;

  public Series(String name, double[] x, double[] y) {
    this(name, x, y, List.of());
  }

  private Series(String name, double[] x, double[] y, List<Series> edges) {
    this.edges = edges;
    this.name = name;
    this.x = x.clone();
    this.y = y.clone();
  }

  /** A line through these values, which start in quarter 0. */
  public static Series overTime(String name, double[] values, Scale scale) {
    return new Series(
        name,
        IntStream.range(0, values.length).asDoubleStream().toArray(),
        Arrays.stream(values).map(scale.shown()).toArray());
  }

  /** A line through these values as they are shown, the first of which is in quarter −1. */
  public static Series fromRest(String name, double[] shown) {
    return new Series(
        name, IntStream.range(-1, shown.length - 1).asDoubleStream().toArray(), shown);
  }

  /** A response that starts in quarter 0, after a steady state that is shown as this number. */
  public static Series fromRest(String name, double rest, double[] values, Scale scale) {
    return fromRest(
        name,
        DoubleStream.concat(DoubleStream.of(rest), Arrays.stream(values).map(scale.shown()))
            .toArray());
  }

  /** Whether the two lines, and any bands, differ by no more than rounding. */
  public boolean coincides(Series other) {
    double size = Arrays.stream(y).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    return edges.size() == other.edges.size()
        && IntStream.range(0, y.length)
            .allMatch(i -> has(i) == other.has(i) && !(Math.abs(y[i] - other.y[i]) > 1e-9 * size))
        && IntStream.range(0, edges.size())
            .allMatch(e -> edges.get(e).coincides(other.edges.get(e)));
  }

  /** This line as the median of some bands. */
  Series within(List<Series> bands) {
    return bands.isEmpty() ? this : new Series(name.isEmpty() ? "Median" : name, x, y, bands);
  }

  boolean has(int point) {
    return !Double.isNaN(x[point]) && !Double.isNaN(y[point]);
  }

  public static Series point(String name, double x, double y) {
    return new Series(name, new double[] {x}, new double[] {y});
  }
}
