package org.fairprice.engine.calibration;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.internal.Acclimation;

/**
 * Inverts the path after a vanishing shock, where passthrough is 1 − (1−a)λᵗ with λ = 1 − (1−γ)a.
 * Two passthroughs give a and λ, and so γ. The linearised pricing equation is then a cubic in kφ̄.
 */
final class LinearPath {
  private LinearPath() {}

  /** The γ that takes passthrough from {@code impact} along the root λ; perhaps not in (0, 1). */
  static double gamma(double impact, double root) {
    return 1 - (1 - root) / impact;
  }

  /** The size of λ, or NaN. If the quarter is even, λ may have either sign. */
  static double root(double impact, double later, int quarter) {
    double ratio = (1 - later) / (1 - impact);
    return ratio < 0 && quarter % 2 == 1
        ? -Math.pow(-ratio, 1.0 / quarter)
        : Math.pow(ratio, 1.0 / quarter);
  }

  /**
   * The log odds of a {@link MarkupFamily}'s share at which this γ has this impact, highest first.
   */
  static double[] shareOdds(MarkupFamily family, double gamma, double impact) {
    PolynomialFunction cubic = pricing(family, gamma, impact);
    double scale = 1 + family.netElasticity();
    double[] c = Arrays.copyOf(cubic.getCoefficients(), 4);
    // Between its turning points the cubic is monotone, and so has at most one root.
    double radical = Math.sqrt(c[2] * c[2] - 3 * c[3] * c[1]);
    double q = -(c[2] + Math.copySign(radical, c[2]));
    double one = Math.log(q / (3 * c[3]) / scale);
    double other = Math.log(c[1] / q / scale);
    double[] ends = {MarkupFamily.SHARE_ODDS.low(), MarkupFamily.SHARE_ODDS.high(), one, other};
    Arrays.sort(ends);
    UnivariateFunction residual =
        odds -> {
          double y = scale * Math.exp(odds);
          return cubic.value(y) / (c[0] * c[0] + Math.abs(y * (c[1] + y * (c[2] + y * c[3]))));
        };
    double[] roots = new double[3];
    int found = 0;
    for (int k = 3; k > 0; k--) {
      if (residual.value(ends[k - 1]) * residual.value(ends[k]) < 0) {
        roots[found++] = new BrentSolver(1e-4).solve(200, residual, ends[k - 1], ends[k]);
      }
    }
    return Arrays.copyOf(roots, found);
  }

  /**
   * The linearised pricing equation of docs/solver.md as a polynomial in y = kφ̄. An impact of a
   * means the policy v = −a·x, and multiplying by (1 + y)² clears the fractions.
   */
  private static PolynomialFunction pricing(MarkupFamily family, double gamma, double a) {
    double delta = family.get(Parameter.DELTA);
    double n = family.netElasticity();
    double k = Acclimation.weight(gamma, delta);
    double forgetting = Acclimation.forgetting(gamma, delta);
    double learning = 1 - gamma;
    double ahead = (1 - a) * learning * a * delta * gamma;
    double level = (1 - a) * forgetting * (1 + n) + ahead;
    double gap = learning * a * a * delta * gamma * gamma / k;
    double demand = family.get(Parameter.DEMAND) * gap * learning / (forgetting * k);
    double excess = a * gamma * gamma * (1 - delta) / k;
    return new PolynomialFunction(
        new double[] {
          level + ahead * n,
          2 * level + ahead * n * (1 + (1 - learning / forgetting) / k) - gap - excess,
          level + ahead * n / k - 2 * gap + demand * (n - 1) - excess * (1 + 1 / k),
          -gap - demand - excess / k
        });
  }
}
