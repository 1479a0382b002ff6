package org.fairprice.engine.newkeynesian;

import java.util.Locale;
import org.fairprice.engine.Economy;
import org.fairprice.internal.economy.LinearEconomy;

/** Which Phillips curve closes the economy. */
public enum Model {
  /** Firms price under fairness concerns. */
  FAIRNESS,
  /** Calvo pricing, around zero inflation. */
  TEXTBOOK;

  /** What the names of this model's outputs start with. */
  public String prefix() {
    return this == FAIRNESS ? "" : label() + "_";
  }

  /** The name in flags and tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** This model as a value, which commands treat like any other economy. */
  public Economy economy() {
    return declared();
  }

  LinearEconomy declared() {
    return new BuiltInEconomy(this);
  }
}
