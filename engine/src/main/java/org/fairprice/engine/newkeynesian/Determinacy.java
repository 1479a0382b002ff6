package org.fairprice.engine.newkeynesian;

import java.util.Locale;

/** The Blanchard-Kahn verdict. */
public enum Determinacy {
  /** Exactly one bounded equilibrium. */
  DETERMINATE,
  /** Many. A root on the unit circle, as at ψ = 1, counts as stable. */
  INDETERMINATE,
  /** None. */
  NO_STABLE_SOLUTION;

  /** The name in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
