package org.fairprice.engine.internal.search;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;

/**
 * The firm's best prices after a permanent change in cost, off the grid. The grid settles which
 * quarters are at the ceiling and roughly where the others lie. Then two passes alternate: one goes
 * back and finds the value of each quarter's belief to second order, and one goes forward and sets
 * each price at its best against that value.
 */
public final class BestPath {
  private static final int MAX_STATES = 1 << 20;
  private static final double GRID_TOLERANCE = 1e-5;
  private static final int MAX_PASSES = 400;
  private static final double CONVERGED = 1e-12;

  /** In one pass a belief moves by at most so many steps of the grid. */
  private static final int TRUST = 4;

  /** The horizon goes this many times 1/(1−δ) past the quarters that are read, within limits. */
  private static final double PATIENCE = 32;

  private static final int MIN_TAIL = 1000;
  private static final int MAX_TAIL = 20_000;

  /** A price whose F/F̄ is below this is at the ceiling. */
  private static final double NO_FAIRNESS = 1e-12;

  private final GlobalSearch search = new GlobalSearch(MAX_STATES, GRID_TOLERANCE);
  private final FirmProblem firm = search.firm;
  private final BrentSolver solver = new BrentSolver(1e-15, 1e-16, 0);
  private final int tail;
  private final int horizon;
  private final double[] beliefs;
  private final double[] gaps;

  // The first and second derivatives of each quarter's value in its belief.
  private final double[] slopes;
  private final double[] bends;

  private final double cycleGain;
  private final Reason failure;

  /** Solves a point at which customers care about fairness and underinfer. */
  public BestPath(Parameters point, int quarters) {
    tail =
        (int) Math.max(MIN_TAIL, Math.min(MAX_TAIL, PATIENCE / (1 - point.get(Parameter.DELTA))));
    horizon = quarters + tail;
    beliefs = new double[horizon + 1];
    gaps = new double[horizon];
    slopes = new double[horizon + 1];
    bends = new double[horizon + 1];
    cycleGain = search.cycleGain(PointBatch.of(point), 0);
    boolean found =
        !Double.isNaN(cycleGain) && search.solve(-Math.log1p(point.get(Parameter.COST_SHOCK)));
    failure = !found ? search.failure() : polish() ? Reason.NONE : Reason.WORK_LIMIT;
  }

  public Reason failure() {
    return failure;
  }

  public double cycleGain() {
    return cycleGain;
  }

  /** The log price p, from the steady state at the new cost. */
  public double logPrice(int quarter) {
    return beliefs[quarter] + gaps[quarter];
  }

  /** v, the log of the price over the cost that customers believed in last quarter. */
  public double gap(int quarter) {
    return gaps[quarter];
  }

  /** F/F̄, which is exactly zero at the ceiling. */
  public double fairness(int quarter) {
    return firm.fairness(gaps[quarter]);
  }

  /** Whether the price comes to rest at its steady level. */
  public boolean settles() {
    return cycleGain == 0 && lateQuarters().allMatch(t -> Math.abs(gaps[t]) < firm.ceiling / 10);
  }

  /** On average, late in the path; NaN if sales are too rare to tell. */
  public double quartersBetweenSales() {
    int[] sales = lateQuarters().filter(t -> gaps[t] < 0 && gaps[t - 1] >= 0).toArray();
    return sales.length < 2
        ? Double.NaN
        : (sales[sales.length - 1] - sales[0]) / (sales.length - 1.0);
  }

  /** Long after the start, and long before the horizon. */
  private IntStream lateQuarters() {
    return IntStream.range(horizon - tail / 2, horizon - tail / 8);
  }

  private boolean polish() {
    BeliefGrid grid = search.grid;
    int state = grid.origin;
    for (int t = 0; t < horizon; t++) {
      int move = search.policy.moves[state];
      beliefs[t] = grid.belief(state);
      gaps[t] = move == grid.climb ? firm.ceiling : grid.gap(move);
      state += move;
    }
    double end = grid.belief(state);
    beliefs[horizon] = end;
    int below = Math.max(0, state - 1);
    double slope = (search.policy.values[below + 1] - search.policy.values[below]) / grid.step;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      // The value after the horizon is given a steep curvature, which holds the last belief near
      // the one that the grid found.
      bends[horizon] = -Math.abs(slope) / grid.step;
      slopes[horizon] = slope + bends[horizon] * (beliefs[horizon] - end);
      goBack();
      if (goForward() < CONVERGED * Math.max(1, firm.ceiling)) {
        return true;
      }
    }
    return false;
  }

  private void goBack() {
    double learning = 1 - firm.gamma;
    double[] margin = firm.margin;
    double[] goodwill = firm.goodwill;
    for (int t = horizon - 1; t >= 0; t--) {
      double slope = firm.delta * slopes[t + 1];
      double bend = firm.delta * bends[t + 1];
      slopes[t] = slope;
      bends[t] = bend;
      if (gaps[t] < firm.ceiling) {
        firm.expand(beliefs[t], gaps[t]);
        double byV = margin[1] * goodwill[0] + margin[0] * goodwill[1] + learning * slope;
        double byXv = margin[2] * goodwill[0] + margin[1] * goodwill[1] + learning * bend;
        double byVv =
            margin[2] * goodwill[0]
                + 2 * margin[1] * goodwill[1]
                + margin[0] * goodwill[2]
                + learning * learning * bend;
        // How the best gap moves with the belief; it is held where it is not yet near a maximum.
        double response = byVv < 0 ? -byXv / byVv : 0;
        slopes[t] += margin[1] * goodwill[0] + response * byV;
        bends[t] += margin[2] * goodwill[0] + response * byXv;
      }
    }
  }

  /**
   * Returns the largest change in a gap, leaving out the last quarters, which the horizon distorts.
   */
  private double goForward() {
    double learning = 1 - firm.gamma;
    double largest = 0;
    for (int t = 0; t < horizon; t++) {
      double gap = bestGap(t);
      largest = t < horizon - tail / 2 ? Math.max(largest, Math.abs(gap - gaps[t])) : largest;
      gaps[t] = gap;
      beliefs[t + 1] = beliefs[t] + learning * gap;
    }
    return largest;
  }

  /**
   * The gap at which this quarter's first-order condition holds. This quarter's belief is already
   * that of the present pass, and the next one's is still that of the last.
   */
  private double bestGap(int t) {
    // Above ε = 2 profit is flat at the ceiling, so a price that is there stays.
    if (gaps[t] == firm.ceiling && firm.epsilon > 2) {
      return firm.ceiling;
    }
    double learning = 1 - firm.gamma;
    double same = (beliefs[t + 1] - beliefs[t]) / learning;
    UnivariateFunction gain =
        v -> {
          firm.expand(beliefs[t], v);
          return firm.margin[1] * firm.goodwill[0]
              + firm.margin[0] * firm.goodwill[1]
              + firm.delta * learning * (slopes[t + 1] + bends[t + 1] * learning * (v - same));
        };
    double top = firm.ceiling - NO_FAIRNESS / (firm.gamma * (1 + firm.phi));
    double reach = TRUST * search.grid.gap(1);
    double low = Math.min(top, Math.min(same, gaps[t])) - reach;
    double high = Math.min(top, Math.max(same, gaps[t]) + reach);
    if (!(gain.value(high) < 0)) {
      return high == top ? firm.ceiling : high;
    }
    return gain.value(low) > 0 ? solver.solve(1000, gain, low, high) : low;
  }
}
