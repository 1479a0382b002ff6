package org.fairprice.engine.pricepath;

import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.DEMAND;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.GAMMA;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.Acclimation;

/**
 * The firm's pricing equation at one point, and its expansion around the steady state
 * (docs/solver.md). Reloaded in place for each point.
 *
 * <p>Quarter t inherits the log perceived cost x = z(t−1), and the firm picks the gap v between its
 * log price and x:
 *
 * <pre>
 *   p = x + v        next x = x + (1−γ)v        b = exp(γv) − 1        w = exp(c − p) − 1
 * </pre>
 *
 * Here c is log cost, measured from where it ends, b and w are the relative changes in the
 * perceived markup and in cost over price, and fairness is F/F̄ = 1 − φ̄b. Less their common steady
 * value, the two sides of the equation are
 *
 * <pre>
 *   today = todayB·b + todayW·w + todayBw·b·w
 *   ahead = aheadB·b + aheadW·w + aheadB·b·w
 * </pre>
 *
 * and the equation is {@code today(t) − ahead(t+1) − growth·(steady + ahead(t+1)) = 0}, where
 * {@code ln(1 + growth) = (1−ε)Δp + (τ−1)Δln F}. Every term vanishes with the shock, so a shock of
 * 1e-12 is solved to the same relative accuracy as one of 1%.
 */
final class PricingEquation {

  /** The relative error in F̄ that leaves passthrough within its accuracy. */
  private static final double FAIRNESS_TOLERANCE = 5e-10;

  private final Acclimation acclimation = new Acclimation();

  double gamma;
  double epsilon;
  double delta;
  double phi;

  /** τ − 1: zero under the published demand. */
  double extraExponent;

  final CostShape costs = new CostShape();

  double todayB;
  double todayW;
  double todayBw;
  double aheadB;
  double aheadW;
  double steady;

  /** λs. */
  double stableRoot;

  /** 1/λu, which is zero when γ is. */
  double unstableRootInverse;

  /** Near the steady state the firm's policy is v = slope·x + quadratic·x². */
  double slope;

  double quadratic;

  /** Each stage below does nothing once there is a failure. */
  Reason failure = Reason.NONE;

  /** A term c·xⁿ in the policy adds c·(pivot − aheadByGap·λsⁿ)·xⁿ to the residual. */
  private double pivot;

  private double aheadByGap;

  /** Runs all three stages, and says whether the point has a steady state and a saddle path. */
  Reason load(PointBatch points, int i) {
    read(points, i);
    findRoots();
    expandPolicy();
    return failure;
  }

  /** First stage: the parameters and the steady state. */
  private void read(PointBatch points, int i) {
    gamma = points.get(i, GAMMA);
    epsilon = points.get(i, EPSILON);
    delta = points.get(i, DELTA);
    extraExponent = points.get(i, DEMAND) == 0 ? 0 : epsilon - 2;
    costs.load(points, i);
    phi = steadyElasticity(points, i);
    failure = Double.isNaN(phi) ? Reason.NO_STEADY_STATE : Reason.NONE;
  }

  /** φ̄, or NaN if there is no steady state. */
  double steadyElasticity(PointBatch points, int i) {
    return acclimation.load(points, i, FAIRNESS_TOLERANCE).elasticity();
  }

  /** Second stage: the coefficients, and the roots of the linearised equation. */
  private void findRoots() {
    if (failure != Reason.NONE) {
      return;
    }
    double learning = 1 - gamma;
    double forgetting = Acclimation.forgetting(gamma, delta);
    double gammaPhi = gamma * phi;
    // All coefficients are divided by 1/M̄; `scale` is 1/((1 + kφ̄)(1 − δγ)).
    double scale = 1 / (forgetting + (1 - delta) * gammaPhi);
    todayB = gammaPhi * ((1 - delta) * phi + forgetting) * scale;
    todayW = -(epsilon + (epsilon - 1) * gammaPhi);
    todayBw = phi * (epsilon * learning + gamma);
    aheadB = delta * gammaPhi;
    aheadW = -delta * gamma * (epsilon + (epsilon - 1) * phi);
    steady = aheadB * learning * scale;

    // To first order: (aheadV + excessV)·v + (aheadP + excessP)·p = aheadV·v' + aheadP·p'.
    // An excess is today's coefficient less next quarter's. Subtracting them would lose digits as
    // δγ nears 1, so each has a formula of its own.
    double aheadV = gamma * aheadB - steady * extraExponent * gammaPhi;
    double aheadP = -aheadW - steady * (epsilon - 1);
    double excessV = gamma * gammaPhi * (1 - delta) * (1 + phi) * forgetting * scale;
    double excessP = epsilon * forgetting + (epsilon - 1) * gammaPhi * (1 - delta);
    aheadByGap = aheadV + aheadP;

    // With v = slope·x, the root is λ = 1 + (1−γ)·slope, where
    // square·slope² + linear·slope + excessP = 0.
    double square = -learning * aheadByGap;
    double linear = excessV + excessP - learning * aheadP;
    // The quadratic is positive at λ = 1, so one root alone is stable if it is negative at λ = −1.
    double atMinusOne = learning * excessP - 4 * aheadByGap - 2 * linear;
    if (!(atMinusOne < 0)) {
      failure = Double.isFinite(atMinusOne) ? Reason.NO_STABLE_PATH : Reason.OVERFLOW;
      return;
    }
    double radical = Math.sqrt(linear * linear - 4 * square * excessP);
    if (!Double.isFinite(radical)) {
      failure = Reason.OVERFLOW;
      return;
    }
    slope = linear >= 0 ? -2 * excessP / (linear + radical) : (radical - linear) / (2 * square);
    pivot = aheadByGap + (linear + radical) / 2;
    double pivotInverse = 1 / pivot;
    stableRoot = (aheadV + excessV + gamma * (aheadP + excessP)) * pivotInverse;
    unstableRootInverse = aheadByGap * pivotInverse;
  }

  /** Third stage: the policy's quadratic term, which cancels the residual of that order. */
  private void expandPolicy() {
    if (failure != Reason.NONE) {
      return;
    }
    double lambda = stableRoot;
    quadratic = secondOrderResidual() / (aheadByGap * lambda * lambda - pivot);
    // Solving the path multiplies these by further powers of φ̄, which must not overflow either.
    if (!Double.isFinite(quadratic * todayB * phi * phi * phi)) {
      failure = Reason.OVERFLOW;
    }
  }

  /** The coefficient of x² in the residual when the firm follows the linear policy. */
  private double secondOrderResidual() {
    double lambda = stableRoot;
    double q = gamma * slope;
    double p = 1 + slope;
    double today = (todayB * q * q + todayW * p * p) / 2 - todayBw * q * p;
    double aheadFirst = lambda * (aheadB * q - aheadW * p);
    double aheadSecond = lambda * lambda * ((aheadB * q * q + aheadW * p * p) / 2 - aheadB * q * p);
    double fall = (1 - gamma) * slope;
    double growthFirst = fall * ((1 - epsilon) * p - extraExponent * phi * q);
    double growthSecond =
        (growthFirst * growthFirst - fall * (1 + lambda) * extraExponent * phi * (1 + phi) * q * q)
            / 2;
    return today - aheadSecond - growthFirst * aheadFirst - steady * growthSecond;
  }

  /**
   * Roughly, the error of the linear policy as a share of the shock. It sets horizons and first
   * steps.
   */
  double nonlinearity() {
    double fairnessLoss = gamma * phi * slope * slope;
    return Math.abs(costs.size)
        * (Math.abs(quadratic) + fairnessLoss + gamma * Math.abs(1 + slope));
  }

  /** The weight of future changes in cost in today's price; see {@link CostShape#aim}. */
  static double anticipation(double todayW, double aheadW, double unstableRootInverse) {
    return (aheadW - unstableRootInverse * todayW) / (todayW - aheadW);
  }
}
