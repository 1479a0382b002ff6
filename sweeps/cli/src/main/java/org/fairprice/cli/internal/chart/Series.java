package org.fairprice.cli.internal.chart;

import java.util.Arrays;
import java.util.List;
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
