package org.fairprice.engine.pricepath;

import java.util.Arrays;

/**
 * Points that wait for a vector, in a queue for each rung of {@link Horizons} and each demand
 * curve.
 */
final class HorizonQueues {
  static final int COUNT = 2 * Horizons.RUNGS;
  private static final int EMPTY = -1;

  private final int[] first = new int[COUNT];
  private final int[] next;

  HorizonQueues(int capacity) {
    next = new int[capacity];
    Arrays.fill(first, EMPTY);
  }

  static int queue(int rung, boolean derived) {
    return 2 * rung + (derived ? 1 : 0);
  }

  /** The queue for twice the horizon, which is {@link #COUNT} or more if there is none. */
  static int doubled(int queue) {
    return queue(Horizons.rungAtLeast(2 * horizon(queue)), isDerived(queue));
  }

  /** The first queue from this one whose horizon is a power of two, or one and a half times one. */
  static int coarsened(int queue) {
    return queue((queue / 2) | 3, isDerived(queue));
  }

  static int horizon(int queue) {
    return Horizons.quarters(queue / 2);
  }

  static boolean isDerived(int queue) {
    return queue % 2 == 1;
  }

  boolean isEmpty(int queue) {
    return first[queue] == EMPTY;
  }

  void add(int queue, int point) {
    next[point] = first[queue];
    first[queue] = point;
  }

  /**
   * Fills the lanes from a queue, and returns how many points it had. Idle lanes repeat the last
   * point.
   */
  int take(int queue, int[] lanes) {
    int taken = 0;
    int point = first[queue];
    for (int lane = 0; lane < lanes.length; lane++) {
      lanes[lane] = point == EMPTY ? lanes[lane - 1] : point;
      if (point != EMPTY) {
        taken++;
        point = next[point];
      }
    }
    first[queue] = point;
    return taken;
  }

  int take(int queue) {
    int point = first[queue];
    first[queue] = next[point];
    return point;
  }
}
