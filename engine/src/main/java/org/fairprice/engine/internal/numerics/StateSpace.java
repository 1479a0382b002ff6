package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.clear;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.takeRows;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import org.ojalgo.matrix.store.R064Store;

/**
 * A solved linear system, from which responses, moments and the likelihood follow. The state s(t)
 * is the lagged variables of t−1 followed by the shocks of t, and ε is the shocks' innovations:
 *
 * <pre>
 * s(t)       = T·s(t−1) + (0, ε(t))
 * outputs(t) = Z·s(t−1) + W·(0, ε(t))
 * </pre>
 *
 * <p>A {@link LinearSolver} fills it anew for each point. It serves every system with the same
 * numbers of lagged variables, shocks and outputs.
 */
public final class StateSpace {
  final int lags;
  final int shocks;
  final int states;
  final int outputs;

  // T, Z and W.
  final R064Store transition;
  final R064Store byLastState;
  final R064Store byInnovation;

  /** Roughly what each output's weights on the state would be if none of their terms cancelled. */
  final R064Store gross;

  final double[] deviations;
  final double[] measurementErrors;

  // Bounds on the sum and the largest of the norms of the powers of T's block for lagged variables.
  double powerSum;
  double largestPower;

  /** Roughly the number of periods for which the lagged variables remember a disturbance. */
  double memory;

  /** The error to expect in a weight, as a share of its gross size. */
  double solutionError;

  boolean stationary;

  private final R064Store term;

  public StateSpace(LinearSystem system) {
    lags = system.lagged.length;
    shocks = system.shocks;
    states = lags + shocks;
    outputs = system.outputs;
    transition = zeros(states, states);
    byLastState = zeros(outputs, states);
    byInnovation = zeros(outputs, states);
    gross = zeros(outputs, states);
    deviations = new double[shocks];
    measurementErrors = new double[outputs];
    term = zeros(outputs, states);
  }

  /**
   * Whether the effect of the past dies out, as it must for variances to exist. A root within the
   * solver's margin of the unit circle does not die out.
   */
  public boolean isStationary() {
    return stationary;
  }

  /** The standard deviation of a shock's innovations, after the shocks are made orthogonal. */
  public double deviation(int shock) {
    return deviations[shock];
  }

  double persistence(int shock) {
    return get(transition, lags + shock, lags + shock);
  }

  /** Roughly the number of periods for which the most lasting disturbance lasts. */
  double longestLifetime() {
    double longest = memory;
    for (int shock = 0; shock < shocks; shock++) {
      longest = deviations[shock] > 0 ? Math.max(longest, 1 / (1 - persistence(shock))) : longest;
    }
    return longest;
  }

  /** What an output's variance would be if no term cancelled, for this covariance of the state. */
  double grossVariance(int output, R064Store covariance) {
    return sumOfSquares(gross, output, covariance);
  }

  /** An output's variance from the last state, if the entries of that state were uncorrelated. */
  double uncorrelatedVariance(int output, R064Store covariance) {
    return sumOfSquares(byLastState, output, covariance);
  }

  private double sumOfSquares(R064Store weights, int output, R064Store covariance) {
    double sum = 0;
    for (int j = 0; j < states; j++) {
      sum += get(weights, output, j) * get(weights, output, j) * Math.abs(get(covariance, j, j));
    }
    return sum;
  }

  void load(LinearSystem system, Impacts solution) {
    System.arraycopy(solution.deviations, 0, deviations, 0, shocks);
    System.arraycopy(system.measurementErrors, 0, measurementErrors, 0, outputs);
    takeRows(transition, solution.byState, system.lagged);
    for (int shock = 0; shock < shocks; shock++) {
      set(transition, lags + shock, lags + shock, system.persistences[shock]);
    }
    // With the outputs' terms of each timing written as weights on that period's state,
    // W = current + lead·T and Z = lag + W·T.
    clear(gross);
    clear(byInnovation);
    clear(term);
    if (addTerms(term, system, Timing.LEAD, solution)) {
      multiply(byInnovation, term, transition);
    }
    addTerms(byInnovation, system, Timing.CURRENT, solution);
    multiply(byLastState, byInnovation, transition);
    addTerms(byLastState, system, Timing.LAG, solution);
  }

  /**
   * Adds the outputs' terms of one timing, and says whether there are any. Most weights are zero.
   */
  private boolean addTerms(R064Store into, LinearSystem system, Timing timing, Impacts solution) {
    double[] weights = system.outputWeights[timing.ordinal()].data;
    int entries = system.variables + shocks;
    boolean any = false;
    for (int entry = 0; entry < entries; entry++) {
      for (int output = 0; output < outputs; output++) {
        double weight = weights[entry * outputs + output];
        any |= weight != 0;
        for (int to = output, from = entry; weight != 0 && to < into.data.length; to += outputs) {
          into.data[to] += weight * solution.byState.data[from];
          gross.data[to] += Math.abs(weight) * solution.gross.data[from];
          from += entries;
        }
      }
    }
    return any;
  }
}
