package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.TEXTBOOK_EPSILON;
import static org.fairprice.engine.Parameter.XI;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.internal.SteadyTerms;

/**
 * Both models' Phillips curves in one form. With state(t) = π(t) + memory·state(t−1), so that mᵖ =
 * γ·state,
 *
 * <pre>flatness·(state(t) − δ·state(t+1)) = n(t) − lead·n(t+1)</pre>
 *
 * Under fairness this is the paper's curve divided by λ1, which stays finite where that curve is
 * vertical. The textbook curve has no memory and no lead.
 */
final class PhillipsCurve {
  double memory;
  double flatness;
  double lead;

  private final Acclimation acclimation = new Acclimation();
  private final SteadyTerms steady = new SteadyTerms();

  /**
   * Takes one point's coefficients, and says whether it has the steady state that the model needs.
   */
  boolean load(Model model, PointBatch points, int i) {
    if (model == Model.TEXTBOOK) {
      memory = 0;
      flatness = 1 / textbookSlope(points, i);
      lead = 0;
      return true;
    }
    steady.load(points, i, acclimation);
    double gamma = points.get(i, GAMMA);
    double epsilon = points.get(i, EPSILON);
    // λ2/λ1, written to have a limit at φ̄ = 0 and as φ̄ grows.
    double share = 1 / (1 + (epsilon - 1) / epsilon * steady.fairnessElasticity());
    memory = gamma;
    flatness = gamma / steady.lambda1();
    lead = gamma == 0 ? 0 : points.get(i, DELTA) * gamma / (gamma + (1 - gamma) * share);
    return steady.exists();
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
