package org.fairprice.internal.economy;

import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.Outcome;

/** Translates the linear core's outcomes, since that core cannot see the engine's own types. */
public final class Outcomes {
  private Outcomes() {}

  /** The reason that a table gives for this outcome. */
  public static Reason reason(Outcome outcome) {
    return switch (outcome) {
      case OK -> Reason.NONE;
      case NOT_UNIQUE -> Reason.INDETERMINATE;
      case NO_STABLE_PATH -> Reason.NO_STABLE_PATH;
      case OVERFLOW -> Reason.OVERFLOW;
      case WORK_LIMIT -> Reason.WORK_LIMIT;
      case PRECISION_LOST -> Reason.PRECISION_LOST;
      case NOT_STATIONARY -> Reason.NOT_STATIONARY;
      case NO_VARIATION -> Reason.NO_VARIATION;
      case TOO_FEW_SHOCKS -> Reason.TOO_FEW_SHOCKS;
    };
  }
}
