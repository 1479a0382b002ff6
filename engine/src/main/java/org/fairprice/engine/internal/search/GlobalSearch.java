package org.fairprice.engine.internal.search;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;

/**
 * Solves the firm's problem on finer and finer grids. The first is coarse, and reaches as far as
 * any climb could pay: a climb is a run of high prices that raises the cost that customers believe
 * in. Each later one covers only the beliefs to which some firm still climbs. Storage is reused.
 * Not thread-safe.
 */
public final class GlobalSearch {
  private static final int FIRST_STATES = 400;
  private static final int MAX_REFINEMENT = 8;
  private static final int MAX_GRIDS = 30;
  private static final int WORK_PER_STATE = 4000;

  /** The most quarters of the best path on which the grid's error is measured. */
  private static final int MAX_QUARTERS = 100_000;

  /**
   * If the finest grid that fits still loses more than this share of the value, there is no answer.
   */
  private static final double PROMISE = 1e-4;

  /** On a grid with a larger error, firms climb merely to land on a better-placed state. */
  private static final double ROUGH = 0.01;

  final FirmProblem firm = new FirmProblem();
  final BeliefGrid grid = new BeliefGrid(firm);
  final PolicyIteration policy = new PolicyIteration(firm, grid);

  private final int maxStates;
  private final double tolerance;

  private double low;
  private double high;
  private Reason failure = Reason.NONE;

  /** The moves on the last grid, as a first guess on the next. */
  private int[] earlierMoves = new int[0];

  /** A search within about ten megabytes and two seconds a point. */
  public GlobalSearch() {
    this(1 << 17, 5e-5);
  }

  /** A search that refines until the grid costs at most a share {@code tolerance} of the value. */
  GlobalSearch(int maxStates, double tolerance) {
    this.maxStates = maxStates;
    this.tolerance = tolerance;
  }

  /** What the best prices earn over the steady price, as a fraction; NaN on a {@link #failure}. */
  public double cycleGain(PointBatch points, int i) {
    firm.load(points, i);
    // Without fairness concerns or underinference, today's price has no bearing on later demand.
    if (firm.gamma * firm.phi == 0) {
      failure = Reason.NONE;
      return 0;
    }
    if (!solve(0)) {
      return Double.NaN;
    }
    return policy.moves[grid.origin] == 0
        ? 0
        : Math.max(0, policy.values[grid.origin] * (1 - firm.delta) - 1);
  }

  /** Why the last search found nothing. */
  public Reason failure() {
    return failure;
  }

  /** Finds the best moves for the point that was loaded, starting from a belief. */
  boolean solve(double start) {
    failure = Double.isNaN(firm.phi) ? Reason.NO_STEADY_STATE : refine(start);
    return failure == Reason.NONE;
  }

  private Reason refine(double start) {
    low = Math.min(start, firm.myopicRest());
    high = Math.max(0, start) + 2 * firm.climb() + longestClimb();
    double steps = Math.max(2, FIRST_STATES * firm.climb() / (high - low));
    policy.work = 0;
    for (int grids = 0; grids < MAX_GRIDS; grids++) {
      double finest = Math.floor((maxStates - 3) * firm.climb() / (high - low));
      if (!(finest >= 1)) {
        return Reason.WORK_LIMIT;
      }
      layOut(start, (int) Math.min(Math.ceil(steps), finest), grids == 0);
      if (!policy.solve((long) WORK_PER_STATE * maxStates)) {
        return Reason.WORK_LIMIT;
      }
      double error = error();
      if (!Double.isFinite(error + policy.values[grid.states - 1])) {
        return Reason.OVERFLOW;
      }
      double width = high - low;
      boolean contained = narrow(start, error > ROUGH && steps < finest);
      boolean finished = steps >= finest && high - low > 0.8 * width;
      if (contained && (error <= tolerance || finished)) {
        return error <= PROMISE ? Reason.NONE : Reason.WORK_LIMIT;
      }
      steps = grid.climb * refinement(error);
    }
    return Reason.WORK_LIMIT;
  }

  /**
   * How many times finer the next grid is. The error falls with the square of the step. A grid that
   * cannot be the last only has to narrow the range and lead to the last, so it is as coarse as
   * that allows.
   */
  private double refinement(double error) {
    double needed = 1.05 * Math.sqrt(error / tolerance);
    return needed <= MAX_REFINEMENT
        ? Math.max(1, needed)
        : Math.max(2, Math.min(MAX_REFINEMENT, 1.1 * needed / MAX_REFINEMENT));
  }

  /**
   * Each quarter of a climb puts off all profit by a quarter. It stops paying after about
   * (ε−1)/(1−δ) quarters, or sooner if a sale can hardly be made to look any fairer. This allows
   * twice as much.
   */
  private double longestClimb() {
    double patience = (firm.epsilon - 1) / (1 - firm.delta);
    return 2
        * Math.min(
            patience * firm.climb(),
            Math.log1p(patience * firm.gamma * firm.climb()) / firm.gamma
                + Math.log(firm.epsilon / (firm.epsilon - 1)));
  }

  /** Lays out the next grid, with the moves of the last one, or at first with steady prices. */
  private void layOut(double start, int steps, boolean first) {
    int states = first ? 0 : grid.states;
    int origin = grid.origin;
    int climb = grid.climb;
    earlierMoves = earlierMoves.length < states ? new int[policy.moves.length] : earlierMoves;
    System.arraycopy(policy.moves, 0, earlierMoves, 0, states);
    grid.layOut(start, low, high, steps);
    policy.resize();
    double ratio = (double) climb / steps;
    for (int state = 0; state < grid.states; state++) {
      int earlier =
          Math.max(
              0, Math.min(states - 1, origin + (int) Math.round((state - grid.origin) * ratio)));
      policy.suggest(state, first ? 0 : (int) Math.round(earlierMoves[earlier] / ratio));
    }
  }

  /**
   * Bounds the share of the value that is lost by rounding the best path's prices to the grid. Each
   * is at most half a step from its best, so it loses an eighth of its curvature times a step
   * squared. A price at the ceiling is exact.
   */
  private double error() {
    double lost = 0;
    double earned = 0;
    double discount = 1;
    double step = grid.gap(1);
    int state = grid.origin;
    for (int t = 0;
        t < MAX_QUARTERS && (earned <= 0 || discount * policy.values[state] > earned / 20);
        t++) {
      int move = policy.moves[state];
      if (move < grid.climb) {
        double profit = grid.profit(state, move);
        lost +=
            discount
                * Math.min(
                    Math.abs(profit),
                    firm.curvature(grid.belief(state), grid.gap(move)) * step * step / 8);
        earned += discount * profit;
      }
      discount *= firm.delta;
      state += move;
    }
    return lost / earned;
  }

  /**
   * Sets the range for the next grid: every belief to which a firm climbs from any state, so that a
   * cycle that only just loses on this grid can still win. Says whether this grid held them all.
   */
  private boolean narrow(double start, boolean rough) {
    int top = grid.origin;
    for (int state = 0; state < grid.states; state++) {
      top = policy.moves[state] > 0 ? Math.max(top, state + policy.moves[state]) : top;
    }
    int bottom = grid.origin;
    for (int state = top; state >= bottom; state--) {
      bottom = Math.min(bottom, state + policy.moves[state]);
    }
    boolean contained = top + grid.climb < grid.states && (bottom > 0 || low <= firm.myopicRest());
    double spare =
        firm.climb() + 3 * grid.step + (contained ? 0.05 : 1) * (top - bottom) * grid.step;
    high = Math.min(rough ? high : Double.MAX_VALUE, Math.max(0, grid.belief(top)) + spare);
    low = Math.max(Math.min(start, firm.myopicRest()), Math.min(0, grid.belief(bottom)) - spare);
    return contained;
  }
}
