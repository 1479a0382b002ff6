package org.fairprice.engine.newkeynesian;

import java.util.Locale;

/**
 * What responds to a shock. Rates are per quarter; the rest are log deviations from steady state.
 */
public enum Variable {
  INFLATION,
  PERCEIVED_MARKUP,
  MARKUP,
  EMPLOYMENT,
  OUTPUT,
  INTEREST_RATE,
  /** The exogenous variable itself. */
  SHOCK_LEVEL;

  /** The name in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
