package org.fairprice.cli.internal.chart;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** One curve, or the pointwise median of several with the edges of their central bands. */
public final class Spread {
  /** The percentage of curves inside each band, widest first. */
  static final List<Integer> BANDS = List.of(90, 68);

  /** The median, and then each band's lower and upper edge. */
  private final double[][] curves;

  private Spread(double[]... curves) {
    this.curves = curves;
  }

  public static Spread of(double[] curve) {
    return new Spread(curve.clone());
  }

  /** At each place only the curves that have a value there count. */
  public static Spread of(List<double[]> curves) {
    if (curves.size() == 1) {
      return of(curves.get(0));
    }
    double[][] summary = new double[1 + 2 * BANDS.size()][curves.get(0).length];
    for (int place = 0; place < summary[0].length; place++) {
      int at = place;
      // R's rule, as in the quantiles of a stored result. It gives NaN for no values.
      Percentile sample = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
      sample.setData(
          curves.stream().mapToDouble(curve -> curve[at]).filter(Double::isFinite).toArray());
      summary[0][at] = sample.evaluate(50);
      for (int band = 0; band < BANDS.size(); band++) {
        summary[2 * band + 1][at] = sample.evaluate(50 - BANDS.get(band) / 2.0);
        summary[2 * band + 2][at] = sample.evaluate(50 + BANDS.get(band) / 2.0);
      }
    }
    return new Spread(summary);
  }

  /** The line and its bands, given how to place any one curve. */
  public Series drawn(Function<double[], Series> line) {
    return line.apply(curves[0]).within(Arrays.stream(curves).skip(1).map(line).toList());
  }
}
