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
  SHOCK_LEVEL,
  /** Log output less log technology. */
  OUTPUT_GAP,
  /** The change in log output since the last quarter. */
  OUTPUT_GROWTH;

  /** The unit of measurement; that of a shock's own level depends on the shock. */
  public String unit() {
    return this == INFLATION || this == INTEREST_RATE || this == OUTPUT_GROWTH
        ? "fraction per quarter"
        : "log deviation";
  }

  /** The name in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
