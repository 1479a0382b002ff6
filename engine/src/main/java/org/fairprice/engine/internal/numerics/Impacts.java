package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.absolute;
import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.addColumns;
import static org.fairprice.engine.internal.numerics.Matrices.clear;
import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.isZero;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import java.util.Arrays;
import org.ojalgo.matrix.store.R064Store;

/**
 * Completes a solution with the shocks' impacts H. It writes every variable and every shock as
 * weights on the state, which is the lagged variables of t−1 followed by the shocks of t.
 */
final class Impacts {
  /** Two shocks are perfectly correlated if the first leaves only this share of the second. */
  private static final double COLLINEAR = 1e-14;

  /** [G H; 0 I], with a row for each variable and then for each shock. */
  final R064Store byState;

  /** What those weights would be if none of their terms cancelled, which scales their errors. */
  final R064Store gross;

  /** The standard deviations of the shocks' innovations, once they are orthogonal. */
  final double[] deviations;

  /** The factors of M + ρA. */
  final Factorisation factors;

  private final LinearSystem system;
  private final int lags;

  /** 1 − ρ for the matrix that was decomposed last, which the next shock may share. */
  private double lastFading;

  // [C D] and [G H].
  private final R064Store constants;
  private final R064Store solution;

  private final R064Store magnitudes;
  private final R064Store terms;
  private final R064Store covariance;

  Impacts(LinearSystem system) {
    this.system = system;
    lags = system.lagged.length;
    int states = lags + system.shocks;
    byState = zeros(system.variables + system.shocks, states);
    gross = zeros(system.variables + system.shocks, states);
    deviations = new double[system.shocks];
    factors = new Factorisation(system.variables);
    constants = zeros(system.variables, states);
    solution = zeros(system.variables, states);
    magnitudes = zeros(system.variables, system.variables);
    terms = zeros(system.variables, states);
    covariance = zeros(system.shocks, system.shocks);
  }

  /** Finds H from M, its inverse and G, and fills in the weights on the state. */
  void solve(Factorisation present, R064Store inverse, R064Store policy) {
    System.arraycopy(system.lag.data, 0, constants.data, 0, system.lag.data.length);
    System.arraycopy(policy.data, 0, solution.data, 0, policy.data.length);
    lastFading = Double.NaN;
    for (int shock = 0; shock < system.shocks; shock++) {
      solveForShock(present, shock);
    }
    place(byState, solution);
    // Skeel's bound on the error in a linear system's solution: |M⁻¹|·(|M|·|solution| +
    // |constants|).
    absolute(solution, solution);
    absolute(constants, constants);
    absolute(magnitudes, present.matrix);
    multiply(terms, magnitudes, solution);
    add(terms, 1, constants);
    absolute(magnitudes, inverse);
    multiply(solution, magnitudes, terms);
    place(gross, solution);
    System.arraycopy(system.deviations, 0, deviations, 0, system.shocks);
    if (system.correlated) {
      makeOrthogonal();
    }
  }

  /** Each ρ·a is added as a − (1−ρ)·a, so that a first difference keeps its digits as ρ nears 1. */
  private void solveForShock(Factorisation present, int shock) {
    double fading = 1 - system.persistences[shock];
    for (int i = 0; i < system.variables; i++) {
      double expected = get(system.expectedShock, i, shock);
      set(constants, i, lags + shock, (get(system.shock, i, shock) + expected) - fading * expected);
    }
    if (isZero(constants, lags + shock)) {
      Arrays.fill(
          solution.data,
          (lags + shock) * system.variables,
          (lags + shock + 1) * system.variables,
          0);
      return;
    }
    if (fading == 1) {
      present.solveAccurately(solution, constants, lags + shock);
      return;
    }
    if (fading != lastFading) {
      lastFading = fading;
      copy(factors.matrix, present.matrix);
      addColumns(factors.matrix, system.led, 1, system.lead);
      addColumns(factors.matrix, system.led, -fading, system.lead);
      factors.decompose();
    }
    factors.solveAccurately(solution, constants, lags + shock);
  }

  private void place(R064Store into, R064Store ofVariables) {
    int variables = system.variables;
    clear(into);
    for (int j = 0; j < into.getColDim(); j++) {
      System.arraycopy(ofVariables.data, j * variables, into.data, j * into.getRowDim(), variables);
    }
    for (int shock = 0; shock < system.shocks; shock++) {
      set(into, variables + shock, lags + shock, 1);
    }
  }

  /**
   * Factors the shocks' covariance as L·D·Lᵀ, and multiplies their impacts by L. ojAlgo's Cholesky
   * decomposition would refuse a shock of size zero.
   */
  private void makeOrthogonal() {
    for (int j = 0; j < system.shocks; j++) {
      for (int i = j; i < system.shocks; i++) {
        double correlation = i == j ? 1 : get(system.correlations, i, j);
        set(covariance, i, j, correlation * deviations[i] * deviations[j]);
      }
    }
    for (int j = 0; j < system.shocks; j++) {
      double variance = get(covariance, j, j);
      double negligible = COLLINEAR * deviations[j] * deviations[j];
      if (variance < -negligible || system.persistences[j] != 0) {
        throw new IllegalArgumentException(
            "correlated shocks need a positive semidefinite covariance and no persistence");
      }
      deviations[j] = variance > negligible ? Math.sqrt(variance) : 0;
      for (int i = j + 1; i < system.shocks && deviations[j] > 0; i++) {
        double slope = get(covariance, i, j) / variance;
        for (int l = i; l < system.shocks; l++) {
          add(covariance, l, i, -slope * get(covariance, l, j));
        }
        for (int row = 0; row < byState.getRowDim(); row++) {
          add(byState, row, lags + j, slope * get(byState, row, lags + i));
          add(gross, row, lags + j, Math.abs(slope) * get(gross, row, lags + i));
        }
      }
    }
  }
}
