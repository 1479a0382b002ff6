package org.fairprice.engine.internal.search;

import java.util.Arrays;

/**
 * Finds the best move from every state of a grid. It values the present moves exactly, improves
 * them against those values, and repeats until nothing changes.
 *
 * <p>The best move jumps about from state to state, so all moves are searched. Few are tried. No
 * move in a stretch earns more than the profit of its lowest move plus the highest value that it
 * can reach, so a stretch is skipped if that sum is no better than the best move so far.
 */
final class PolicyIteration {
  /** A move must earn this share more to replace another. Less could be rounding. */
  private static final double BETTER = 1e-13;

  /** Changes are few if they are in under one state in so many. */
  private static final int FEW = 100;

  private static final int SHORT_STRETCH = 8;
  private static final int UNSEEN = 0;
  private static final int OPEN = 1;
  private static final int VALUED = 2;

  private final FirmProblem firm;
  private final BeliefGrid grid;

  // By state.
  int[] moves = new int[0];
  double[] values = new double[0];
  private double[] profits = new double[0];
  private double[] highestValueUpTo = new double[0];
  private int[] trail = new int[0];
  private byte[] marks = new byte[0];

  /** The profits computed since this was last set to zero. */
  long work;

  // The search in one state.
  private double best;
  private int bestMove;

  /** The length of the first stretch to try. What suited the state above mostly suits this one. */
  private int firstStretch;

  PolicyIteration(FirmProblem firm, BeliefGrid grid) {
    this.firm = firm;
    this.grid = grid;
  }

  /** Makes room for the grid as it is now laid out. The moves must then be set. */
  void resize() {
    if (moves.length < grid.states) {
      moves = new int[grid.lowestMove.length];
      values = new double[moves.length];
      highestValueUpTo = new double[moves.length];
      profits = new double[moves.length];
      trail = new int[moves.length];
      marks = new byte[moves.length];
    }
  }

  /** Sets a state's move, or the nearest one that is allowed. */
  void suggest(int state, int move) {
    moves[state] = Math.min(highestMove(state), Math.max(grid.lowestMove[state], move));
    profits[state] = grid.profit(state, moves[state]);
  }

  private int highestMove(int state) {
    return Math.min(grid.climb, grid.states - 1 - state);
  }

  /** Says whether the moves became the best ones before the work reached a limit. */
  boolean solve(long maxWork) {
    boolean nearby = true;
    while (work < maxWork) {
      evaluate();
      int changes = nearby ? adjust() : improve();
      if (changes == 0 && !nearby) {
        return true;
      }
      // Small adjustments are cheap, so they come before each full search, until they are few.
      nearby = changes > (nearby ? grid.states / FEW : 0);
      work += 8L * grid.states;
    }
    return false;
  }

  /** Goes from the highest belief down, so that a climb leads to a state that has its value. */
  private void evaluate() {
    Arrays.fill(marks, 0, grid.states, (byte) UNSEEN);
    for (int state = grid.states - 1; state >= 0; state = revalueClimbsFrom(state - 1)) {
      follow(state);
    }
  }

  /**
   * Values a run of states at the ceiling, where most states are, and returns the state below it.
   */
  private int revalueClimbsFrom(int first) {
    int state = first;
    for (; state >= 0 && moves[state] == grid.climb; state--) {
      values[state] = firm.delta * values[state + grid.climb];
    }
    return state;
  }

  /**
   * Values the path from a state, given the values of all higher ones. It ends at one of those or
   * in a cycle, whose value is a geometric sum.
   */
  private void follow(int first) {
    int length = 0;
    int state = first;
    for (; state <= first && marks[state] == UNSEEN; state += moves[state]) {
      marks[state] = OPEN;
      trail[length++] = state;
    }
    if (marks[state] == OPEN) {
      values[state] = cycleValue(state);
    }
    while (length > 0) {
      int earlier = trail[--length];
      revalue(earlier);
      marks[earlier] = VALUED;
    }
  }

  private void revalue(int state) {
    values[state] = profits[state] + firm.delta * values[state + moves[state]];
  }

  private double cycleValue(int first) {
    double earned = 0;
    double quarters = 0;
    double discount = 1;
    int state = first;
    do {
      earned += discount * profits[state];
      quarters += discount;
      discount *= firm.delta;
      state += moves[state];
    } while (state != first);
    return earned / (quarters * (1 - firm.delta));
  }

  /**
   * Looks near the present moves, and returns how many changed. It goes from the highest belief
   * down, so that one pass carries a gain back along a whole climb.
   */
  private int adjust() {
    int changes = 0;
    int state = grid.states - 1;
    while (state >= 0) {
      begin(state);
      walk(state, grid.lowestMove[state], highestMove(state));
      changes += adopt(state);
      // A state at the ceiling is left there if the one above it is.
      state = moves[state] == grid.climb ? revalueClimbsFrom(state - 1) : state - 1;
    }
    return changes;
  }

  /** Looks among all moves, and returns how many changed. */
  private int improve() {
    firstStretch = SHORT_STRETCH;
    double highest = Double.NEGATIVE_INFINITY;
    for (int state = 0; state < grid.states; state++) {
      highest = values[state] > highest ? values[state] : highest;
      highestValueUpTo[state] = highest;
    }
    int changes = 0;
    for (int state = grid.states - 1; state >= 0; state--) {
      begin(state);
      consider(state, grid.lowestMove[state]);
      search(state, grid.lowestMove[state] + 1, highestMove(state) - 1);
      changes += adopt(state);
    }
    return changes;
  }

  private void begin(int state) {
    revalue(state);
    bestMove = moves[state];
    best = values[state] + BETTER * Math.abs(values[state]);
    consider(state, highestMove(state));
  }

  /** Takes the best move that was found, and returns 1 if that is a change. */
  private int adopt(int state) {
    if (bestMove == moves[state]) {
      return 0;
    }
    moves[state] = bestMove;
    profits[state] = grid.profit(state, bestMove);
    values[state] = best;
    return 1;
  }

  /** Tries the move of the state above, and then goes uphill a step at a time. */
  private void walk(int state, int low, int high) {
    if (state + 1 < grid.states && moves[state + 1] >= low) {
      consider(state, moves[state + 1]);
    }
    for (int direction = -1; direction <= 1; direction += 2) {
      int move = bestMove + direction;
      while (move >= low && move <= high && consider(state, move)) {
        move += direction;
        work++;
      }
    }
  }

  /**
   * Searches the moves from {@code high} down to {@code low}, in stretches that grow while they can
   * be skipped and shrink when they cannot. Profit rises all the way.
   */
  private void search(int state, int low, int high) {
    double most = grid.profit(state, low);
    int length = firstStretch;
    for (int move = high; move >= low; work += 2) {
      double enough = best - firm.delta * highestValueUpTo[state + move];
      if (most <= enough) {
        return;
      }
      int end = Math.max(low, move - length);
      if (grid.profit(state, end) <= enough) {
        firstStretch = move == high ? length + 1 : firstStretch;
        length = 2 * (move - end) + 1;
        move = end - 1;
      } else if (length > SHORT_STRETCH) {
        length = Math.max(SHORT_STRETCH, (move - end) / 2);
      } else {
        for (; move >= end; move--) {
          consider(state, move);
        }
        length = SHORT_STRETCH;
        work += SHORT_STRETCH;
      }
    }
  }

  private boolean consider(int state, int move) {
    double worth = grid.profit(state, move) + firm.delta * values[state + move];
    if (!(worth > best)) {
      return false;
    }
    best = worth;
    bestMove = move;
    return true;
  }
}
