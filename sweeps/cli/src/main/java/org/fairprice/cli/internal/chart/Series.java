package org.fairprice.cli.internal.chart;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.table.Scale;

/** Named points to draw. A NaN leaves a gap. */
public final class Series {
  final String name;
  final double[] x;
  final double[] y;

  public Series(String name, double[] x, double[] y) {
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

  public static Series point(String name, double x, double y) {
    return new Series(name, new double[] {x}, new double[] {y});
  }
}
