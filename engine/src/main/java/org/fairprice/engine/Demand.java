package org.fairprice.engine;

import java.util.Locale;

/** The demand curve Y = P^(−ε) F^τ that the firm faces along its price path. */
public enum Demand {
  /** τ = 1: the curve behind the paper's passthrough figure and its calibration. */
  PUBLISHED,
  /** τ = ε − 1: the curve that the paper derives from utility. */
  DERIVED;

  /** The exponent τ on fairness. */
  public double fairnessExponent(double epsilon) {
    return this == PUBLISHED ? 1 : epsilon - 1;
  }

  /** The name in flags and tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
