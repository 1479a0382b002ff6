package org.fairprice.engine.newkeynesian;

import org.fairprice.engine.internal.numerics.Elementary;

/** y(t) = impact·ρᵗ + echo·(λᵗ − ρᵗ)/(λ − ρ), with both roots in [0, 1). Set anew in place. */
final class TwoRootPath {
  /** Up to here the recursion is quicker than the closed form. */
  private static final int NEAR = 32;

  private double impact;
  private double echo;
  private double root;
  private double persistence;

  TwoRootPath set(double first, double carried, double lambda, double rho) {
    impact = first;
    echo = carried;
    root = lambda;
    persistence = rho;
    return this;
  }

  double at(long quarter) {
    if (quarter < NEAR) {
      double response = impact;
      double carried = echo;
      for (int t = 0; t < quarter; t++) {
        response = persistence * response + carried;
        carried *= root;
      }
      return response + 0.0;
    }
    // The divided difference, in a form that holds when the two roots meet.
    double t = (double) quarter;
    double larger = Math.max(root, persistence);
    double gap = larger == 0 ? 0 : -Math.abs(root - persistence) / larger;
    double terms = gap == 0 ? t : Math.expm1(t * Math.log1p(gap)) / gap;
    return impact * Math.pow(persistence, t) + echo * Math.pow(larger, t - 1) * terms + 0.0;
  }

  /** The first quarter in which the path is largest in absolute value, however late it comes. */
  long peakQuarter() {
    if (echo == 0) {
      return 0;
    }
    double second = at(1);
    long peak = Math.abs(second) > Math.abs(impact) ? 1 : 0;
    // A sum of two exponentials turns at most once: where its first difference, also one, is zero.
    double lead = (second - impact) / (echo * (1 - root));
    double gap = root - persistence;
    if (!(lead * persistence > 1 && lead * gap > -1)) {
      return peak;
    }
    double turn =
        gap == 0
            ? lead * persistence
            : Elementary.log1p(lead * gap) / Elementary.log1p(gap / persistence);
    return turn > 1 && turn < 1e18 ? larger(larger(peak, (long) turn), (long) turn + 1) : peak;
  }

  private long larger(long best, long quarter) {
    return Math.abs(at(quarter)) > Math.abs(at(best)) ? quarter : best;
  }
}
