package org.fairprice.engine.pricepath;

import static org.fairprice.engine.pricepath.VectorSeries.LANES;

import java.util.Arrays;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.Acclimation;

/**
 * Sorts points into vectors by horizon, runs {@link VectorNewton} on each full vector, and accepts
 * a lane's result only if it passes every check. All other points go to the scalar kernel.
 *
 * <p>A lane is read at the iteration in which it converges, so its neighbours cannot affect it.
 */
final class VectorKernel implements BatchKernel {
  private static final int MAX_ITERATIONS = 8;

  /** Past this, the third-order guess cannot be trusted to lie on the right branch. */
  private static final double MAX_NONLINEARITY = 2;

  private static final double NEWTON_TOLERANCE = 2e-11;

  private static final int TILE = 32;

  private final ScalarKernel fallback;
  private final PricingEquation[] equations = new PricingEquation[TILE];
  private final int[] rungs = new int[TILE];
  private final VectorNewton newton = new VectorNewton();
  private final LaneGroup[] groups = new LaneGroup[2 * Horizons.RUNGS];
  private final double[] lastStepSquared = new double[LANES];

  VectorKernel(ScalarKernel fallback) {
    this.fallback = fallback;
    Arrays.setAll(equations, i -> new PricingEquation());
    for (int i = 0; i < groups.length; i++) {
      groups[i] = new LaneGroup(LANES, Horizons.quarters(i / 2), i % 2 == 1);
    }
  }

  @Override
  public void solve(PointBatch points, PathResults results) {
    for (int first = 0; first < points.size(); first += TILE) {
      int count = Math.min(TILE, points.size() - first);
      prepare(points, first, count, results.lastQuarter());
      for (int k = 0; k < count; k++) {
        enqueue(equations[k], rungs[k], points, first + k, results);
      }
    }
    for (LaneGroup group : groups) {
      if (group.size > 0) {
        solve(group, points, results);
      }
    }
  }

  /**
   * Each stage is a chain of divisions. Running it over a tile of points before the next begins
   * lets the processor overlap the chains.
   */
  private void prepare(PointBatch points, int first, int count, int lastQuarter) {
    for (int k = 0; k < count; k++) {
      equations[k].read(points, first + k);
    }
    for (int k = 0; k < count; k++) {
      equations[k].findRoots();
    }
    for (int k = 0; k < count; k++) {
      equations[k].expandPolicy();
    }
    for (int k = 0; k < count; k++) {
      rungs[k] = Horizons.rung(equations[k], lastQuarter);
    }
  }

  private void enqueue(
      PricingEquation equation, int rung, PointBatch points, int i, PathResults results) {
    if (equation.failure != Reason.NONE) {
      results.finish(i, equation.failure, 0);
      return;
    }
    double nonlinearity = equation.nonlinearity();
    // A linear point needs no iteration, and its squared steps could underflow.
    if (rung >= Horizons.RUNGS
        || results.lastQuarter() > Horizons.LONGEST
        || nonlinearity > MAX_NONLINEARITY
        || nonlinearity < ScalarKernel.LINEAR_BELOW) {
      fallback.solve(points, i, results);
      return;
    }
    LaneGroup group = groups[2 * rung + (equation.extraExponent == 0 ? 0 : 1)];
    group.add(i, equation);
    if (group.size == LANES) {
      solve(group, points, results);
    }
  }

  private void solve(LaneGroup group, PointBatch points, PathResults results) {
    int pending = (1 << group.size) - 1;
    int rejected = 0;
    newton.guess(group);
    for (int iteration = 1; iteration <= MAX_ITERATIONS && pending != 0; iteration++) {
      newton.iterate(group);
      int converged = pending & convergedLanes(group, iteration);
      if (converged != 0) {
        rejected |= record(group, converged, iteration, results);
      }
      int diverged = pending & ~converged & divergedLanes(group, iteration);
      rejected |= diverged;
      pending &= ~(converged | diverged);
      System.arraycopy(newton.stepSquared, 0, lastStepSquared, 0, LANES);
    }
    for (int lanes = rejected | pending; lanes != 0; lanes &= lanes - 1) {
      fallback.solve(points, group.point[Integer.numberOfTrailingZeros(lanes)], results);
    }
    group.size = 0;
  }

  /**
   * Convergence is quadratic: a relative step s leaves an error near c·s². The curvature c is taken
   * as 1, or as the last two steps show it if that is more.
   */
  private int convergedLanes(LaneGroup group, int iteration) {
    int lanes = 0;
    for (int lane = 0; lane < LANES; lane++) {
      double step = newton.stepSquared[lane];
      double scale = group.start[lane] * group.start[lane];
      double last = iteration == 1 ? scale : lastStepSquared[lane];
      boolean small = step <= NEWTON_TOLERANCE * scale;
      boolean shrinking =
          step * step * step <= NEWTON_TOLERANCE * NEWTON_TOLERANCE * scale * last * last;
      lanes |= small && shrinking ? 1 << lane : 0;
    }
    return lanes;
  }

  /** As in the scalar kernel, the first step must be modest and each later one half the last. */
  private int divergedLanes(LaneGroup group, int iteration) {
    int lanes = 0;
    for (int lane = 0; lane < LANES; lane++) {
      double impact = group.start[lane] * group.slope[lane];
      double limit = iteration == 1 ? impact * impact : lastStepSquared[lane];
      lanes |= newton.stepSquared[lane] <= limit / 4 ? 0 : 1 << lane;
    }
    return lanes;
  }

  /** Stores the results of the converged lanes, and returns those that fail a check. */
  private int record(LaneGroup group, int converged, int iteration, PathResults results) {
    int lastQuarter = results.lastQuarter();
    if (lastQuarter > group.horizon) {
      newton.followPolicy(group, group.horizon, lastQuarter);
    }
    int rejected = 0;
    for (int lanes = converged; lanes != 0; lanes &= lanes - 1) {
      int lane = Integer.numberOfTrailingZeros(lanes);
      double fairness =
          Acclimation.relativeFairness(
              group.phi[lane], group.gamma[lane] * newton.highestGap[lane]);
      if (newton.negativePivots[lane] != 0
          || !(Math.abs(fairness) > 1e-6)
          || !horizonSuffices(group, lane, lastQuarter)) {
        rejected |= 1 << lane;
        continue;
      }
      int point = group.point[lane];
      for (int k = 0; k < results.quarters.length; k++) {
        int cell = results.quarters[k] * LANES + lane;
        results.passthrough[k][point] =
            PricingEquation.passthrough(
                newton.x[cell] + newton.v[cell], group.start[lane], group.shock[lane]);
      }
      results.finish(point, fairness > 0 ? Reason.NONE : Reason.FAIRNESS_REACHES_ZERO, iteration);
    }
    return rejected;
  }

  /** Measures the end condition's error by how far the last solved quarter departs from it. */
  private boolean horizonSuffices(LaneGroup group, int lane, int lastQuarter) {
    int last = (group.horizon - 1) * LANES + lane;
    double x = newton.x[last];
    double defect =
        newton.v[last]
            - x * (group.slope[lane] + x * (group.quadratic[lane] + x * group.cubic[lane]));
    double root =
        Math.max(
            Math.abs(group.stableRoot[lane]), x == 0 ? 0 : Math.abs(newton.x[last + LANES] / x));
    double decay = root * root * root * root;
    double reach = lastQuarter < group.horizon ? newton.reach[lastQuarter * LANES + lane] : 1;
    double allowed = Horizons.TOLERANCE * group.start[lane] * Math.min(1, -group.slope[lane]);
    return Math.abs(defect * reach) * decay
        <= Math.abs(allowed) * (1 - decay * Math.abs(group.unstableRootInverse[lane]));
  }
}
