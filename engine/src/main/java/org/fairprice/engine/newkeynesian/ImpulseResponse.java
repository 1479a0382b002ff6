package org.fairprice.engine.newkeynesian;

import org.fairprice.engine.Range;
import org.fairprice.engine.internal.numerics.Elementary;

/** One variable's path after one shock, in closed form at every quarter. Immutable. */
public final class ImpulseResponse {
  private static final Range QUARTERS = Range.atLeast(0);

  private final double impact;
  private final double echo;
  private final double root;
  private final double persistence;

  /**
   * The largest response in absolute value, with its sign.
   *
   * @param quarter the first quarter in which it is reached
   */
  public record Peak(double value, long quarter) {}

  /** y(t) = impact·ρᵗ + echo·(λᵗ − ρᵗ)/(λ − ρ), with both roots in [0, 1). */
  ImpulseResponse(double impact, double echo, double root, double persistence) {
    this.impact = impact;
    this.echo = echo;
    this.root = root;
    this.persistence = persistence;
  }

  /** The response in a quarter, counted from 0. */
  public double at(long quarter) {
    QUARTERS.require("quarter", (double) quarter);
    if (quarter < 32) {
      double response = impact;
      double carried = echo;
      for (int t = 0; t < quarter; t++) {
        response = persistence * response + carried;
        carried *= root;
      }
      return response + 0.0;
    }
    // The divided difference, in a form that holds when the two roots meet.
    double t = (double) quarter;
    double larger = Math.max(root, persistence);
    double gap = larger == 0 ? 0 : -Math.abs(root - persistence) / larger;
    double terms = gap == 0 ? t : Math.expm1(t * Math.log1p(gap)) / gap;
    return impact * Math.pow(persistence, t) + echo * Math.pow(larger, t - 1) * terms + 0.0;
  }

  /** The peak over all quarters, however late it comes. */
  public Peak peak() {
    if (echo == 0) {
      return new Peak(at(0), 0);
    }
    Peak peak = later(new Peak(at(0), 0), 1);
    // A sum of two exponentials turns at most once: where its first difference, also one, is zero.
    double firstDifference = at(1) - impact;
    double differenceEcho = echo * (root - 1);
    double lead = -firstDifference / differenceEcho;
    double gap = root - persistence;
    double turn =
        gap == 0
            ? lead * persistence
            : Elementary.log1p(lead * gap) / Elementary.log1p(gap / persistence);
    if (turn > 1 && turn < 1e18) {
      peak = later(later(peak, (long) turn), (long) turn + 1);
    }
    return peak;
  }

  private Peak later(Peak best, long quarter) {
    double value = at(quarter);
    return Math.abs(value) > Math.abs(best.value()) ? new Peak(value, quarter) : best;
  }
}
