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

  private static final int SHORT_STRETCH = 8;
  private static final int UNSEEN = 0;
  private static final int OPEN = 1;
  private static final int VALUED = 2;

  private final FirmProblem firm;
  private final BeliefGrid grid;

  // By state.
  int[] moves = new int[0];
  double[] values = new double[0];
  private double[] highestValueUpTo = new double[0];
  private int[] trail = new int[0];
  private byte[] marks = new byte[0];

  /** The profits computed since this was last set to zero. */
  long work;

  // The search in one state.
  private double best;
  private int bestMove;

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
      trail = new int[moves.length];
      marks = new byte[moves.length];
    }
  }

  /** Sets a state's move, or the nearest one that is allowed. */
  void suggest(int state, int move) {
    moves[state] = Math.min(highestMove(state), Math.max(grid.lowestMove[state], move));
  }

  private int highestMove(int state) {
    return Math.min(grid.climb, grid.states - 1 - state);
  }

  /** Says whether the moves became the best ones before the work reached a limit. */
  boolean solve(long maxWork) {
    boolean nearby = true;
    while (work < maxWork) {
      evaluate();
      boolean changed = improve(nearby);
      if (!changed && !nearby) {
        return true;
      }
      // Small adjustments are cheap, so they are exhausted before each full search.
      nearby = changed;
    }
    return false;
  }

  /** Every path of moves ends in a cycle, whose value is a geometric sum. */
  private void evaluate() {
    Arrays.fill(marks, 0, grid.states, (byte) UNSEEN);
    for (int first = 0; first < grid.states; first++) {
      int length = 0;
      int state = first;
      for (; marks[state] == UNSEEN; state += moves[state]) {
        marks[state] = OPEN;
        trail[length++] = state;
      }
      if (marks[state] == OPEN) {
        values[state] = cycleValue(state);
      }
      while (length > 0) {
        int earlier = trail[--length];
        values[earlier] = worth(earlier, moves[earlier]);
        marks[earlier] = VALUED;
      }
    }
    double highest = Double.NEGATIVE_INFINITY;
    for (int state = 0; state < grid.states; state++) {
      highest = values[state] > highest ? values[state] : highest;
      highestValueUpTo[state] = highest;
    }
  }

  private double cycleValue(int first) {
    double earned = 0;
    double quarters = 0;
    double discount = 1;
    int state = first;
    do {
      earned += discount * grid.profit(state, moves[state]);
      quarters += discount;
      discount *= firm.delta;
      state += moves[state];
    } while (state != first);
    return earned / (quarters * (1 - firm.delta));
  }

  private double worth(int state, int move) {
    return grid.profit(state, move) + firm.delta * values[state + move];
  }

  /**
   * Goes from the highest belief down, so that one pass carries a gain back along a whole climb.
   */
  private boolean improve(boolean nearby) {
    boolean changed = false;
    for (int state = grid.states - 1; state >= 0; state--) {
      int low = grid.lowestMove[state];
      int high = highestMove(state);
      bestMove = moves[state];
      double present = worth(state, bestMove);
      best = present + BETTER * Math.abs(present);
      consider(state, high);
      if (nearby) {
        walk(state, low, high);
      } else if (low < high) {
        consider(state, low);
        search(state, low + 1, high - 1);
      }
      values[state] = bestMove == moves[state] ? present : best;
      changed |= bestMove != moves[state];
      moves[state] = bestMove;
    }
    work += 8L * grid.states;
    return changed;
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

  /** Searches the moves from {@code low} to {@code high}, along which profit falls. */
  private void search(int state, int low, int high) {
    work++;
    if (high - low < SHORT_STRETCH) {
      for (int move = low; move <= high; move++) {
        consider(state, move);
      }
      work += SHORT_STRETCH;
    } else if (grid.profit(state, low) + firm.delta * highestValueUpTo[state + high] > best) {
      int middle = (low + high) >> 1;
      search(state, low, middle);
      search(state, middle + 1, high);
    }
  }

  private boolean consider(int state, int move) {
    double worth = worth(state, move);
    if (!(worth > best)) {
      return false;
    }
    best = worth;
    bestMove = move;
    return true;
  }
}
