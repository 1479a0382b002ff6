package org.fairprice.engine.newkeynesian;

import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Range;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.Response;

/** One variable's path after one shock, at every quarter. Immutable. */
public final class ImpulseResponse {
  private static final Range QUARTERS = Range.atLeast(0);

  /** The response computes in a workspace of its own, so threads must take turns. */
  private final Response path;

  /**
   * The largest response in absolute value, with its sign.
   *
   * @param quarter the first quarter in which it is reached
   */
  public record Peak(double value, long quarter) {}

  ImpulseResponse(Response path) {
    this.path = path;
  }

  /** The response in a quarter, counted from 0. */
  public double at(long quarter) {
    QUARTERS.require("quarter", (double) quarter);
    synchronized (path) {
      return path.at(quarter);
    }
  }

  /**
   * The peak over all quarters.
   *
   * @throws NoSolutionException if the response is still growing after millions of quarters
   */
  public Peak peak() {
    synchronized (path) {
      int quarter = path.peakPeriod();
      if (quarter < 0) {
        throw new NoSolutionException(
            Reason.WORK_LIMIT, "The response has no peak within millions of quarters.");
      }
      return new Peak(path.at(quarter), quarter);
    }
  }
}
