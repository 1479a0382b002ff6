package org.fairprice.engine.pricepath;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.fairprice.engine.Reason;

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

  /**
   * With F/F̄ below this, what looks like a fold may be the singularity at F = 0. The scalar kernel
   * tells them apart.
   */
  private static final double LOW_FAIRNESS = 0.01;

  /**
   * With less nonlinearity than this left at the horizon, a failure is not the fault of the end
   * condition.
   */
  private static final double NEARLY_CUBIC = 0.03;

  /** What becomes of each point. */
  interface Verdicts {
    /** The lane has converged at the full shock, on a horizon that suffices. */
    void solved(VectorGroup group, int lane, int iterations);

    void failed(int point, Reason reason, int iterations);

    void tooShort(int point, int queue);

    void undecided(int point);
  }

  /** How far one lane has come. */
  private static final class Lane {
    boolean busy;
    int steps;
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
  private final Verdicts verdicts;
  private final VectorGroup group = new VectorGroup();
  private final Lane[] lanes = new Lane[LANES];

  /** The last path that each lane solved, and its derivative in x(0). */
  private final double[] saved = VectorNewton.path();

  private final double[] tangent = VectorNewton.path();

  // By lane.
  private final double[] trial = new double[LANES];
  private final double[] advance = new double[LANES];
  private final double[] firstStepSquared = new double[LANES];
  private final double[] accepted = new double[LANES];
  private final double[] tangentSquared = new double[LANES];

  VectorContinuation(VectorNewton newton, VectorChecks checks, Verdicts verdicts) {
    this.newton = newton;
    this.checks = checks;
    this.verdicts = verdicts;
    Arrays.setAll(lanes, lane -> new Lane());
  }

  /** Gives a verdict on every point of a queue. */
  void solve(HorizonQueues queues, int queue, Coefficients batch, PathResults results) {
    group.serve(queue);
    while (refill(queues, queue, batch)) {
      predict();
      newton.iterate(group);
      System.arraycopy(newton.stepSquared, 0, firstStepSquared, 0, LANES);
      newton.iterate(group);
      for (int lane = 0; lane < LANES; lane++) {
        accepted[lane] = lanes[lane].busy && isOnBranch(lane) ? 1 : 0;
      }
      save();
      checks.prepare(group, results);
      for (int lane = 0; lane < LANES; lane++) {
        lanes[lane].busy = lanes[lane].busy && goesOn(lane, queue);
      }
    }
  }

  /** Sets each lane's next shock, and says whether any has one. An idle lane has no shock. */
  private boolean refill(HorizonQueues queues, int queue, Coefficients batch) {
    boolean any = false;
    for (int lane = 0; lane < LANES; lane++) {
      Lane state = lanes[lane];
      if (!state.busy && !queues.isEmpty(queue)) {
        group.replace(lane, batch, queues.take(queue));
        begin(lane);
      }
      trial[lane] = state.busy ? Math.min(1, state.share + state.stride) : 0;
      advance[lane] = state.busy ? (trial[lane] - state.share) * group.start[lane] : 0;
      newton.x[lane] = trial[lane] * group.start[lane];
      any |= state.busy;
    }
    return any;
  }

  /** At a zero shock the tangent is the linear path. */
  private void begin(int lane) {
    double gap = group.slope[lane];
    double squares = 0;
    for (int i = lane; i < group.horizon * LANES; i += LANES) {
      saved[i] = 0;
      tangent[i] = gap;
      squares += gap * gap;
      gap = Math.abs(gap) < CostShape.NEGLIGIBLE ? 0 : gap * group.stableRoot[lane];
    }
    Lane state = lanes[lane];
    state.busy = true;
    state.steps = 0;
    state.share = 0;
    state.stride = ScalarKernel.MAX_CORRECTION / group.nonlinearity[lane];
    state.flatness = 1 / squares;
    state.toFold = Double.POSITIVE_INFINITY;
  }

  private void predict() {
    DoubleVector learning = fromArray(SPECIES, group.gamma, 0).neg().add(1);
    DoubleVector change = fromArray(SPECIES, advance, 0);
    DoubleVector cost = fromArray(SPECIES, newton.x, 0);
    for (int i = 0; i < group.horizon * LANES; i += LANES) {
      DoubleVector gap = fromArray(SPECIES, tangent, i).fma(change, fromArray(SPECIES, saved, i));
      gap.intoArray(newton.v, i);
      cost = gap.fma(learning, cost);
      cost.intoArray(newton.x, i + LANES);
    }
    newton.followPolicy(group, group.horizon, group.horizon);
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
        && newton.negativePivots[lane] == 0
        && (newton.stepSquared[lane] <= firstStepSquared[lane] / 16 || hasConverged(lane));
  }

  private boolean hasConverged(int lane) {
    return VectorChecks.hasConverged(
        newton.stepSquared[lane], firstStepSquared[lane], VectorChecks.scale(group, lane));
  }

  /**
   * Keeps the paths that were accepted, with their tangents, which the feedbacks give at no cost.
   */
  private void save() {
    DoubleVector learning = fromArray(SPECIES, group.gamma, 0).neg().add(1);
    DoubleVector dx = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector squares = DoubleVector.zero(SPECIES);
    for (int i = 0; i < group.horizon * LANES; i += LANES) {
      VectorMask<Double> refused = fromArray(SPECIES, accepted, 0).lt(1);
      DoubleVector dv = fromArray(SPECIES, newton.feedback, i).mul(dx);
      fromArray(SPECIES, newton.v, i)
          .blend(fromArray(SPECIES, saved, i), refused)
          .intoArray(saved, i);
      dv.blend(fromArray(SPECIES, tangent, i), refused).intoArray(tangent, i);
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
    verdicts.undecided(group.point[lane]);
    return false;
  }

  private void moveOn(int lane) {
    Lane state = lanes[lane];
    double taken = trial[lane] - state.share;
    if (taken > 0) {
      // The correction grows in proportion to the step.
      double room = AIM * ScalarKernel.MAX_CORRECTION / Math.sqrt(correction(lane));
      double flatness = 1 / tangentSquared[lane];
      state.toFold =
          flatness < state.flatness
              ? taken * flatness / (state.flatness - flatness)
              : Double.POSITIVE_INFINITY;
      state.stride =
          Math.min(
              taken * Math.min(4, room),
              trial[lane] == 1 ? 1 : ScalarKernel.MAX_CORRECTION * 3 * state.toFold);
      state.flatness = flatness;
      state.share = trial[lane];
    }
    state.stride = state.share == 1 ? 1 : state.stride;
  }

  private boolean isFinished(int lane, int queue) {
    Lane state = lanes[lane];
    int point = group.point[lane];
    double fairness = checks.fairness(group, lane);
    double left =
        group.nonlinearity[lane]
            * Math.abs(newton.x[group.horizon * LANES + lane] / group.start[lane]);
    if (state.share == 1 && hasConverged(lane)) {
      if (checks.horizonSuffices(lane)) {
        verdicts.solved(group, lane, 2 * state.steps);
      } else {
        verdicts.tooShort(point, queue);
      }
    } else if (left > NEARLY_CUBIC) {
      verdicts.tooShort(point, queue);
    } else if (fairness < -LOW_FAIRNESS) {
      verdicts.failed(point, Reason.FAIRNESS_REACHES_ZERO, 2 * state.steps);
    } else if (state.toFold < CERTAIN_FOLD * state.share
        && state.share + 100 * state.toFold < 1
        && fairness > LOW_FAIRNESS) {
      verdicts.failed(point, Reason.PATH_FOLDS_BACK, 2 * state.steps);
    } else {
      return false;
    }
    return true;
  }
}
