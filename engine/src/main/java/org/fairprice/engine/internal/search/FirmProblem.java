package org.fairprice.engine.internal.search;

import org.fairprice.engine.Parameter;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.internal.SteadyTerms;
import org.fairprice.engine.internal.numerics.Elementary;

/**
 * The firm's profit under the paper's own demand. It inherits the log perceived cost x and picks
 * the gap v, so that its log price is p = x + v, and the next x is x + (1−γ)v. Profit, over its
 * steady value, is a product
 *
 * <pre>
 *   margin(p) = (M̄·exp(p) − 1)·exp(−εp)/(M̄ − 1)        goodwill(v) = (F/F̄)^(ε−1)
 * </pre>
 *
 * Reloaded in place for each point.
 */
final class FirmProblem {
  private final Acclimation acclimation = new Acclimation();
  private final SteadyTerms steady = new SteadyTerms();

  double gamma;
  double epsilon;
  double delta;
  double markup;

  /** φ̄; NaN if there is no steady state. */
  double phi;

  /** The gap at which fairness is zero. It is the same at every x. */
  double ceiling;

  // What {@link #expand} found: each factor, and its first two derivatives.
  final double[] margin = new double[3];
  final double[] goodwill = new double[3];

  void load(PointBatch points, int i) {
    gamma = points.get(i, Parameter.GAMMA);
    epsilon = points.get(i, Parameter.EPSILON);
    delta = points.get(i, Parameter.DELTA);
    phi = steady.load(points, i, acclimation).fairnessElasticity();
    markup = steady.markup();
    ceiling = Elementary.log1p(1 / phi) / gamma;
  }

  /** How far x rises in a quarter at the ceiling. */
  double climb() {
    return (1 - gamma) * ceiling;
  }

  /** The x at which a firm that ignores the future would rest. No firm drives x lower. */
  double myopicRest() {
    return Math.log((1 + 1 / ((epsilon - 1) * (1 + gamma * phi))) / markup);
  }

  /** F/F̄. */
  double fairness(double v) {
    return v < ceiling ? Math.max(0, Acclimation.relativeFairness(phi, gamma * v)) : 0;
  }

  /** φ at any gap. */
  double fairnessElasticity(double v) {
    return phi * Math.exp(gamma * v) / fairness(v);
  }

  /**
   * The price elasticity of demand, where the perceived markup is this share above its steady
   * value.
   */
  double elasticity(double markupRise) {
    return epsilon + (epsilon - 1) * gamma * phi * (1 + markupRise) / (1 - phi * markupRise);
  }

  /** Fills in {@link #margin} and {@link #goodwill}, at a gap below the ceiling. */
  void expand(double x, double v) {
    double p = x + v;
    double cost = Math.exp(-epsilon * p) / (markup - 1);
    double revenue = markup * Math.exp((1 - epsilon) * p) / (markup - 1);
    margin[0] = revenue - cost;
    margin[1] = (1 - epsilon) * revenue + epsilon * cost;
    margin[2] = (1 - epsilon) * (1 - epsilon) * revenue - epsilon * epsilon * cost;
    double elasticity = fairnessElasticity(v);
    double fall = (epsilon - 1) * gamma * elasticity;
    goodwill[0] = Math.pow(fairness(v), epsilon - 1);
    goodwill[1] = -goodwill[0] * fall;
    goodwill[2] = goodwill[0] * fall * (fall - gamma * (1 + elasticity));
  }

  /**
   * A bound on profit's second derivative in v. It adds the sizes of the terms, so that it cannot
   * vanish by chance.
   */
  double curvature(double x, double v) {
    expand(x, v);
    double bend = Math.abs(goodwill[1]) * gamma * (1 + epsilon * fairnessElasticity(v));
    return Math.abs(margin[2] * goodwill[0])
        + 2 * Math.abs(margin[1] * goodwill[1])
        + Math.abs(margin[0]) * bend;
  }
}
