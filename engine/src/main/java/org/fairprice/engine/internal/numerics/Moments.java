package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.ACCURACY;
import static org.fairprice.engine.internal.numerics.Matrices.ROUNDING;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import java.util.Arrays;
import org.ojalgo.matrix.store.R064Store;

/**
 * The unconditional moments of a state space's outputs, without measurement error. A standard
 * deviation is right to a relative 1e-9, and a share or a correlation to 1e-9. A value that does
 * not exist is NaN, and {@link #whyMissing} then says why. Not thread-safe.
 */
public final class Moments {
  private static final double UNKNOWN = -1;

  private final StateSpace space;
  private final Lyapunov lyapunov;

  /** The largest standard deviation of an innovation. In this unit no square overflows. */
  private double unit;

  private double discount = 1;
  private final double[] innovationVariances;
  private final double[] oneVariance;

  // P, Z·P and Z·T.
  private final R064Store covariance;
  private final R064Store withState;
  private final R064Store twoPeriodsBack;

  private final double[] variances;
  private final double[] errors;

  /** By output and shock, the part of the variance that the shock causes. */
  private final R064Store parts;

  private final double[] totals;
  private final R064Store partCovariance;
  private final R064Store movedWeights;
  private final R064Store movedCovariance;
  private final R064Store partWithState;
  private boolean hasCovariance;
  private boolean hasTwoPeriodsBack;
  private boolean hasParts;

  /** Moments that read this state space. Call {@link #reset} whenever it has been filled. */
  public Moments(StateSpace space) {
    this.space = space;
    lyapunov = new Lyapunov(space);
    innovationVariances = new double[space.shocks];
    oneVariance = new double[space.shocks];
    covariance = zeros(space.states, space.states);
    withState = zeros(space.outputs, space.states);
    twoPeriodsBack = zeros(space.outputs, space.states);
    variances = new double[space.outputs];
    errors = new double[space.outputs];
    parts = zeros(space.outputs, space.shocks);
    totals = new double[space.outputs];
    partCovariance = zeros(space.states, space.states);
    movedWeights = zeros(space.outputs, space.lags + 1);
    movedCovariance = zeros(space.lags + 1, space.lags + 1);
    partWithState = zeros(space.outputs, space.lags + 1);
  }

  /** Forgets the last point. Moments are computed when they are first asked for. */
  public void reset() {
    reset(1);
  }

  /**
   * Forgets the last point. For the next, the effect of an innovation t periods ago is to be
   * weighted by discountᵗ.
   */
  public void reset(double factor) {
    discount = factor;
    hasCovariance = false;
    hasTwoPeriodsBack = false;
    hasParts = false;
  }

  public double standardDeviation(int output) {
    return Math.sqrt(variance(output)) * unit;
  }

  /** A shock's share of an output's variance, from 0 to 1. */
  public double share(int output, int shock) {
    if (!(variance(output) > 0)) {
      return Double.NaN;
    }
    if (!hasParts) {
      findParts();
    }
    return get(parts, output, shock) / totals[output];
  }

  /** An output's correlation with its own value in the last period. */
  public double autocorrelation(int output) {
    double variance = variance(output);
    if (!hasTwoPeriodsBack) {
      multiply(twoPeriodsBack, space.byLastState, space.transition);
      hasTwoPeriodsBack = true;
    }
    double sum = dot(withState, output, twoPeriodsBack, output);
    return withinOne((sum + overInnovations(output, space.byLastState, output)) / variance);
  }

  /** The correlation of two outputs in the same period. */
  public double correlation(int one, int other) {
    double deviations = Math.sqrt(variance(one)) * Math.sqrt(variance(other));
    return one == other && deviations > 0 ? 1 : withinOne(covariance(one, other) / deviations);
  }

  /** The sum of the outputs' variances, with these weights; NaN if rounding would spoil it. */
  public double weightedVariance(double[] weights) {
    double sum = 0;
    double error = 0;
    for (int output = 0; output < weights.length; output++) {
      if (weights[output] > 0) {
        findVariance(output);
        sum += weights[output] * variances[output];
        error += weights[output] * errors[output];
      }
    }
    return unit * ifAccurate(sum, error) * unit;
  }

  /** Why a moment of this output is NaN, if one is. */
  public Outcome whyMissing(int output) {
    if (!space.isStationary()) {
      return Outcome.NOT_STATIONARY;
    }
    return variance(output) == 0 ? Outcome.NO_VARIATION : Outcome.PRECISION_LOST;
  }

  private static double withinOne(double rounded) {
    return Double.isFinite(rounded) ? Math.max(-1, Math.min(1, rounded)) : Double.NaN;
  }

  private static double ifAccurate(double value, double error) {
    return error <= ACCURACY * value && Double.isFinite(value) ? value : Double.NaN;
  }

  private double variance(int output) {
    if (!space.isStationary()) {
      return Double.NaN;
    }
    findVariance(output);
    return ifAccurate(variances[output], errors[output]);
  }

  private void findCovariance() {
    hasCovariance = true;
    Arrays.fill(variances, UNKNOWN);
    unit = Double.MIN_NORMAL;
    for (double deviation : space.deviations) {
      unit = Math.max(unit, deviation);
    }
    for (int shock = 0; shock < space.shocks; shock++) {
      double relative = space.deviations[shock] / unit;
      innovationVariances[shock] = relative * relative;
    }
    lyapunov.prepare(discount);
    lyapunov.solve(covariance, innovationVariances);
    multiply(withState, space.byLastState, covariance);
  }

  private void findVariance(int output) {
    if (!hasCovariance) {
      findCovariance();
    }
    if (variances[output] == UNKNOWN) {
      double variance = Math.max(0, covariance(output, output));
      variances[output] = variance;
      // The terms of the sum may cancel, an error in a slow root is magnified by its lifetime, and
      // the output's weights may themselves be small differences of large numbers. The gross
      // weights
      // count each of those numbers about four times over.
      double memory = Math.min(space.memory, 1 / (1 - discount));
      double noise = space.solutionError / 4 * Math.sqrt(space.grossVariance(output, covariance));
      errors[output] =
          ROUNDING * space.uncorrelatedVariance(output, covariance)
              + (variance > 0 ? space.solutionError * memory * variance : 0)
              + noise * (noise + Math.sqrt(variance));
    }
  }

  private void findParts() {
    hasParts = true;
    Arrays.fill(totals, 0);
    for (int shock = 0; shock < space.shocks; shock++) {
      oneVariance[shock] = innovationVariances[shock];
      lyapunov.solve(partCovariance, oneVariance);
      oneVariance[shock] = 0;
      // Of the state, one shock moves only the lagged variables and itself.
      for (int j = 0; j <= space.lags; j++) {
        int column = j < space.lags ? j : j + shock;
        System.arraycopy(
            space.byLastState.data,
            column * space.outputs,
            movedWeights.data,
            j * space.outputs,
            space.outputs);
        for (int i = 0; i <= space.lags; i++) {
          set(movedCovariance, i, j, get(partCovariance, i < space.lags ? i : i + shock, column));
        }
      }
      multiply(partWithState, movedWeights, movedCovariance);
      for (int output = 0; output < space.outputs; output++) {
        double impact = get(space.byInnovation, output, space.lags + shock);
        double later = discount * dot(partWithState, output, movedWeights, output);
        set(
            parts,
            output,
            shock,
            Math.max(0, impact * impact * innovationVariances[shock] + later));
        totals[output] += get(parts, output, shock);
      }
    }
  }

  /** An entry of β·Z·P·Zᵀ + W·Q·Wᵀ. */
  private double covariance(int one, int other) {
    return discount * dot(withState, one, space.byLastState, other)
        + overInnovations(one, space.byInnovation, other);
  }

  /** An entry of W·Q·weightsᵀ. */
  private double overInnovations(int one, R064Store weights, int other) {
    double sum = 0;
    for (int shock = 0; shock < space.shocks; shock++) {
      int j = space.lags + shock;
      sum += get(space.byInnovation, one, j) * innovationVariances[shock] * get(weights, other, j);
    }
    return sum;
  }

  /** The product of a row of one matrix and a row of another. */
  private static double dot(R064Store left, int one, R064Store right, int other) {
    double sum = 0;
    for (int j = 0; j < left.getColDim(); j++) {
      sum += get(left, one, j) * get(right, other, j);
    }
    return sum;
  }
}
