package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.clear;
import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.isZero;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.norm;
import static org.fairprice.engine.internal.numerics.Matrices.scale;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.transpose;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.store.R064Store;

/**
 * Solves P = β·T·P·Tᵀ + Q for a state space, where Q holds the innovations' variances. With a
 * discount factor β of 1, P is the unconditional covariance of the state.
 *
 * <p>The blocks that involve a shock have closed forms, which keep their digits however persistent
 * it is. The block of the lagged variables is one linear system if they are few, and is otherwise
 * summed by doubling.
 */
final class Lyapunov {
  /** A power of this size adds nothing more, since it enters twice. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final int MAX_DOUBLINGS = 48;

  /** Up to this many lagged variables, one linear system is quicker than doubling. */
  private static final int FEW = 3;

  private final StateSpace space;
  private final int lags;
  private double discount;

  /** √β times T's block for the lagged variables. */
  private final R064Store own;

  /** The factors of own ⊗ own − I, if there are few lagged variables. */
  private final @Nullable Factorisation kronecker;

  /** Each shock's covariance with the lagged variables, per unit of the shock's variance. */
  private final R064Store withShock;

  /** That covariance as the lagged variables pass it on, with half of the shock's direct effect. */
  private final R064Store passedOn;

  private final Factorisation factors;
  private final R064Store sum;
  private final R064Store stacked;
  private final R064Store power;
  private final R064Store half;
  private final R064Store term;

  Lyapunov(StateSpace space) {
    this.space = space;
    lags = space.lags;
    withShock = zeros(lags, space.shocks);
    passedOn = zeros(lags, space.shocks);
    factors = new Factorisation(lags);
    sum = zeros(lags, lags);
    own = zeros(lags, lags);
    kronecker = lags <= FEW ? new Factorisation(lags * lags) : null;
    stacked = zeros(lags * lags, 1);
    power = zeros(lags, lags);
    half = zeros(lags, lags);
    term = zeros(lags, lags);
  }

  /** Does the work that is the same for any variances, on the state space as it now stands. */
  void prepare(double factor) {
    discount = factor;
    double decomposed = Double.NaN;
    for (int j = 0; j < lags; j++) {
      System.arraycopy(space.transition.data, j * space.states, own.data, j * lags, lags);
    }
    for (int shock = 0; shock < space.shocks; shock++) {
      double carried = discount * space.persistence(shock);
      for (int i = 0; i < lags; i++) {
        set(withShock, i, shock, carried * get(space.transition, i, lags + shock));
      }
      if (!isZero(withShock, shock)) {
        if (carried != decomposed) {
          decomposed = carried;
          copy(factors.matrix, own);
          scale(factors.matrix, carried);
          for (int i = 0; i < lags; i++) {
            add(factors.matrix, i, i, -1);
          }
          factors.decompose();
        }
        factors.solve(withShock, withShock, shock);
      }
    }
    multiply(passedOn, own, withShock);
    for (int shock = 0; shock < space.shocks; shock++) {
      for (int i = 0; i < lags; i++) {
        add(passedOn, i, shock, get(space.transition, i, lags + shock) / 2);
      }
    }
    scale(own, Math.sqrt(discount));
    if (kronecker != null) {
      for (int j = 0; j < lags; j++) {
        for (int i = 0; i < lags; i++) {
          placeBlock(kronecker.matrix, i, j);
        }
      }
      kronecker.decompose();
    }
  }

  private void placeBlock(R064Store into, int row, int column) {
    for (int j = 0; j < lags; j++) {
      for (int i = 0; i < lags; i++) {
        double product = get(own, row, column) * get(own, i, j);
        set(
            into,
            row * lags + i,
            column * lags + j,
            row == column && i == j ? product - 1 : product);
      }
    }
  }

  /** Finds P for these variances of the innovations. */
  void solve(R064Store into, double[] variances) {
    clear(into);
    clear(sum);
    for (int shock = 0; shock < space.shocks; shock++) {
      if (variances[shock] > 0) {
        addShock(into, shock, variances[shock]);
      }
    }
    if (kronecker == null) {
      sumByDoubling();
    } else if (norm(sum) != 0) {
      copy(stacked, sum);
      kronecker.solve(stacked, stacked);
      copy(sum, stacked);
    }
    for (int j = 0; j < lags; j++) {
      for (int i = 0; i < lags; i++) {
        set(into, i, j, (get(sum, i, j) + get(sum, j, i)) / 2);
      }
    }
  }

  /** Even a tiny power counts until a shock has had the time to reach every lagged variable. */
  private void sumByDoubling() {
    copy(power, own);
    for (int k = 0; !(norm(power) < NEGLIGIBLE) || 1L << k < lags; k++) {
      if (k == MAX_DOUBLINGS) {
        Arrays.fill(sum.data, Double.NaN);
        return;
      }
      multiply(half, power, sum);
      transpose(term, half);
      multiply(half, power, term);
      add(sum, 1, half);
      multiply(term, power, power);
      copy(power, term);
    }
  }

  private void addShock(R064Store into, int shock, double variance) {
    double persistence = space.persistence(shock);
    // The divisor is 1 − βρ², written so that nothing cancels.
    double level = variance / ((1 - discount) + discount * (1 - persistence) * (1 + persistence));
    int place = lags + shock;
    set(into, place, place, level);
    for (int j = 0; j < lags; j++) {
      set(into, j, place, level * get(withShock, j, shock));
      set(into, place, j, level * get(withShock, j, shock));
      for (int i = 0; i < lags; i++) {
        double product =
            discount * level * get(space.transition, i, place) * get(passedOn, j, shock);
        add(sum, i, j, product);
        add(sum, j, i, product);
      }
    }
  }
}
