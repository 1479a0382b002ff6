package org.fairprice.engine.internal;

import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.THETA;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.WelfarePart;
import org.fairprice.engine.internal.numerics.Elementary;

/**
 * The steady state's closed forms, rearranged so that no digits cancel, and so that they stay right
 * where φ̄ is zero or infinite. Loaded anew for each point, so that a sweep allocates nothing.
 * Where there is no steady state they are NaN.
 */
public final class SteadyTerms {
  private static final double FAIRNESS_TOLERANCE = 2e-11;

  private double theta;
  private double gamma;
  private double epsilon;
  private double chi;
  private double delta;
  private double eta;
  private double excess;
  private double fairness;
  private double perceivedMarkup;
  private double phi;
  private double k;

  public SteadyTerms load(PointBatch points, int i, Acclimation acclimation) {
    theta = points.get(i, THETA);
    gamma = points.get(i, GAMMA);
    epsilon = points.get(i, EPSILON);
    chi = points.get(i, CHI);
    delta = points.get(i, DELTA);
    eta = points.get(i, ETA);
    acclimation.load(points, i, FAIRNESS_TOLERANCE);
    excess = acclimation.excess();
    fairness = acclimation.fairness();
    perceivedMarkup = acclimation.perceivedMarkup();
    phi = acclimation.elasticity();
    k = Acclimation.weight(gamma, delta);
    return this;
  }

  public boolean exists() {
    return fairness > 0;
  }

  /** Why a value is NaN, if one is. */
  public Reason whyMissing() {
    return exists() ? Reason.OVERFLOW : Reason.NO_STEADY_STATE;
  }

  public double fairness() {
    return exists() ? fairness : Double.NaN;
  }

  public double perceivedMarkup() {
    return exists() ? perceivedMarkup : Double.NaN;
  }

  public double fairnessElasticity() {
    return phi;
  }

  /** The annual inflation at which fairness reaches zero. */
  public double inflationCeiling() {
    return 4 * (1 - gamma) / gamma * Math.log1p(1 / (theta * (1 - chi) * standardMarkup()));
  }

  public double markup() {
    return markupAt(phi);
  }

  public double lambda1() {
    return (1 + eta) * (epsilon / (gamma * phi) + (epsilon - 1)) * discountedShare();
  }

  public double lambda2() {
    return (1 + eta) * delta * (epsilon / phi + (epsilon - 1)) * discountedShare();
  }

  public double shortRunSlope() {
    return lambda1() / (gamma * Acclimation.forgetting(gamma, delta));
  }

  public double longRunSlope() {
    double drag = 1 + k * phi;
    // The chain rule through dφ̄/dπ̄ = γφ̄(1 + (1−χ)φ̄)/(1−γ), in two ratios that cannot overflow.
    double slope =
        (1 + eta)
            * (1 - gamma)
            * (drag / (gamma * k * phi))
            * ((1 + (epsilon - 1) * drag) / (1 + (1 - chi) * phi));
    return phi == Double.POSITIVE_INFINITY ? phi : slope;
  }

  public double employmentGain() {
    if (exists() && k * theta == 0) {
      return 0;
    }
    // M̄(0) − M̄ comes from φ̄ − φ̄(0), so that a tiny inflation rate keeps all its digits.
    double phiAtZero = theta * standardMarkup();
    double phiRise = phiAtZero * excess * (1 + (1 - chi) * phiAtZero) / fairness();
    double share = phi == Double.POSITIVE_INFINITY ? 1 : k * phiRise / (1 + k * phi);
    double markupFall = share / ((epsilon - 1) * (1 + k * phiAtZero));
    double relativeFall = markupFall / markupAt(phi);
    return (relativeFall > -0.5
            ? Elementary.log1p(relativeFall)
            : Math.log(markupAt(phiAtZero) / markupAt(phi)))
        / (1 + eta);
  }

  /** Steady utility less that at zero inflation, where U = ln F + α ln N − N^(1+η)/(1+η). */
  public double utilityGain(double alpha, double nu) {
    return utilityGain(WelfarePart.FAIRNESS, alpha, nu)
        + utilityGain(WelfarePart.CONSUMPTION, alpha, nu)
        + utilityGain(WelfarePart.LABOUR, alpha, nu);
  }

  /** The same for one term of U. */
  public double utilityGain(WelfarePart part, double alpha, double nu) {
    return switch (part) {
      case FAIRNESS -> logFairness();
      case CONSUMPTION -> alpha * employmentGain();
      case LABOUR ->
          effort(alpha, nu) * Elementary.expm1(-(1 + eta) * employmentGain()) / (1 + eta);
    };
  }

  private double logFairness() {
    double unfairness = theta * (1 - chi) == 0 ? 0 : theta * (1 - chi) * standardMarkup() * excess;
    return fairness < 0.5 ? Math.log(fairness()) : Elementary.log1p(-unfairness);
  }

  /** N̄^(1+η). */
  public double effort(double alpha, double nu) {
    return (nu - 1) * alpha / (nu * markup());
  }

  private double standardMarkup() {
    return epsilon / (epsilon - 1);
  }

  private double markupAt(double elasticity) {
    return 1 + 1 / ((epsilon - 1) * (1 + k * elasticity));
  }

  /** (1 + kφ̄)/σ̄, in a form that has a limit as φ̄ grows. */
  private double discountedShare() {
    return k + (1 - k) / (1 + phi);
  }
}
