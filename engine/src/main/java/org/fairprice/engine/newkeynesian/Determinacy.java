package org.fairprice.engine.newkeynesian;

import java.util.Locale;
import org.fairprice.engine.Reason;
import org.jspecify.annotations.Nullable;

/** The Blanchard-Kahn verdict. */
public enum Determinacy {
  /** Exactly one bounded equilibrium. */
  DETERMINATE,
  /** Many bounded equilibria. A root on the unit circle, as at ψ = 1, counts as stable. */
  INDETERMINATE,
  /** No bounded equilibrium. */
  NO_STABLE_SOLUTION;

  /** The verdict of a solver that gave this reason; null if it reached none. */
  public static @Nullable Determinacy of(Reason reason) {
    return switch (reason) {
      case NONE -> DETERMINATE;
      case INDETERMINATE -> INDETERMINATE;
      case NO_STABLE_PATH -> NO_STABLE_SOLUTION;
      default -> null;
    };
  }

  /** The name in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
