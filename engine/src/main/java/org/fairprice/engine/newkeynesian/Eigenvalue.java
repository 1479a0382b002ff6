package org.fairprice.engine.newkeynesian;

/** A root of the linear system. It is infinite where an equation has no dynamics, as at γ = 0. */
public record Eigenvalue(double real, double imaginary) {
  /** The distance from zero. */
  public double modulus() {
    return Math.hypot(real, imaginary);
  }
}
