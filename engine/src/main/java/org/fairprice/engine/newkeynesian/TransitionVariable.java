package org.fairprice.engine.newkeynesian;

import java.util.Locale;

/** What is reported of each quarter of a transition. */
public enum TransitionVariable {
  INFLATION("fraction per quarter"),
  INTEREST_RATE("fraction per quarter"),
  MARKUP("ratio"),
  PERCEIVED_MARKUP("ratio"),
  FAIRNESS("index"),
  /** Employment, like output, is a log difference from the initial steady state. */
  EMPLOYMENT("log difference"),
  OUTPUT("log difference");

  private final String unit;

  TransitionVariable(String unit) {
    this.unit = unit;
  }

  /** The unit of measurement. */
  public String unit() {
    return unit;
  }

  /** The name in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
