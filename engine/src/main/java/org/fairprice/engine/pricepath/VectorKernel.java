package org.fairprice.engine.pricepath;

import static org.fairprice.engine.pricepath.VectorSeries.LANES;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.jspecify.annotations.Nullable;

/**
 * Sorts points into vectors by horizon, and solves each by the cheapest method that passes every
 * check: Newton's method from the third-order policy, then {@link VectorContinuation}, then the
 * scalar kernel.
 *
 * <p>A lane is read at the iteration in which it converges, so its neighbours cannot affect it.
 */
class VectorKernel implements BatchKernel {
  /** Enough points to fill vectors of every horizon, and few enough to stay in cache. */
  private static final int BATCH = 2048;

  private static final int MAX_ITERATIONS = 8;

  /** Past this, the third-order guess cannot be trusted to lie on the right branch. */
  private static final double MAX_NONLINEARITY = 2;

  final VectorExpansion expansion = new VectorExpansion(BATCH);
  final VectorNewton newton = new VectorNewton();
  final VectorGroup group = new VectorGroup();

  /** By lane: the most that Newton's next step may be, if it is to stay on the branch. */
  final double[] longestStepSquared = new double[LANES];

  private final VectorChecks checks = new VectorChecks(newton);
  private final HorizonQueues direct = new HorizonQueues(BATCH);
  private final HorizonQueues gradual = new HorizonQueues(BATCH);
  private final double[] lastStepSquared = new double[LANES];

  // Most batches need neither, and the scalar kernel is slow to load.
  private @Nullable VectorContinuation continuation;
  private @Nullable ScalarKernel fallback;

  // The work in hand, from this point of the batch on.
  PointBatch points = PointBatch.of();
  PathResults results = new PathResults(0);
  int first;

  @Override
  public void solve(PointBatch batch, PathResults into) {
    points = batch;
    results = into;
    for (first = 0; first < points.size(); first += BATCH) {
      int count = Math.min(BATCH, points.size() - first);
      expand(count);
      enqueue(count);
      // A point whose horizon proves too short moves to a later queue.
      for (int queue = 0; queue < HorizonQueues.COUNT; queue++) {
        while (!direct.isEmpty(queue)) {
          solveDirectly(queue);
        }
      }
      for (int queue = 0; queue < HorizonQueues.COUNT; queue++) {
        if (!gradual.isEmpty(queue)) {
          continuation = continuation == null ? new VectorContinuation(this, checks) : continuation;
          continuation.solve(gradual, queue);
        }
      }
    }
  }

  /** Finds the coefficients and the horizon of each point. */
  void expand(int count) {
    expansion.expand(points, first, count, results.lastQuarter());
  }

  /** Lays out the group's first paths. Newton may correct each by half its response on impact. */
  void guess() {
    newton.guess(group);
    for (int lane = 0; lane < LANES; lane++) {
      double impact = group.start[lane] * group.slope[lane];
      longestStepSquared[lane] = impact * impact / 4;
    }
  }

  private void enqueue(int count) {
    double[] nonlinearity = expansion.coefficients.nonlinearity;
    double[] quarters = expansion.horizons.quarters;
    boolean reachable = results.lastQuarter() <= Horizons.LONGEST;
    // The queues give the last point first.
    for (int i = count - 1; i >= 0; i--) {
      // A linear point needs no iteration, and its squared steps could underflow.
      if (expansion.hasSaddlePath(i)
          && nonlinearity[i] >= ScalarKernel.LINEAR_BELOW
          && quarters[i] < Horizons.LONGEST
          && reachable) {
        int queue =
            HorizonQueues.queue(
                Horizons.rungAtLeast(Math.max(2, (int) quarters[i] + 1)),
                expansion.extraExponent[i] != 0);
        if (nonlinearity[i] > MAX_NONLINEARITY) {
          defer(queue, i);
        } else {
          direct.add(queue, i);
        }
      } else {
        dismiss(i);
      }
    }
  }

  private void dismiss(int i) {
    if (Double.isNaN(expansion.coefficients.phi[i])) {
      failed(i, Reason.NO_STEADY_STATE, 0);
    } else if (expansion.atMinusOne[i] >= 0 && expansion.atMinusOne[i] < Double.POSITIVE_INFINITY) {
      failed(i, Reason.NO_STABLE_PATH, 0);
    } else {
      undecided(i);
    }
  }

  private void add(HorizonQueues queues, int queue, int i) {
    if (queue < HorizonQueues.COUNT) {
      queues.add(queue, i);
    } else {
      undecided(i);
    }
  }

  /**
   * Few points need continuation, so they share few horizons, or their vectors would be half empty.
   */
  private void defer(int queue, int i) {
    add(gradual, HorizonQueues.coarsened(queue), i);
  }

  private void solveDirectly(int queue) {
    int pending = (1 << direct.take(queue, group.point)) - 1;
    group.serve(queue);
    group.gather(expansion.coefficients);
    guess();
    for (int iteration = 1; pending != 0; iteration++) {
      newton.iterate(group);
      int converged = pending & convergedLanes(iteration);
      if (converged != 0) {
        checks.prepare(group, results);
        conclude(converged, queue, iteration);
      }
      pending &= ~converged;
      for (int lanes = pending; lanes != 0; lanes &= lanes - 1) {
        int lane = Integer.numberOfTrailingZeros(lanes);
        if (iteration == MAX_ITERATIONS
            || !(newton.stepSquared[lane] <= longestStepSquared[lane])) {
          pending &= ~(1 << lane);
          defer(queue, group.point[lane]);
        }
        // As in the scalar kernel, each step must be at most half the last.
        lastStepSquared[lane] = newton.stepSquared[lane];
        longestStepSquared[lane] = newton.stepSquared[lane] / 4;
      }
    }
  }

  private int convergedLanes(int iteration) {
    int lanes = 0;
    for (int lane = 0; lane < LANES; lane++) {
      double scale = VectorChecks.scale(group, lane);
      lanes |=
          VectorChecks.hasConverged(
                  newton.stepSquared[lane], iteration == 1 ? scale : lastStepSquared[lane], scale)
              ? 1 << lane
              : 0;
    }
    return lanes;
  }

  private void conclude(int converged, int queue, int iterations) {
    for (int lanes = converged; lanes != 0; lanes &= lanes - 1) {
      int lane = Integer.numberOfTrailingZeros(lanes);
      int i = group.point[lane];
      if (checks.isPlainlyRight(lane)) {
        checks.record(lane, results, first + i, iterations);
      } else if (newton.negativePivots[lane] != 0) {
        defer(queue, i);
      } else if (!checks.horizonSuffices(lane)) {
        add(direct, HorizonQueues.doubled(queue), i);
      } else {
        solved(group, lane, iterations);
      }
    }
  }

  /** The lane has converged at the full shock, on a horizon that suffices. */
  void solved(VectorGroup lanes, int lane, int iterations) {
    int i = lanes.point[lane];
    double fairness = checks.fairness(lanes, lane);
    double doubt = VectorChecks.doubtfulFairness(lanes);
    if (fairness < -doubt) {
      failed(i, Reason.FAIRNESS_REACHES_ZERO, iterations);
    } else if (fairness > doubt && checks.hasPassthrough(lane)) {
      checks.record(lane, results, first + i, iterations);
    } else {
      undecided(i);
    }
  }

  void failed(int i, Reason reason, int iterations) {
    results.finish(first + i, reason, iterations);
  }

  void tooShort(int i, int queue) {
    add(gradual, HorizonQueues.doubled(queue), i);
  }

  void undecided(int i) {
    fallback = fallback == null ? new ScalarKernel() : fallback;
    fallback.solve(points, first + i, results);
  }
}
