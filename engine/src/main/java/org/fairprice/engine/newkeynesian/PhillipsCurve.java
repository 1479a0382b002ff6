package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.TEXTBOOK_EPSILON;
import static org.fairprice.engine.Parameter.XI;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.internal.SteadyTerms;
import org.fairprice.engine.internal.model.FirstOrder;

/** The coefficients of {@link FirstOrder#phillipsCurve} and of beliefs, in either model. */
final class PhillipsCurve {
  /** Beyond this size, products of coefficients overflow. */
  static final double TOO_LARGE = 1e100;

  /** The weight of last quarter's beliefs in this quarter's: γ, or 0 in the textbook model. */
  double memory;

  /** The reciprocal of the curve's slope in employment, which is 0 where prices are flexible. */
  double flatness;

  /** The weight of next quarter's employment, relative to this quarter's. */
  double lead;

  private final Acclimation acclimation = new Acclimation();
  private final SteadyTerms steady = new SteadyTerms();

  /** Takes one point's coefficients, or says why it has none. */
  Reason load(Model model, PointBatch points, int i) {
    if (model == Model.TEXTBOOK) {
      memory = 0;
      flatness = 1 / textbookSlope(points, i);
      lead = 0;
      return flatness < TOO_LARGE ? Reason.NONE : Reason.OVERFLOW;
    }
    steady.load(points, i, acclimation);
    double gamma = points.get(i, GAMMA);
    double epsilon = points.get(i, EPSILON);
    // λ2/λ1, written to have a limit at φ̄ = 0 and as φ̄ grows.
    double share = 1 / (1 + (epsilon - 1) / epsilon * steady.fairnessElasticity());
    memory = gamma;
    flatness = gamma / steady.lambda1();
    lead = gamma == 0 ? 0 : points.get(i, DELTA) * gamma / (gamma + (1 - gamma) * share);
    return steady.exists() && flatness < TOO_LARGE && Double.isFinite(lead)
        ? Reason.NONE
        : steady.whyMissing();
  }

  static double textbookSlope(PointBatch points, int i) {
    double xi = points.get(i, XI);
    double alpha = points.get(i, ALPHA);
    double reset = (1 - xi) * Acclimation.forgetting(xi, points.get(i, DELTA)) / xi;
    return (1 + points.get(i, ETA))
        * reset
        * alpha
        / (alpha + (1 - alpha) * points.get(i, TEXTBOOK_EPSILON));
  }
}
