package org.fairprice.engine.pricepath;

import static org.fairprice.engine.Parameter.COST_DELAY;
import static org.fairprice.engine.Parameter.COST_PERSISTENCE;
import static org.fairprice.engine.Parameter.COST_SHOCK;
import static org.fairprice.engine.Parameter.EXPECTATIONS;

import org.fairprice.engine.CostSeries;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.internal.numerics.Elementary;
import org.jspecify.annotations.Nullable;

/**
 * The path of one point's log cost, as a size times a shape, so that the shock can be grown from
 * zero. Cost is measured from the level at which it ends. Reloaded in place for each point.
 */
final class CostShape {
  /**
   * Stands in for a shock of zero: its passthrough is the limit of small shocks, and dividing by it
   * is still safe.
   */
  static final double SMALLEST_SHOCK = 1e-140;

  /** Subnormal numbers are slow, so smaller shares of the shock count as zero. */
  static final double NEGLIGIBLE = 1e-100;

  /** How the firm comes to know its cost. Each kind has a solver of its own. */
  enum Kind {
    /** One permanent change, in quarter 0. */
    PERMANENT,
    FORESEEN,
    SURPRISES;

    static Kind of(PointBatch points, int i) {
      if (points.get(i, COST_PERSISTENCE) == 1
          && points.get(i, COST_DELAY) == 0
          && points.costs(i) == null) {
        return PERMANENT;
      }
      return points.get(i, EXPECTATIONS) == 0 ? FORESEEN : SURPRISES;
    }
  }

  /** What a change in price is divided by to give passthrough; 1 for a series, which has none. */
  double shock = Double.NaN;

  /** −ln(1 + shock), or the largest change in a series. */
  double size;

  /** The shape's value before quarter 0, which is also the cost that customers first believe in. */
  double origin;

  /** From this quarter on, the shape shrinks by {@link #decay} each quarter. */
  int settled;

  double decay;

  private @Nullable CostSeries series;

  CostShape load(PointBatch points, int i) {
    CostSeries given = points.costs(i);
    if (given == null) {
      loadShock(points.get(i, COST_SHOCK));
      boolean lasts = points.get(i, COST_PERSISTENCE) == 1;
      decay = lasts ? 0 : points.get(i, COST_PERSISTENCE);
      settled = (int) points.get(i, COST_DELAY);
      origin = lasts ? 1 : 0;
    } else {
      series = given;
      shock = 1;
      size = Math.max(SMALLEST_SHOCK, given.largestLogChange());
      decay = 0;
      settled = given.size() - 1;
      origin = -given.logCost(settled) / size;
    }
    return this;
  }

  /** Neighbouring points mostly share their shock, and so its logarithm. */
  void loadShock(double costShock) {
    double usable = Math.abs(costShock) < SMALLEST_SHOCK ? SMALLEST_SHOCK : costShock;
    if (usable != shock || series != null) {
      series = null;
      shock = usable;
      size = -Elementary.log1p(usable);
    }
  }

  /** The shape in a quarter, given its value in the one before. */
  double at(int quarter, double before) {
    if (series != null) {
      return series.logCost(quarter) / size + origin;
    }
    if (quarter < settled) {
      return origin;
    }
    return quarter == settled ? origin - 1 : Math.abs(before) < NEGLIGIBLE ? 0 : decay * before;
  }

  /**
   * Tabulates quarters 0 to {@code last}, which must not come before {@link #settled}. Quarter t
   * goes to place {@code first + t·stride}.
   */
  void fill(double[] into, int first, int stride, int last) {
    double cost = origin;
    for (int t = 0; t <= last; t++) {
      cost = at(t, cost);
      into[first + t * stride] = cost;
    }
  }

  /**
   * To first order the firm sets v = slope·(x − aim). It aims at its cost less {@code anticipation}
   * times the changes to come, discounted by 1/λu a quarter. This turns a table of the shape into
   * one of those aims.
   */
  void aim(double[] table, int first, int stride, int last, double anticipation, double discount) {
    double next = decay * table[first + last * stride];
    double toCome = next * (decay - 1) / (1 - discount * decay);
    for (int i = first + last * stride; i >= first; i -= stride) {
      toCome = next - table[i] + (Math.abs(toCome) < NEGLIGIBLE ? 0 : discount * toCome);
      next = table[i];
      table[i] = next - anticipation * toCome;
    }
  }

  /**
   * Whether fairness could still reach zero, or the path end, after the horizon. While cost drifts
   * back, the gap v tends to the drift over 1−γ, and may not have peaked yet.
   */
  static boolean mayStrainLater(double costChange, double gapChange, double gamma, double phi) {
    return costChange * gapChange > 0
        && Math.abs(costChange) * gamma * (1 + phi) > 0.1 * (1 - gamma);
  }
}
