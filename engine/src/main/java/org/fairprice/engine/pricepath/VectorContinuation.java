package org.fairprice.engine.pricepath;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.fairprice.engine.Reason;
import org.ojalgo.matrix.store.R064Store;

/**
 * Grows each lane's shock from zero, by the rules of {@link ScalarKernel}. A step predicts the path
 * along its tangent and corrects it by two Newton iterations. Each lane chooses its own steps, and
 * takes the next point as soon as it is done.
 *
 * <p>Near a fold the tangent grows like the inverse square root of the distance left. That tells
 * how far the fold is, so the steps close in on it without overshooting, and stop once it is
 * certain.
 */
final class VectorContinuation {
  private static final int MAX_STEPS = 100;

  /** The correction that a step aims at, as a share of the most that is allowed. */
  private static final double AIM = 0.7;

  /**
   * A fold is taken as certain once it is predicted within this share of the shock solved so far.
   * Further off, the branch may only be bending.
   */
  private static final double CERTAIN_FOLD = 1e-4;

  // The least and the most of the way to a fold that a step is allowed to go.
  private static final double WARY_APPROACH = 0.3;
  private static final double BOLD_APPROACH = 0.85;

  /**
   * Under the derived demand, with F/F̄ below this, what looks like a fold may be the singularity
   * at F = 0. The scalar kernel tells them apart.
   */
  private static final double LOW_FAIRNESS = 0.01;

  /** How far one lane has come. */
  private static final class Lane {
    boolean busy;
    int steps;
    int negativePivots;
    double share;
    double stride;

    /**
     * The inverse of the tangent's squared length, which falls in a straight line toward a fold.
     */
    double flatness;

    /** The share that is left before a fold, if one lies ahead. */
    double toFold;
  }

  private final VectorNewton newton;
  private final VectorChecks checks;
  private final VectorKernel kernel;
  private final VectorGroup group = new VectorGroup();
  private final CostShape shape = new CostShape();
  private final VectorCosts costs = new VectorCosts();
  private final Lane[] lanes = new Lane[LANES];

  /** The last path that each lane solved, and its derivative in the size of the shock. */
  private final R064Store saved = VectorNewton.path();

  private final R064Store tangent = VectorNewton.path();

  // By lane.
  private final double[] trial = new double[LANES];
  private final double[] size = new double[LANES];
  private final double[] advance = new double[LANES];
  private final double[] firstStepSquared = new double[LANES];
  private final double[] accepted = new double[LANES];
  private final double[] tangentSquared = new double[LANES];

  VectorContinuation(VectorKernel kernel, VectorChecks checks) {
    this.kernel = kernel;
    this.checks = checks;
    newton = kernel.newton;
    group.foreseen = kernel.group.foreseen;
    Arrays.setAll(lanes, lane -> new Lane());
  }

  /** Gives a verdict on every point of a queue. */
  void solve(HorizonQueues queues, int queue) {
    group.serve(queue);
    while (refill(queues, queue)) {
      predict();
      newton.iterate(group);
      System.arraycopy(newton.stepSquared, 0, firstStepSquared, 0, LANES);
      newton.iterate(group);
      newton.differentiate(group, costs.logCost.data);
      for (int lane = 0; lane < LANES; lane++) {
        accepted[lane] = lanes[lane].busy && isOnBranch(lane) ? 1 : 0;
      }
      save();
      checks.prepare(group, kernel.results);
      for (int lane = 0; lane < LANES; lane++) {
        lanes[lane].busy = lanes[lane].busy && goesOn(lane, queue);
      }
    }
  }

  /** Gives idle lanes the next points, and says whether any lane has one. */
  private boolean refill(HorizonQueues queues, int queue) {
    int fresh = 0;
    boolean any = false;
    for (int lane = 0; lane < LANES; lane++) {
      if (!lanes[lane].busy && !queues.isEmpty(queue)) {
        group.replace(lane, kernel.expansion.coefficients, queues.take(queue));
        costs.load(group, lane, shape.load(kernel.points, kernel.first + group.point[lane]));
        fresh |= 1 << lane;
      }
      any |= lanes[lane].busy;
    }
    if (fresh != 0) {
      costs.findLinearPaths(group);
    }
    for (int rest = fresh; rest != 0; rest &= rest - 1) {
      begin(Integer.numberOfTrailingZeros(rest));
    }
    return any || fresh != 0;
  }

  /** At a zero shock the tangent is the linear path. */
  private void begin(int lane) {
    double squares = 0;
    for (int i = lane; i < group.horizon * LANES; i += LANES) {
      saved.data[i] = 0;
      tangent.data[i] = costs.gap.data[i];
      squares += tangent.data[i] * tangent.data[i];
    }
    Lane state = lanes[lane];
    state.busy = true;
    state.steps = 0;
    state.negativePivots = 0;
    state.share = 0;
    state.stride = ScalarKernel.MAX_CORRECTION / group.nonlinearity[lane];
    state.flatness = 1 / squares;
    state.toFold = Double.POSITIVE_INFINITY;
  }

  /**
   * Sets each lane's next shock, and predicts its path. An idle lane has no shock. If the tangent
   * grows as it does before a fold at a distance d, a step h moves the path 2/(1 + √(1 − h/d))
   * times as far as the tangent says.
   */
  private void predict() {
    for (int lane = 0; lane < LANES; lane++) {
      Lane state = lanes[lane];
      trial[lane] = state.busy ? Math.min(1, state.share + state.stride) : 0;
      size[lane] = trial[lane] * group.start[lane];
      double step = trial[lane] - state.share;
      advance[lane] =
          state.busy ? 2 * step * group.start[lane] / (1 + Math.sqrt(1 - step / state.toFold)) : 0;
    }
    costs.pose(group, size, saved.data, advance, tangent.data, newton);
  }

  /** Newton's first correction over the change that was predicted, both squared. */
  private double correction(int lane) {
    return firstStepSquared[lane] * lanes[lane].flatness / (advance[lane] * advance[lane]);
  }

  private boolean isOnBranch(int lane) {
    boolean modest =
        advance[lane] == 0
            || correction(lane) <= ScalarKernel.MAX_CORRECTION * ScalarKernel.MAX_CORRECTION;
    return modest
        && ScalarKernel.onSameBranch(
            lanes[lane].negativePivots,
            (int) newton.negativePivots[lane],
            lanes[lane].share,
            trial[lane])
        && (newton.stepSquared[lane] <= firstStepSquared[lane] / 16 || hasConverged(lane));
  }

  private boolean hasConverged(int lane) {
    return VectorChecks.hasConverged(
        newton.stepSquared[lane], firstStepSquared[lane], VectorChecks.scale(group, lane));
  }

  /** Keeps the paths that were accepted, with their tangents. */
  private void save() {
    DoubleVector learning = fromArray(SPECIES, group.gamma, 0).neg().add(1);
    DoubleVector dx = fromArray(SPECIES, costs.origin, 0);
    DoubleVector squares = DoubleVector.zero(SPECIES);
    for (int i = 0; i < group.horizon * LANES; i += LANES) {
      VectorMask<Double> refused = fromArray(SPECIES, accepted, 0).lt(1);
      DoubleVector dv =
          fromArray(SPECIES, newton.feedback.data, i)
              .fma(dx, fromArray(SPECIES, newton.drift.data, i));
      fromArray(SPECIES, newton.v.data, i)
          .blend(fromArray(SPECIES, saved.data, i), refused)
          .intoArray(saved.data, i);
      dv.blend(fromArray(SPECIES, tangent.data, i), refused).intoArray(tangent.data, i);
      dx = dv.fma(learning, dx);
      squares = dv.fma(dv, squares);
    }
    squares.intoArray(tangentSquared, 0);
  }

  /** Chooses a lane's next step, or else gives its verdict. */
  private boolean goesOn(int lane, int queue) {
    Lane state = lanes[lane];
    state.steps++;
    if (accepted[lane] == 0) {
      state.stride = (trial[lane] - state.share) / 2;
    } else {
      moveOn(lane);
      if (isFinished(lane, queue)) {
        return false;
      }
    }
    if (state.steps < MAX_STEPS && state.stride > ScalarKernel.SHORTEST_STEP * state.share) {
      return true;
    }
    kernel.undecided(group.point[lane]);
    return false;
  }

  private void moveOn(int lane) {
    Lane state = lanes[lane];
    double taken = trial[lane] - state.share;
    if (taken > 0) {
      // The correction grows in proportion to the step.
      double room = AIM * ScalarKernel.MAX_CORRECTION / Math.sqrt(correction(lane));
      double flatness = 1 / tangentSquared[lane];
      double expected = state.toFold;
      state.toFold =
          flatness < state.flatness
              ? taken * flatness / (state.flatness - flatness)
              : Double.POSITIVE_INFINITY;
      // From afar a fold looks further off than it is, so steps stay short until the estimates
      // agree.
      double trust = expected > taken + state.toFold ? (taken + state.toFold) / expected : 1;
      double approach = Math.max(WARY_APPROACH, BOLD_APPROACH * trust * trust * trust);
      state.stride = Math.min(taken * Math.min(4, room), approach * state.toFold);
      state.negativePivots = (int) newton.negativePivots[lane];
      state.flatness = flatness;
      state.share = trial[lane];
    }
    state.stride = state.share == 1 ? 1 : state.stride;
  }

  private boolean isFinished(int lane, int queue) {
    Lane state = lanes[lane];
    int point = group.point[lane];
    double fairness = checks.fairness(group, lane);
    // How far fairness may be from what it would be after more iterations, and at the fold.
    double perGap = group.gamma[lane] * (1 + group.phi[lane]);
    double doubt =
        VectorChecks.doubtfulFairness(group) + perGap * Math.sqrt(newton.stepSquared[lane]);
    double toCome =
        4 * state.toFold * Math.abs(group.start[lane]) * perGap / Math.sqrt(state.flatness);
    if (state.share == 1 && hasConverged(lane)) {
      if (checks.horizonSuffices(lane)) {
        kernel.solved(group, lane, 2 * state.steps);
      } else {
        kernel.tooShort(point, queue);
      }
    } else if (checks.endsTooSoon(group, lane)) {
      kernel.tooShort(point, queue);
    } else if (fairness < -doubt) {
      kernel.failed(point, Reason.FAIRNESS_REACHES_ZERO, 2 * state.steps);
    } else if (state.toFold < CERTAIN_FOLD * state.share
        && state.share + 100 * state.toFold < 1
        && fairness > doubt + toCome + (group.derived ? LOW_FAIRNESS : 0)) {
      kernel.failed(point, Reason.PATH_FOLDS_BACK, 2 * state.steps);
    } else {
      return false;
    }
    return true;
  }
}
