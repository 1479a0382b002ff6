package org.fairprice.engine.newkeynesian;

import java.util.List;
import java.util.Locale;
import org.fairprice.internal.economy.Endogenous;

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

  @SuppressWarnings("ImmutableEnumChecker") // A record of immutable values.
  final Endogenous declared = new Endogenous(ordinal(), label(), label().replace('_', ' '), unit());

  /** The unit of measurement; that of a shock's own level depends on the shock. */
  public String unit() {
    return List.of("inflation", "interest_rate", "output_growth").contains(label())
        ? Endogenous.RATE
        : Endogenous.LOG;
  }

  /** The name in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
