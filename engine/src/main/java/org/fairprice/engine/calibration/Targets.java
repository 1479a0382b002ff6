package org.fairprice.engine.calibration;

import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;

/**
 * The moments that a calibration should meet.
 *
 * @param markup the steady-state markup at zero inflation
 * @param impact passthrough in quarter 0
 * @param later passthrough in {@code laterQuarter}
 */
public record Targets(double markup, double impact, double later, int laterQuarter) {

  /** The markups that can be asked for. */
  public static final Range MARKUP_RANGE = Parameter.TARGET_MARKUP.range();

  /** The passthroughs that can be asked for. The derived demand can overshoot 1. */
  public static final Range PASSTHROUGH_RANGE = Parameter.TARGET_IMPACT.range();

  /** The latest quarter of the second passthrough. */
  public static final int MAX_QUARTER = 1000;

  /**
   * The paper's targets: a markup of 1.5, and passthrough of 0.4 at once and 0.7 after two years.
   */
  public static final Targets PAPER = new Targets(1.5, 0.4, 0.7, 8);

  /** Checks that each moment is in its range. */
  public Targets {
    MARKUP_RANGE.require("markup", markup);
    PASSTHROUGH_RANGE.require("impact passthrough", impact);
    PASSTHROUGH_RANGE.require("later passthrough", later);
    new Range(1, true, MAX_QUARTER, true).require("quarter", laterQuarter);
  }
}
