package org.fairprice.engine.pricepath;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import jdk.incubator.vector.DoubleVector;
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

  /**
   * The end condition's error, as a share of the shock, that the horizon is chosen for. The guess
   * is mostly ten times too large, and the error is measured afterwards.
   */
  private static final double TOLERANCE = 1e-10;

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

  // By lane: the shape of cost.
  private final double[] origin = new double[LANES];
  private final double[] decay = new double[LANES];
  private final double[] anticipation = new double[LANES];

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
   * A horizon that should suffice. The end condition is linear, so its error is the square of what
   * is left of the shock. That error shrinks by 1/λu for each quarter back from the horizon.
   */
  private double horizon(PointBatch points, int i, int lastQuarter) {
    Coefficients c = expansion.coefficients;
    costs.load(points, i);
    double nonlinearity = Math.abs(costs.size * c.nonlinearity[i] / c.start[i]);
    double shrinking =
        -2
            * Math.log(
                Math.max(CostShape.NEGLIGIBLE, Math.max(costs.decay, Math.abs(c.stableRoot[i]))));
    double damping = -Math.log(Math.max(CostShape.NEGLIGIBLE, Math.abs(c.unstableRootInverse[i])));
    int read = Math.max(0, lastQuarter - costs.settled);
    double needed = Math.log(nonlinearity / TOLERANCE) - shrinking * read;
    return costs.settled + 2.0 + read + Math.max(0, needed / (shrinking + damping));
  }

  private void solve(int queue, PointBatch points, PathResults results) {
    int pending = (1 << queues.take(queue, group.point)) - 1;
    group.serve(queue);
    group.gather(expansion.coefficients);
    for (int lane = 0; lane < LANES; lane++) {
      load(lane, costs.load(points, group.point[lane]));
    }
    findAims();
    guess();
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

  private void load(int lane, CostShape shape) {
    shape.fill(newton.logCost, lane, LANES, group.horizon);
    origin[lane] = shape.origin;
    decay[lane] = shape.decay;
    anticipation[lane] =
        PricingEquation.anticipation(
            group.todayW[lane], group.aheadW[lane], group.unstableRootInverse[lane]);
    group.quadratic[lane] = 0;
    group.cubic[lane] = 0;
    group.start[lane] = shape.size;
    group.shock[lane] = shape.shock;
    double first =
        Math.abs(shape.size) <= SMALL_SHOCK ? LONG_FIRST_STEP : ScalarKernel.MAX_CORRECTION;
    limit[lane] = first * first;
    lastStep[lane] = shape.size * shape.size;
  }

  /** {@link CostShape#aim}, in lanes. */
  private void findAims() {
    int end = group.horizon * LANES;
    DoubleVector pace = fromArray(SPECIES, decay, 0);
    DoubleVector discount = fromArray(SPECIES, group.unstableRootInverse, 0);
    DoubleVector weight = fromArray(SPECIES, anticipation, 0).neg();
    DoubleVector next = fromArray(SPECIES, newton.logCost, end).mul(pace);
    DoubleVector toCome = next.mul(pace.sub(1)).div(discount.mul(pace).neg().add(1));
    for (int i = end; i >= 0; i -= LANES) {
      DoubleVector cost = fromArray(SPECIES, newton.logCost, i);
      toCome = toCome.fma(discount, next.sub(cost));
      toCome.fma(weight, cost).intoArray(aims, i);
      next = cost;
    }
  }

  /**
   * Scales the shapes, and lays out the linear paths. All is measured from the firm's last aim,
   * which makes the end condition v = slope·x, as {@link VectorNewton} has it.
   */
  private void guess() {
    int end = group.horizon * LANES;
    DoubleVector level = fromArray(SPECIES, aims, end);
    DoubleVector size = fromArray(SPECIES, group.start, 0);
    DoubleVector slope = fromArray(SPECIES, group.slope, 0);
    DoubleVector learning = fromArray(SPECIES, group.gamma, 0).neg().add(1);
    DoubleVector x = fromArray(SPECIES, origin, 0).sub(level).mul(size);
    DoubleVector squares = DoubleVector.zero(SPECIES);
    for (int i = 0; i <= end; i += LANES) {
      DoubleVector aim = fromArray(SPECIES, aims, i).sub(level).mul(size);
      DoubleVector gap = x.sub(aim).mul(slope);
      fromArray(SPECIES, newton.logCost, i).sub(level).mul(size).intoArray(newton.logCost, i);
      aim.intoArray(aims, i);
      x.intoArray(newton.x, i);
      gap.intoArray(newton.v, i);
      squares = gap.fma(gap, squares);
      x = gap.fma(learning, x);
    }
    squares.mul(fromArray(SPECIES, limit, 0)).intoArray(limit, 0);
  }

  private void conclude(
      int lane, int queue, int iterations, PointBatch points, PathResults results) {
    int i = group.point[lane];
    double fairness =
        Acclimation.relativeFairness(group.phi[lane], group.gamma[lane] * newton.highestGap[lane]);
    int longer = HorizonQueues.doubled(queue);
    boolean suffices = horizonSuffices(lane, costs.load(points, i), results.lastQuarter());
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
  private boolean horizonSuffices(int lane, CostShape shape, int lastQuarter) {
    double defect = 0;
    for (int t = group.horizon - 2; t < group.horizon; t++) {
      int at = t * LANES + lane;
      defect =
          Math.max(defect, Math.abs(newton.v[at] - group.slope[lane] * (newton.x[at] - aims[at])));
    }
    int last = (group.horizon - 1) * LANES + lane;
    if (CostShape.mayStrainLater(
        newton.logCost[last + LANES] - newton.logCost[last],
        newton.v[last] - newton.v[last - LANES],
        group.gamma[lane],
        group.phi[lane])) {
      return false;
    }
    double pace = Math.max(shape.decay, Math.abs(group.stableRoot[lane]));
    double reach = newton.reach[Math.max(lastQuarter, shape.settled) * LANES + lane];
    return defect * Math.abs(reach)
        <= Horizons.TOLERANCE
            * Math.min(1, Math.abs(shape.size))
            * (1 - Math.abs(pace * pace * group.unstableRootInverse[lane]));
  }

  private void handOver(PointBatch points, int i, PathResults results) {
    fallback = fallback == null ? new ScalarKernel() : fallback;
    fallback.solve(points, i, results);
  }
}
