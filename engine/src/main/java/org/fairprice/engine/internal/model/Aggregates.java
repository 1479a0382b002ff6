package org.fairprice.engine.internal.model;

/** The New Keynesian economy. Its firms price by {@link Firms#pricing}. Rates are per quarter. */
public final class Aggregates {
  private Aggregates() {}

  /** Section 5.1: i = i₀ + ψ·π. */
  public static double interestRate(Symbols s, double intercept, double inflation) {
    return intercept + s.psi * inflation;
  }

  /** Section B.4: n = −m/(1+η), in logs from the steady state. It is exact, by section 5.2. */
  public static double logEmployment(Symbols s, double logMarkup) {
    return -logMarkup / (1 + s.eta);
  }
}
