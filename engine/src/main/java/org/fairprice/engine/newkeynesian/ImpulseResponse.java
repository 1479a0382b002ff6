package org.fairprice.engine.newkeynesian;

import org.fairprice.engine.Range;

/** One variable's path after one shock, in closed form at every quarter. Immutable. */
public final class ImpulseResponse {
  private static final Range QUARTERS = Range.atLeast(0);

  private final TwoRootPath path;

  /**
   * The largest response in absolute value, with its sign.
   *
   * @param quarter the first quarter in which it is reached
   */
  public record Peak(double value, long quarter) {}

  ImpulseResponse(TwoRootPath path) {
    this.path = path;
  }

  /** The response in a quarter, counted from 0. */
  public double at(long quarter) {
    QUARTERS.require("quarter", (double) quarter);
    return path.at(quarter);
  }

  /** The peak over all quarters, however late it comes. */
  public Peak peak() {
    // The search writes to its path, and threads may share this response.
    TwoRootPath found = path.copy().findPeak();
    return new Peak(found.peak, found.peakQuarter);
  }
}
