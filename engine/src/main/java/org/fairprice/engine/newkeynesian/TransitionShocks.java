package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.Parameter.SHOCK_DELAY;

import java.util.Arrays;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.QuarterlySeries;
import org.jspecify.annotations.Nullable;

/** The foreseen paths of a transition's four shocks. Loaded anew for each point. */
final class TransitionShocks {
  private static final Shock[] SHOCKS = Shock.values();

  /**
   * The quarters before a delayed shock starts, or those that a series of shocks lasts. After them
   * the shocks only fade.
   */
  int arrivalQuarters;

  // By shock. For a series, the size is its largest value.
  final double[] sizes = new double[SHOCKS.length];
  final double[] decays = new double[SHOCKS.length];

  private final double[][] table;
  private int tabulated;
  private @Nullable QuarterlySeries series;

  TransitionShocks(int maxQuarters) {
    table = new double[SHOCKS.length][maxQuarters + 1];
  }

  void load(PointBatch points, int i) {
    series = points.shocks(i);
    arrivalQuarters = series == null ? (int) points.get(i, SHOCK_DELAY) : series.size();
    tabulated = 0;
    for (Shock shock : SHOCKS) {
      sizes[shock.ordinal()] = series == null ? points.get(i, shock.firstValue()) : 0;
      decays[shock.ordinal()] = series == null ? points.get(i, shock.persistence()) : 0;
      for (int t = 0; series != null && t < arrivalQuarters; t++) {
        sizes[shock.ordinal()] = Math.max(sizes[shock.ordinal()], Math.abs(at(shock, t)));
      }
    }
  }

  double at(Shock shock, int quarter) {
    int s = shock.ordinal();
    if (quarter < tabulated) {
      return table[s][quarter];
    }
    if (series != null) {
      double value = series.value(QuarterlySeries.SHOCKS.get(s), quarter);
      return Double.isNaN(value) ? 0 : value;
    }
    return quarter < arrivalQuarters || sizes[s] == 0
        ? 0
        : sizes[s] * Math.pow(decays[s], quarter - arrivalQuarters);
  }

  /** Stores the shocks' values for so many quarters, which makes them quick to read. */
  void tabulate(int quarters) {
    for (Shock shock : SHOCKS) {
      double[] values = table[shock.ordinal()];
      Arrays.fill(values, tabulated, quarters, 0);
      for (int t = tabulated; t <= arrivalQuarters && t < quarters; t++) {
        values[t] = at(shock, t);
      }
      for (int t = Math.max(tabulated, arrivalQuarters + 1);
          t < quarters && Math.abs(values[t - 1]) > 1e-100;
          t++) {
        values[t] = decays[shock.ordinal()] * values[t - 1];
      }
    }
    tabulated = quarters;
  }

  /** The sum of a shock over all quarters, discounted to quarter 0. */
  double presentValue(Shock shock, double delta) {
    double value = at(shock, arrivalQuarters) / (1 - delta * decays[shock.ordinal()]);
    for (int t = arrivalQuarters - 1; t >= 0; t--) {
      value = at(shock, t) + delta * value;
    }
    return value;
  }
}
