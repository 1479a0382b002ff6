package org.fairprice.engine.steadystate;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.ETA;

import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Range;
import org.fairprice.engine.Status;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.internal.SteadyTerms;
import org.fairprice.internal.Decimals;

/**
 * The steady state at a trend rate of inflation, and the slopes of both Phillips curves there
 * (docs/model.md, "Steady state").
 *
 * <p>Values are accurate to 1e-10 relative. Where the steady state does not {@link #exists exist}
 * they are NaN. Without fairness concerns (θ = 0) or underinference (γ = 0) the curves are vertical
 * and their slopes are positive infinity.
 */
public final class SteadyState {
  private final SteadyTerms terms;
  private final double eta;
  private final double alpha;

  private SteadyState(PointBatch points, int i) {
    terms = new SteadyTerms().load(points, i, new Acclimation());
    eta = points.get(i, ETA);
    alpha = points.get(i, ALPHA);
  }

  /** The steady state at one point. */
  public static SteadyState of(Parameters point) {
    return new SteadyState(PointBatch.of(point.requireNoTargets()), 0);
  }

  /** The steady state at one point of a batch. */
  public static SteadyState of(PointBatch points, int point) {
    return new SteadyState(points, point);
  }

  /** Whether fairness is positive, as a steady state requires. */
  public boolean exists() {
    return terms.exists();
  }

  /**
   * Returns this steady state if it exists.
   *
   * @throws NoSolutionException if it does not
   */
  public SteadyState require() {
    if (!exists()) {

      throw new NoSolutionException(
          Status.NO_STEADY_STATE,
          "There is no steady state: at this trend inflation customers perceive a markup so high that fairness is not positive, and they stop buying. Annual inflation must stay below %s, or acclimation (chi) must be higher."
              .formatted(Decimals.rounded(terms.inflationCeiling(), 6)));
    }
    return this;
  }

  /** F̄, which is 1 at zero inflation. */
  public double fairness() {
    return terms.fairness();
  }

  /** M̄ᵖ, the markup that customers believe they pay. */
  public double perceivedMarkup() {
    return terms.perceivedMarkup();
  }

  /** φ̄ = θM̄ᵖ/F̄, the elasticity of fairness to the perceived markup. */
  public double fairnessElasticity() {
    return terms.fairnessElasticity();
  }

  /** M̄, price over marginal cost. */
  public double markup() {
    return terms.markup();
  }

  /** λ1, the weight of today's employment in the short-run Phillips curve. */
  public double lambda1() {
    return terms.lambda1();
  }

  /** λ2, the weight of next quarter's employment in the short-run Phillips curve. */
  public double lambda2() {
    return terms.lambda2();
  }

  /** ∂π/∂n along the short-run Phillips curve, with the past and expectations held fixed. */
  public double shortRunSlope() {
    return terms.shortRunSlope();
  }

  /** dπ̄/d ln N̄ at this point's own inflation, with π̄ per quarter. */
  public double longRunSlope() {
    return terms.longRunSlope();
  }

  /** ln N̄ less its value at zero inflation. */
  public double employmentGain() {
    return terms.employmentGain();
  }

  /**
   * N̄, the level of employment.
   *
   * @param nu the elasticity of substitution between kinds of labour, above 1
   */
  public double employment(double nu) {
    Range.above(1).require("nu", nu);
    return Math.pow(terms.effort(alpha, nu), 1 / (1 + eta));
  }
}
