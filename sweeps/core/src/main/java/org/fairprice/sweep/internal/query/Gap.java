package org.fairprice.sweep.internal.query;

import org.fairprice.engine.Status;

/** Why a point of a picture has no value. */
public enum Gap {
  NO_STEADY_STATE("no solution: no steady state"),
  NO_SADDLE_PATH("no solution: no stable path"),
  /** In a table this too has the status {@code no_saddle_path}. */
  INDETERMINATE("indeterminate: many solutions"),
  FAIRNESS_NOT_POSITIVE("no solution: fairness reaches zero"),
  NOT_CONVERGED("no solution: the path ends, or work ran out"),
  TARGETS_NOT_MET("targets not met"),
  NO_VARIANCE("the variance is zero or infinite"),
  /** An export has left out what would tell. */
  UNEXPLAINED("no value");

  private final String words;

  Gap(String words) {
    this.words = words;
  }

  /** What a status says, which cannot tell many solutions from none. */
  public static Gap of(Status status) {
    return switch (status) {
      case NO_STEADY_STATE -> NO_STEADY_STATE;
      case NO_SADDLE_PATH -> NO_SADDLE_PATH;
      case FAIRNESS_NOT_POSITIVE -> FAIRNESS_NOT_POSITIVE;
      case NOT_CONVERGED -> NOT_CONVERGED;
      case TARGETS_NOT_MET -> TARGETS_NOT_MET;
      case NO_VARIANCE -> NO_VARIANCE;
      case OK, MISSING_INPUT -> UNEXPLAINED;
    };
  }

  public String words() {
    return words;
  }
}
