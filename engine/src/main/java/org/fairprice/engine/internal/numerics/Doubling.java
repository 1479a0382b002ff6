package org.fairprice.engine.internal.numerics;

/**
 * Finds the law of motion x(t) = −feedback·x(t−1) that has a system's smallest roots, by doubling.
 * A span of periods inherits some variables u from before it, and looks ahead to some variables v
 * after it. These settle what it hands on, and what the period before it looks ahead to:
 *
 * <pre>
 * u(last)  = carried·u(before) + steered·v(after)
 * v(first) = settled·u(before) + awaited·v(after)
 * </pre>
 *
 * Each round joins two spans. As the end recedes, {@code settled} becomes the solution, and its
 * error is squared in every round.
 */
final class Doubling {
  // The most variables in u and in v. Spare places hold zeros.
  private static final int U = StateSpace.INHERITED;
  private static final int V = 3;

  private static final int MAX_ROUNDS = 64;
  private static final double CONVERGED = 1e-13;
  private static final double EXPLODED = 1e100;

  private final Matrix carried = new Matrix(U, U);
  private final Matrix steered = new Matrix(U, V);
  private final Matrix settled = new Matrix(V, U);
  private final Matrix awaited = new Matrix(V, V);

  // Where two spans meet, u in terms of the outer u and v.
  private final Matrix meeting = new Matrix(U, U);
  private final Matrix byBefore = new Matrix(U, U);
  private final Matrix byAfter = new Matrix(U, V);

  private final Matrix passedOn = new Matrix(U, V);
  private final Matrix passedBack = new Matrix(V, U);
  private final Matrix correction = new Matrix(V, U);
  private final Matrix nextCarried = new Matrix(U, U);
  private final Matrix nextAwaited = new Matrix(V, V);

  // One period: x(t) = −back·x(t−1) − ahead·x(t+1).
  private final Matrix back;
  private final Matrix ahead;
  private final Elimination elimination;

  Doubling(int room) {
    back = new Matrix(room, room);
    ahead = new Matrix(room, room);
    elimination = new Elimination(room);
  }

  /** Fills the lagged columns. It fails where the last root kept is as large as the next. */
  boolean solve(LinearSystem system, Matrix feedback) {
    elimination.matrix.copy(system.now);
    elimination.factor(system.size);
    for (int l = 0; l < system.lags; l++) {
      elimination.solve(system.last, back, system.lagged[l]);
    }
    for (int l = 0; l < system.leads; l++) {
      elimination.solve(system.next, ahead, system.led[l]);
    }
    take(settled, back, system.led, system.leads, system.lagged, system.lags);
    take(awaited, ahead, system.led, system.leads, system.led, system.leads);
    takeOnePeriod(system);
    boolean converged = system.lags == 0;
    for (int round = 0; round < MAX_ROUNDS && !converged; round++) {
      if (round >= 8 && !(Math.max(carried.norm(U), awaited.norm(V)) < EXPLODED)) {
        return false;
      }
      converged = join();
    }
    // Put one period before all the others.
    takeOnePeriod(system);
    meet();
    correction.multiply(settled, byBefore, V, U, U);
    for (int l = 0; l < system.lags; l++) {
      for (int i = 0; i < system.size; i++) {
        double sum = back.get(i, system.lagged[l]);
        for (int v = 0; v < system.leads; v++) {
          sum += ahead.get(i, system.led[v]) * correction.get(v, l);
        }
        feedback.set(i, system.lagged[l], sum);
      }
    }
    return converged;
  }

  /**
   * After a failure, whether the two roots that could not be parted are outside the unit circle.
   */
  boolean exploded() {
    return carried.norm(U) > awaited.norm(V);
  }

  private void takeOnePeriod(LinearSystem system) {
    take(carried, back, system.lagged, system.lags, system.lagged, system.lags);
    take(steered, ahead, system.lagged, system.lags, system.led, system.leads);
  }

  private static void take(
      Matrix into, Matrix from, int[] rows, int height, int[] columns, int width) {
    into.clear();
    for (int j = 0; j < width; j++) {
      for (int i = 0; i < height; i++) {
        into.set(i, j, -from.get(rows[i], columns[j]));
      }
    }
  }

  /** Inverts 1 − steered·settled by Cramer's rule, which keeps the digits of small entries. */
  private void meet() {
    meeting.multiply(steered, settled, U, V, U);
    double first = 1 - meeting.get(0, 0);
    double second = 1 - meeting.get(1, 1);
    double inverse = 1 / (first * second - meeting.get(0, 1) * meeting.get(1, 0));
    meeting.set(0, 0, second * inverse);
    meeting.set(1, 1, first * inverse);
    meeting.set(0, 1, meeting.get(0, 1) * inverse);
    meeting.set(1, 0, meeting.get(1, 0) * inverse);
    byBefore.multiply(meeting, carried, U, U, U);
  }

  /** One round. It says whether every entry of the solution has stopped changing. */
  private boolean join() {
    meet();
    passedOn.multiply(steered, awaited, U, V, V);
    byAfter.multiply(meeting, passedOn, U, U, V);
    passedBack.multiply(awaited, settled, V, V, U);
    correction.multiply(passedBack, byBefore, V, U, U);
    steered.addProduct(carried, byAfter, U, U, V);
    nextCarried.multiply(carried, byBefore, U, U, U);
    nextAwaited.multiply(awaited, awaited, V, V, V);
    nextAwaited.addProduct(passedBack, byAfter, V, U, V);
    carried.copy(nextCarried);
    awaited.copy(nextAwaited);
    boolean converged = true;
    for (int j = 0; j < U; j++) {
      for (int i = 0; i < V; i++) {
        settled.add(i, j, correction.get(i, j));
        converged &= Math.abs(correction.get(i, j)) <= CONVERGED * Math.abs(settled.get(i, j));
      }
    }
    return converged;
  }
}
