package org.fairprice.engine.calibration;

import org.fairprice.engine.Range;

/**
 * The moments that a calibration should meet.
 *
 * @param markup the steady-state markup at zero inflation
 * @param impact passthrough in quarter 0
 * @param later passthrough in {@code laterQuarter}
 */
public record Targets(double markup, double impact, double later, int laterQuarter) {
  /**
   * The paper's targets: a markup of 1.5, and passthrough of 0.4 at once and 0.7 after two years.
   */
  public static final Targets PAPER = new Targets(1.5, 0.4, 0.7, 8);

  /** Checks that each moment is in its range. */
  public Targets {
    new Range(1, false, 1e6, true).require("markup", markup);
    new Range(0, false, 10, true).require("impact passthrough", impact);
    new Range(0, false, 10, true).require("later passthrough", later);
    new Range(1, true, 1000, true).require("quarter", laterQuarter);
  }
}
