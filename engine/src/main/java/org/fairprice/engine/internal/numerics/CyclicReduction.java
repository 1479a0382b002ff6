package org.fairprice.engine.internal.numerics;

/**
 * Finds the law of motion x(t) = −feedback·x(t−1) that has a system's smallest roots. Each round
 * eliminates every other period, which squares the ratio of the roots that are kept to those that
 * are not (Bini and Meini's cyclic reduction).
 */
final class CyclicReduction {
  private static final int MAX_ROUNDS = 64;

  /** The next correction is about the square of this. */
  private static final double CONVERGED = 1e-13;

  /** Where the links to the past and to the future are this far apart in size, one has exploded. */
  private static final double APART = 1e200;

  // The equations that are left: their links to the periods before and after, and to their own.
  private final Matrix back;
  private final Matrix ahead;
  private final Matrix own;

  /** The same for the first period, which has lost no neighbour before it. */
  private final Matrix first;

  private final Matrix solvedBack;
  private final Matrix solvedAhead;
  private final double[] row;
  private final Elimination elimination;

  CyclicReduction(int room) {
    back = new Matrix(room, room);
    ahead = new Matrix(room, room);
    own = new Matrix(room, room);
    first = new Matrix(room, room);
    solvedBack = new Matrix(room, room);
    solvedAhead = new Matrix(room, room);
    row = new double[room];
    elimination = new Elimination(room);
  }

  /** Fills the lagged columns. It fails where the last root kept is as large as the next. */
  boolean solve(LinearSystem system, Matrix feedback) {
    back.copy(system.last);
    ahead.copy(system.next);
    own.copy(system.now);
    first.copy(system.now);
    double correction = system.lags == 0 ? 0 : 1;
    for (int round = 0; round < MAX_ROUNDS && correction > CONVERGED; round++) {
      if (round >= 8 && Math.max(back.norm(system.size), ahead.norm(system.size)) > APART) {
        return false;
      }
      correction = reduce(system);
    }
    elimination.matrix.copy(first);
    elimination.factor(system.size);
    for (int l = 0; l < system.lags; l++) {
      elimination.solve(system.last, feedback, system.lagged[l]);
    }
    return correction <= CONVERGED;
  }

  /**
   * After a failure, whether the two roots that could not be parted are outside the unit circle.
   */
  boolean exploded(int size) {
    return back.norm(size) > ahead.norm(size);
  }

  /** One round. It returns the largest relative correction to the first period's equations. */
  private double reduce(LinearSystem system) {
    elimination.matrix.copy(own);
    elimination.factor(system.size);
    for (int l = 0; l < system.lags; l++) {
      elimination.solve(back, solvedBack, system.lagged[l]);
    }
    for (int l = 0; l < system.leads; l++) {
      elimination.solve(ahead, solvedAhead, system.led[l]);
    }
    double correction = 0;
    for (int i = 0; i < system.size; i++) {
      if (take(back, i, system.lagged, system.lags)) {
        for (int l = 0; l < system.lags; l++) {
          int j = system.lagged[l];
          back.set(i, j, -times(solvedBack, j, system.lagged, system.lags));
        }
        for (int l = 0; l < system.leads; l++) {
          int j = system.led[l];
          own.add(i, j, -times(solvedAhead, j, system.lagged, system.lags));
        }
      }
      if (take(ahead, i, system.led, system.leads)) {
        for (int l = 0; l < system.leads; l++) {
          int j = system.led[l];
          ahead.set(i, j, -times(solvedAhead, j, system.led, system.leads));
        }
        for (int l = 0; l < system.lags; l++) {
          int j = system.lagged[l];
          double change = times(solvedBack, j, system.led, system.leads);
          own.add(i, j, -change);
          first.add(i, j, -change);
          correction =
              change == 0 ? correction : Math.max(correction, Math.abs(change / first.get(i, j)));
        }
      }
    }
    return correction;
  }

  /** Copies some columns of a row, and says whether any is not zero. */
  private boolean take(Matrix from, int i, int[] columns, int count) {
    boolean any = false;
    for (int l = 0; l < count; l++) {
      row[l] = from.get(i, columns[l]);
      any |= row[l] != 0;
    }
    return any;
  }

  /** That row times a column. */
  private double times(Matrix right, int column, int[] rows, int count) {
    double sum = 0;
    for (int l = 0; l < count; l++) {
      sum += row[l] * right.get(rows[l], column);
    }
    return sum;
  }
}
