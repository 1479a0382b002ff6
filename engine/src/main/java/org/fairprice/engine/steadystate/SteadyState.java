package org.fairprice.engine.steadystate;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.THETA;

import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Range;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.internal.numerics.Elementary;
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
  private final double theta;
  private final double gamma;
  private final double epsilon;
  private final double chi;
  private final double delta;
  private final double eta;
  private final double alpha;
  private final double drift;
  private final double fairness;

  private SteadyState(PointBatch points, int i) {
    theta = points.get(i, THETA);
    gamma = points.get(i, GAMMA);
    epsilon = points.get(i, EPSILON);
    chi = points.get(i, CHI);
    delta = points.get(i, DELTA);
    eta = points.get(i, ETA);
    alpha = points.get(i, ALPHA);
    drift = Acclimation.drift(points, i);
    fairness = Acclimation.fairness(points, i, drift, 2e-11);
  }

  /** The steady state at one point. */
  public static SteadyState of(Parameters point) {
    return new SteadyState(PointBatch.of(point), 0);
  }

  /** The steady state at one point of a batch. */
  public static SteadyState of(PointBatch points, int point) {
    return new SteadyState(points, point);
  }

  /** Whether fairness is positive, as a steady state requires. */
  public boolean exists() {
    return fairness > 0;
  }

  /** Why a value of this steady state is NaN, if one is. */
  public Reason whyMissing() {
    return exists() ? Reason.OVERFLOW : Reason.NO_STEADY_STATE;
  }

  /**
   * Returns this steady state if it exists.
   *
   * @throws NoSolutionException if it does not
   */
  public SteadyState require() {
    if (!exists()) {
      double ceiling =
          4 * (1 - gamma) / gamma * Math.log1p(1 / (theta * (1 - chi) * standardMarkup()));
      throw new NoSolutionException(
          Status.NO_STEADY_STATE,
          "There is no steady state: at this trend inflation customers perceive a markup so high"
              + " that fairness is not positive, and they stop buying. Annual inflation must stay below "
              + Decimals.rounded(ceiling, 6)
              + ", or acclimation (chi) must be higher.");
    }
    return this;
  }

  /** F̄, which is 1 at zero inflation. */
  public double fairness() {
    return exists() ? fairness : Double.NaN;
  }

  /** M̄ᵖ, the markup that customers believe they pay. */
  public double perceivedMarkup() {
    return exists() ? Acclimation.perceivedMarkup(epsilon, drift) : Double.NaN;
  }

  /** φ̄ = θM̄ᵖ/F̄, the elasticity of fairness to the perceived markup. */
  public double fairnessElasticity() {
    return Acclimation.elasticity(theta, perceivedMarkup(), fairness());
  }

  /** M̄, price over marginal cost. */
  public double markup() {
    return markupAt(fairnessElasticity());
  }

  /** λ1, the weight of today's employment in the short-run Phillips curve. */
  public double lambda1() {
    double phi = fairnessElasticity();
    return (1 + eta) * (epsilon / (gamma * phi) + (epsilon - 1)) * discountedShare(phi);
  }

  /** λ2, the weight of next quarter's employment in the short-run Phillips curve. */
  public double lambda2() {
    double phi = fairnessElasticity();
    return (1 + eta) * delta * (epsilon / phi + (epsilon - 1)) * discountedShare(phi);
  }

  /** ∂π/∂n along the short-run Phillips curve, with the past and expectations held fixed. */
  public double shortRunSlope() {
    return lambda1() / (gamma * Acclimation.forgetting(gamma, delta));
  }

  /** dπ̄/d ln N̄ at this point's own inflation, with π̄ per quarter. */
  public double longRunSlope() {
    double phi = fairnessElasticity();
    double k = Acclimation.weight(gamma, delta);
    double drag = 1 + k * phi;
    // The chain rule through dφ̄/dπ̄ = γφ̄(1 + (1−χ)φ̄)/(1−γ), in two ratios that cannot overflow.
    double slope =
        (1 + eta)
            * (1 - gamma)
            * (drag / (gamma * k * phi))
            * ((1 + (epsilon - 1) * drag) / (1 + (1 - chi) * phi));
    return phi == Double.POSITIVE_INFINITY ? phi : slope;
  }

  /** ln N̄ less its value at zero inflation. */
  public double employmentGain() {
    double phi = fairnessElasticity();
    double k = Acclimation.weight(gamma, delta);
    if (exists() && k * theta == 0) {
      return 0;
    }
    // M̄(0) − M̄ comes from φ̄ − φ̄(0), so that a tiny inflation rate keeps all its digits.
    double phiAtZero = theta * standardMarkup();
    double phiRise = phiAtZero * Elementary.expm1(drift) * (1 + (1 - chi) * phiAtZero) / fairness();
    double share = phi == Double.POSITIVE_INFINITY ? 1 : k * phiRise / (1 + k * phi);
    double markupFall = share / ((epsilon - 1) * (1 + k * phiAtZero));
    double relativeFall = markupFall / markupAt(phi);
    return (relativeFall > -0.5
            ? Elementary.log1p(relativeFall)
            : Math.log(markupAt(phiAtZero) / markupAt(phi)))
        / (1 + eta);
  }

  /**
   * N̄, the level of employment.
   *
   * @param nu the elasticity of substitution between kinds of labour, above 1
   */
  public double employment(double nu) {
    Range.above(1).require("nu", nu);
    return Math.pow((nu - 1) * alpha / (nu * markup()), 1 / (1 + eta));
  }

  private double standardMarkup() {
    return epsilon / (epsilon - 1);
  }

  private double markupAt(double phi) {
    return 1 + 1 / ((epsilon - 1) * (1 + Acclimation.weight(gamma, delta) * phi));
  }

  /** (1 + kφ̄)/σ̄, in a form that has a limit as φ̄ grows. */
  private double discountedShare(double phi) {
    double k = Acclimation.weight(gamma, delta);
    return k + (1 - k) / (1 + phi);
  }
}
