package org.fairprice.engine.internal.model;

import org.fairprice.engine.Parameter;
import org.fairprice.engine.PointBatch;

/**
 * The paper's symbols at one point. A solver keeps one and loads it anew, so as not to allocate.
 */
public final class Symbols {
  /** θ, the concern for fairness. */
  public double theta;

  /** γ, how little customers infer about cost from price. */
  public double gamma;

  /** ε, the elasticity of substitution between goods. */
  public double epsilon;

  /** χ, acclimation to trend inflation. */
  public double chi;

  /** δ, the discount factor. */
  public double delta;

  /** ρ = −ln δ, the discount rate. */
  public double rho;

  /** η, the inverse of the Frisch elasticity of labour supply. */
  public double eta;

  /** α, the elasticity of output to employment. */
  public double alpha;

  /** ψ, the response of the interest rate to inflation. */
  public double psi;

  /** Its response to the output gap, which is ours. */
  public double psiGap;

  /** The weight of last quarter's rate in the rule, which is ours. */
  public double smoothing;

  /** π̄, trend inflation per quarter. */
  public double trendInflation;

  /** ε/(ε−1), the markup without fairness concerns. The paper has no symbol for it. */
  public double standardMarkup;

  /** Mᶠ, the markup that customers find fair. */
  public double fairMarkup;

  public Symbols load(PointBatch points, int i) {
    theta = points.get(i, Parameter.THETA);
    gamma = points.get(i, Parameter.GAMMA);
    epsilon = points.get(i, Parameter.EPSILON);
    chi = points.get(i, Parameter.CHI);
    delta = points.get(i, Parameter.DELTA);
    rho = -Math.log(delta);
    eta = points.get(i, Parameter.ETA);
    alpha = points.get(i, Parameter.ALPHA);
    psi = points.get(i, Parameter.PSI);
    psiGap = points.get(i, Parameter.PSI_GAP);
    smoothing = points.get(i, Parameter.RATE_SMOOTHING);
    trendInflation = points.get(i, Parameter.INFLATION) / 4;
    standardMarkup = epsilon / (epsilon - 1);
    fairMarkup = Customers.fairMarkup(this);
    return this;
  }
}
