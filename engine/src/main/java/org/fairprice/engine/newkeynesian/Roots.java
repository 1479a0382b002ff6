package org.fairprice.engine.newkeynesian;

import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The eigenvalues of the system, as roots of
 *
 * <pre>α·flatness·λ(1 − δλ)(1 − λ) = (ψ − λ)(1 − lead·λ)(memory − λ)</pre>
 *
 * One lies in [0, memory]. The other two solve {@code square·λ² + linear·λ + constant = 0}.
 *
 * <p>The factored form settles the verdict exactly at ψ = 1, where a general eigenvalue routine
 * would put the unit root on either side by rounding.
 */
record Roots(double stable, double square, double linear, double constant, double psi) {
  static Roots of(PhillipsCurve curve, double alpha, double delta, double psi, BrentSolver solver) {
    double a = alpha * curve.flatness();
    double lead = curve.lead();
    double memory = curve.memory();
    double stable = Math.min(memory, psi);
    if (a > 0 && stable > 0) {
      stable =
          solver.solve(
              2000,
              x -> a * x * (1 - delta * x) * (1 - x) - (psi - x) * (1 - lead * x) * (memory - x),
              0,
              stable);
    }
    double square = a * delta + lead;
    double linear = square * stable - (a * (1 + delta) + 1 + lead * (psi + memory));
    double constant =
        stable > 1e-100 ? psi * memory / stable : a + psi + memory + lead * psi * memory;
    return new Roots(stable, square, linear, constant, psi);
  }

  /**
   * The quadratic has the sign of ψ − 1 at λ = 1 and no negative root. So for ψ ≤ 1 a second root
   * is stable; otherwise both lie on one side of the unit circle, which their product tells.
   */
  Determinacy determinacy() {
    return psi > 1 && constant > square ? Determinacy.DETERMINATE : Determinacy.INDETERMINATE;
  }

  /** The two roots other than {@link #stable}, the smaller first. */
  List<Eigenvalue> others() {
    double discriminant = linear * linear - 4 * square * constant;
    if (discriminant < 0) {
      double real = -linear / (2 * square);
      double imaginary = Math.sqrt(-discriminant) / (2 * square);
      return List.of(new Eigenvalue(real, imaginary), new Eigenvalue(real, -imaginary));
    }
    double half = (Math.sqrt(discriminant) - linear) / 2;
    return List.of(new Eigenvalue(constant / half, 0), new Eigenvalue(half / square, 0));
  }
}
