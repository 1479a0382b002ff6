package org.fairprice.engine.pricepath;

import static org.fairprice.engine.pricepath.VectorSeries.LANES;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.internal.numerics.Elementary;
import org.jspecify.annotations.Nullable;

/**
 * Solves, in lanes, the points whose cost is foreseen to change after quarter 0. Newton's method
 * starts from the linear path, and the linear policy closes the horizon. A point that fails any
 * check goes to the scalar kernel.
 */
final class VectorForesight implements BatchKernel {
  private static final int MAX_ITERATIONS = 8;

  /** The end condition's error, as a share of the shock, that the horizon is chosen for. */
  private static final double TOLERANCE = 1e-11;

  /** After a shock up to this size no other branch lies near, so the first step may be longer. */
  private static final double SMALL_SHOCK = 0.06;

  private static final double LONG_FIRST_STEP = 0.5;
  private static final double DOUBTFUL_FAIRNESS = 1e-3;

  private final VectorExpansion expansion = new VectorExpansion(ByKind.BATCH);
  private final VectorNewton newton = new VectorNewton();
  private final VectorGroup group = new VectorGroup();
  private final HorizonQueues queues = new HorizonQueues(ByKind.BATCH);
  private final CostShape costs = new CostShape();
  private final double[] aims = VectorNewton.path();

  // By lane, both squared: the last step, and the most that the next may be.
  private final double[] lastStep = new double[LANES];
  private final double[] limit = new double[LANES];

  private @Nullable ScalarKernel fallback;

  VectorForesight() {
    group.foreseen = true;
  }

  @Override
  public void solve(PointBatch points, PathResults results) {
    expansion.expand(points, 0, points.size(), 0);
    for (int i = 0; i < points.size(); i++) {
      double quarters = horizon(points, i, results.lastQuarter());
      if (expansion.hasSaddlePath(i) && quarters < Horizons.LONGEST) {
        queues.add(
            HorizonQueues.queue(
                Horizons.rungAtLeast((int) quarters + 1), expansion.extraExponent[i] != 0),
            i);
      } else {
        handOver(points, i, results);
      }
    }
    for (int queue = 0; queue < HorizonQueues.COUNT; queue++) {
      while (!queues.isEmpty(queue)) {
        solve(queue, points, results);
      }
    }
  }

  /**
   * The end condition errs by the square of what is left of the shock, and the error fades by λu a
   * quarter on its way back.
   */
  private double horizon(PointBatch points, int i, int lastQuarter) {
    Coefficients c = expansion.coefficients;
    costs.load(points, i);
    double nonlinearity = Math.abs(costs.size * c.nonlinearity[i] / c.start[i]);
    double decay =
        -2
            * Math.log(
                Math.max(CostShape.NEGLIGIBLE, Math.max(costs.decay, Math.abs(c.stableRoot[i]))));
    double damping = -Math.log(Math.max(CostShape.NEGLIGIBLE, Math.abs(c.unstableRootInverse[i])));
    int read = Math.max(0, lastQuarter - costs.settled);
    double needed = Math.log(nonlinearity / TOLERANCE) - decay * read;
    return costs.settled + 3.0 + read + Math.max(0, needed / (decay + damping));
  }

  private void solve(int queue, PointBatch points, PathResults results) {
    int pending = (1 << queues.take(queue, group.point)) - 1;
    group.serve(queue);
    group.gather(expansion.coefficients);
    for (int lane = 0; lane < LANES; lane++) {
      guess(lane, costs.load(points, group.point[lane]));
    }
    for (int iteration = 1; pending != 0; iteration++) {
      newton.iterate(group);
      for (int lanes = pending; lanes != 0; lanes &= lanes - 1) {
        int lane = Integer.numberOfTrailingZeros(lanes);
        double step = newton.stepSquared[lane];
        if (VectorChecks.hasConverged(step, lastStep[lane], VectorChecks.scale(group, lane))) {
          conclude(lane, queue, iteration, points, results);
        } else if (iteration == MAX_ITERATIONS || !(step <= limit[lane])) {
          handOver(points, group.point[lane], results);
        } else {
          lastStep[lane] = step;
          limit[lane] = step / 4;
          continue;
        }
        pending &= ~(1 << lane);
      }
    }
  }

  /**
   * Lays out a lane's cost and linear path. Both are measured from the firm's last aim, which makes
   * the end condition v = slope·x, as {@link VectorNewton} has it.
   */
  private void guess(int lane, CostShape shape) {
    double discount = group.unstableRootInverse[lane];
    shape.fill(newton.logCost, lane, LANES, group.horizon);
    shape.fill(aims, lane, LANES, group.horizon);
    shape.aim(
        aims,
        lane,
        LANES,
        group.horizon,
        PricingEquation.anticipation(group.todayW[lane], group.aheadW[lane], discount),
        discount);
    int end = group.horizon * LANES + lane;
    double level = aims[end];
    double slope = group.slope[lane];
    double learning = 1 - group.gamma[lane];
    double x = shape.size * (shape.origin - level);
    double squares = 0;
    for (int i = lane; i <= end; i += LANES) {
      newton.logCost[i] = shape.size * (newton.logCost[i] - level);
      aims[i] = shape.size * (aims[i] - level);
      double gap = slope * (x - aims[i]);
      newton.x[i] = x;
      newton.v[i] = gap;
      squares += gap * gap;
      x += learning * gap;
    }
    group.quadratic[lane] = 0;
    group.cubic[lane] = 0;
    group.start[lane] = shape.size;
    group.shock[lane] = shape.shock;
    double first =
        Math.abs(shape.size) <= SMALL_SHOCK ? LONG_FIRST_STEP : ScalarKernel.MAX_CORRECTION;
    limit[lane] = first * first * squares;
    lastStep[lane] = shape.size * shape.size;
  }

  private void conclude(
      int lane, int queue, int iterations, PointBatch points, PathResults results) {
    int i = group.point[lane];
    double fairness =
        Acclimation.relativeFairness(group.phi[lane], group.gamma[lane] * newton.highestGap[lane]);
    int longer = HorizonQueues.doubled(queue);
    boolean suffices =
        horizonSuffices(lane, Math.max(results.lastQuarter(), costs.load(points, i).settled));
    if (newton.negativePivots[lane] != 0
        || !(fairness > DOUBTFUL_FAIRNESS)
        || (!suffices && longer >= HorizonQueues.COUNT)) {
      handOver(points, i, results);
    } else if (!suffices) {
      queues.add(longer, i);
    } else {
      for (int k = 0; k < results.quarters.length; k++) {
        int at = results.quarters[k] * LANES + lane;
        results.passthrough[k][i] =
            Elementary.expm1(newton.x[at] + newton.v[at] - newton.x[lane]) / group.shock[lane];
      }
      results.finish(i, Reason.NONE, iterations);
    }
  }

  /**
   * Measures the departure from the linear policy in two quarters, since one may vanish by chance.
   */
  private boolean horizonSuffices(int lane, int lastQuarter) {
    double defect = 0;
    for (int t = group.horizon - 2; t < group.horizon; t++) {
      int at = t * LANES + lane;
      defect =
          Math.max(defect, Math.abs(newton.v[at] - group.slope[lane] * (newton.x[at] - aims[at])));
    }
    return defect * Math.abs(newton.reach[lastQuarter * LANES + lane])
        <= Horizons.TOLERANCE
            * Math.min(1, Math.abs(group.start[lane]))
            * (1 - Math.abs(group.unstableRootInverse[lane]));
  }

  private void handOver(PointBatch points, int i, PathResults results) {
    fallback = fallback == null ? new ScalarKernel() : fallback;
    fallback.solve(points, i, results);
  }
}
