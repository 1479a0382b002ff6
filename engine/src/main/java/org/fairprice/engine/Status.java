package org.fairprice.engine;

import java.util.Locale;

/** Whether a point has an answer, and if it has none, why. */
public enum Status {
  /** Everything asked for exists. */
  OK,
  /** Trend inflation drives steady-state fairness to zero or below. */
  NO_STEADY_STATE,
  /** There is not exactly one stable way back to the steady state. */
  NO_SADDLE_PATH,
  /** The shock drives fairness to zero or below. */
  FAIRNESS_NOT_POSITIVE,
  /** No answer of the promised accuracy was reached within the limits on work. */
  NOT_CONVERGED,
  /** No θ, γ and ε were found to meet the targets. */
  TARGETS_NOT_MET,
  /** The row comes from a table in which it had an empty cell. No solver gives this. */
  MISSING_INPUT,
  /** A variance is infinite, or is zero where a ratio to it or a likelihood was asked for. */
  NO_VARIANCE;

  /** The name in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
