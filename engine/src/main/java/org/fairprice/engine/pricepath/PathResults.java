package org.fairprice.engine.pricepath;

import java.util.Arrays;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;

/** Reusable storage for what a {@link PathSolver} finds. */
public final class PathResults {
  private static final Reason[] REASONS = Reason.values();

  /** Ascending. */
  final int[] quarters;

  /** By quarter and point. Under a series of costs, it is the relative change in price itself. */
  final double[][] passthrough;

  /** NaN where cost follows a series. */
  final double[] shocks;

  private final byte[] reasons;
  private final int[] iterations;

  /**
   * Room for {@code capacity} points.
   *
   * @param quarters when to record passthrough, in ascending order; 0 is the quarter of the shock
   */
  public PathResults(int capacity, int... quarters) {
    for (int k = 0; k < quarters.length; k++) {
      if (quarters[k] < 0 || (k > 0 && quarters[k] <= quarters[k - 1])) {
        throw new IllegalArgumentException(
            "quarters " + Arrays.toString(quarters) + " must ascend from 0 or later");
      }
    }
    this.quarters = quarters.clone();
    passthrough = new double[quarters.length][capacity];
    shocks = new double[capacity];
    reasons = new byte[capacity];
    iterations = new int[capacity];
  }

  /** Whether the point has a path. One that fails on a later surprise keeps its earlier prices. */
  public Status status(int point) {
    return reason(point).status();
  }

  /** Why the point has no path, if it has none. */
  public Reason reason(int point) {
    return REASONS[reasons[point]];
  }

  /**
   * The price change as a share of the cost change; NaN where there is no path, or cost follows a
   * series.
   *
   * @param quarterIndex a position in the list of quarters given to the constructor
   */
  public double passthrough(int point, int quarterIndex) {
    return Double.isNaN(shocks[point]) ? Double.NaN : passthrough[quarterIndex][point];
  }

  /** The price over its value without the shock; NaN where there is no path. */
  public double price(int point, int quarterIndex) {
    return 1 + passthrough[quarterIndex][point] * (Double.isNaN(shocks[point]) ? 1 : shocks[point]);
  }

  /** The Newton iterations behind the result: a measure of work that needs no clock. */
  public int iterations(int point) {
    return iterations[point];
  }

  int capacity() {
    return reasons.length;
  }

  int lastQuarter() {
    return quarters.length == 0 ? 0 : quarters[quarters.length - 1];
  }

  void finish(int point, Reason reason, int newtonIterations) {
    finish(point, reason, newtonIterations, 0);
  }

  /**
   * After a failure the values become NaN, except in the first {@code kept} quarters that were
   * asked for.
   */
  void finish(int point, Reason reason, int newtonIterations, int kept) {
    reasons[point] = (byte) reason.ordinal();
    iterations[point] = newtonIterations;
    if (reason != Reason.NONE) {
      for (int k = kept; k < passthrough.length; k++) {
        passthrough[k][point] = Double.NaN;
      }
    }
  }
}
