package org.fairprice.engine;

import java.util.Locale;

/**
 * A term of a quarter's utility, ln F + ln Y − N^(1+η)/(1+η). The changes in the three are in logs
 * of consumption, and add up to ln(1 + welfare).
 */
public enum WelfarePart {
  /** ln F, how fair prices look. */
  FAIRNESS,
  /** ln Y. */
  CONSUMPTION,
  /** The burden of work, with its minus sign: less work is a gain. */
  LABOUR;

  /** The name in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
