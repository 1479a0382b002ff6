package org.fairprice.sweep.internal.query;

/** Why a point of a picture has no value. */
public enum Gap {
  NO_STEADY_STATE("no solution: no steady state"),
  NO_SADDLE_PATH("no solution: no stable path"),
  /** In a table this too has the status {@code no_saddle_path}. */
  INDETERMINATE("indeterminate: many solutions"),
  FAIRNESS_NOT_POSITIVE("no solution: fairness reaches zero"),
  NOT_CONVERGED("no solution found"),
  /** An export has left out what would tell. */
  UNEXPLAINED("no value");

  private final String words;

  Gap(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}
