package org.fairprice.engine.monopoly;

import java.util.Locale;

/** What the monopoly's customers care about, and what they know of its cost. */
public enum Regime {
  /** Customers do not care about the markup. */
  NO_FAIRNESS,
  /** They care, and see the cost. */
  OBSERVABLE,
  /** They care, and infer the cost correctly from the price. */
  RATIONAL,
  /** They care, and infer too little about the cost from the price. */
  SUBPROPORTIONAL;

  /** The name in flags and tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
