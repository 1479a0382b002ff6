package org.fairprice.engine;

import java.util.Locale;

/** Who sets the interest rate in the linear economy. Optimal policy is ours, not the paper's. */
public enum Policy {
  /** A rule in inflation, the output gap and last quarter's rate. */
  RULE,
  /** A bank that minimises its loss and keeps its promises, of which it inherits none. */
  COMMITMENT,
  /** A bank that minimises its loss anew in each quarter. */
  DISCRETION;

  /** The name in tables and flags. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
