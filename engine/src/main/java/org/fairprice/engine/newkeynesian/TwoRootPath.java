package org.fairprice.engine.newkeynesian;

import org.fairprice.engine.internal.numerics.Elementary;

/**
 * A response that fades at two rates, both in [0, 1): the shock's persistence q, and the economy's
 * stable root λ. Set anew in place.
 *
 * <pre>response(t) = impact·qᵗ + echo·(λᵗ − qᵗ)/(λ − q)</pre>
 */
final class TwoRootPath {
  /** Up to this quarter, the recursion is quicker than the closed form. */
  private static final int NEAR = 32;

  // The quarter and the value of the peak that findPeak found last.
  long peakQuarter;
  double peak;

  private double impact;
  private double echo;
  private double root;
  private double persistence;

  TwoRootPath set(double first, double carried, double lambda, double decay) {
    impact = first;
    echo = carried;
    root = lambda;
    persistence = decay;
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
    // (λᵗ − qᵗ)/(λ − q), in a form that keeps its digits as λ nears q.
    double t = (double) quarter;
    double larger = Math.max(root, persistence);
    double gap = larger == 0 ? 0 : -Math.abs(root - persistence) / larger;
    double terms = gap == 0 ? t : Math.expm1(t * Math.log1p(gap)) / gap;
    return impact * Math.pow(persistence, t) + echo * Math.pow(larger, t - 1) * terms + 0.0;
  }

  /** Finds the first quarter in which the path is largest in absolute value, however late. */
  TwoRootPath findPeak() {
    peakQuarter = 0;
    peak = impact + 0.0;
    double response = persistence * impact + echo;
    consider(1, response);
    // The change from one quarter to the next is a sum of two exponentials, so it is zero at most
    // once. The peak is beside that turn, or else at the start.
    double firstChange = response - impact;
    double lead = firstChange / (echo * (1 - root));
    double gap = root - persistence;
    if (echo == 0 || !(lead * persistence > 1 && lead * gap > -1)) {
      return this;
    }
    double carried = echo * root;
    for (int t = 1; t < NEAR; t++, carried *= root) {
      double next = persistence * response + carried;
      if (firstChange > 0 ? next <= response : next >= response) {
        consider(t, response);
        return this;
      }
      response = next;
    }
    double turn =
        gap == 0
            ? lead * persistence
            : Elementary.log1p(lead * gap) / Elementary.log1p(gap / persistence);
    for (int side = 0; side < 2 && turn < 1e18; side++) {
      consider((long) turn + side, at((long) turn + side));
    }
    return this;
  }

  private void consider(long quarter, double response) {
    if (Math.abs(response) > Math.abs(peak)) {
      peak = response;
      peakQuarter = quarter;
    }
  }
}
