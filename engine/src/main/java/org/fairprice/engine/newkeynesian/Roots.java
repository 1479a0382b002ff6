package org.fairprice.engine.newkeynesian;

/**
 * The eigenvalues of the system, as roots of
 *
 * <pre>α·flatness·λ(1 − δλ)(1 − λ) = (ψ − λ)(1 − lead·λ)(memory − λ)</pre>
 *
 * One lies in [0, memory]. The other two solve a quadratic, and their product is {@code
 * constant/square}.
 *
 * <p>The factored form settles the verdict exactly at ψ = 1, where a general eigenvalue routine
 * would put the unit root on either side by rounding.
 */
final class Roots {
  /** This many steps would let bisection alone reach any double. */
  private static final int MAX_STEPS = 1200;

  /** The root in [0, memory]. */
  double stable;

  // The first and last coefficients of the quadratic that the other two roots solve.
  private double square;
  private double constant;
  private double psi;

  void solve(PhillipsCurve curve, double alpha, double delta, double response) {
    psi = response;
    double a = alpha * curve.flatness;
    double lead = curve.lead;
    double memory = curve.memory;
    square = a * delta + lead;
    double second = a * (1 + delta) + 1 + lead * (psi + memory);
    double first = a + psi + memory + lead * psi * memory;
    double low = 0;
    double high = Math.min(memory, psi);
    stable = a > 0 ? 0 : high;
    // Newton's method from zero, where the cubic rises and is concave; bisection guards it.
    for (int step = 0; step < MAX_STEPS && a > 0 && high > 0; step++) {
      double x = stable;
      double value = a * x * (1 - delta * x) * (1 - x) - (psi - x) * (1 - lead * x) * (memory - x);
      low = value < 0 ? x : low;
      high = value < 0 ? high : x;
      double next = x - value / (first + x * (3 * square * x - 2 * second));
      stable = next >= low && next <= high ? next : (low + high) / 2;
      if (Math.abs(stable - x) <= 0x1p-50 * x) {
        break;
      }
    }

    constant = stable > 1e-100 ? psi * memory / stable : first;
  }

  /**
   * The quadratic has the sign of ψ − 1 at λ = 1 and no negative root. So for ψ ≤ 1 a second root
   * is stable; otherwise both lie on one side of the unit circle, which their product tells.
   */
  boolean isDeterminate() {
    return psi > 1 && constant > square;
  }
}
