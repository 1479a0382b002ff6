package org.fairprice.cli.internal.chart;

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

  public static Series point(String name, double x, double y) {
    return new Series(name, new double[] {x}, new double[] {y});
  }
}
