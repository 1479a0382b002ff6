package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.clear;
import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.norm;
import static org.fairprice.engine.internal.numerics.Matrices.scale;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.transpose;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ojalgo.matrix.store.R064Store;

/**
 * Solves P = β·T·P·Tᵀ + Q for a state space, where Q holds the innovations' variances. With a
 * discount factor β of 1, P is the unconditional covariance of the state.
 *
 * <p>The blocks that involve a shock have closed forms, which keep their digits however persistent
 * it is. The block of the lagged variables is summed by doubling.
 */
final class Lyapunov {
  /** A power of this size adds nothing more, since it enters twice. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final int MAX_DOUBLINGS = 48;

  private final StateSpace space;
  private final int lags;
  private double discount;

  // The powers 1, 2, 4 and so on of √β times T's block for lagged variables, and their transposes.
  private final List<R064Store> powers = new ArrayList<>();
  private final List<R064Store> transposes = new ArrayList<>();
  private int doublings;

  /** For each shock, its covariance with the lagged variables per unit of its own variance. */
  private final R064Store withShock;

  /** That covariance as the lagged variables pass it on, with half of the shock's direct effect. */
  private final R064Store passedOn;

  private final Factorisation factors;
  private final R064Store sum;
  private final R064Store half;
  private final R064Store term;

  Lyapunov(StateSpace space) {
    this.space = space;
    lags = space.lags;
    withShock = zeros(lags, space.shocks);
    passedOn = zeros(lags, space.shocks);
    factors = new Factorisation(lags);
    sum = zeros(lags, lags);
    half = zeros(lags, lags);
    term = zeros(lags, lags);
  }

  /** Does the work that is the same for any variances, on the state space as it now stands. */
  void prepare(double factor) {
    discount = factor;
    for (int j = 0; j < lags; j++) {
      System.arraycopy(space.transition.data, j * space.states, term.data, j * lags, lags);
    }
    for (int shock = 0; shock < space.shocks; shock++) {
      double carried = discount * space.persistence(shock);
      for (int i = 0; i < lags; i++) {
        set(withShock, i, shock, carried * get(space.transition, i, lags + shock));
      }
      if (carried != 0) {
        copy(factors.matrix, term);
        scale(factors.matrix, carried);
        for (int i = 0; i < lags; i++) {
          add(factors.matrix, i, i, -1);
        }
        factors.decompose();
        factors.solve(withShock, withShock, shock);
      }
    }
    multiply(passedOn, term, withShock);
    for (int shock = 0; shock < space.shocks; shock++) {
      for (int i = 0; i < lags; i++) {
        add(passedOn, i, shock, get(space.transition, i, lags + shock) / 2);
      }
    }
    scale(term, Math.sqrt(discount));
    square(term);
  }

  /** Even a tiny power counts until a shock has had the time to reach every lagged variable. */
  private void square(R064Store power) {
    for (doublings = 0; doublings < MAX_DOUBLINGS; doublings++) {
      if (norm(power) < NEGLIGIBLE && 1L << doublings >= lags) {
        return;
      }
      if (powers.size() == doublings) {
        powers.add(zeros(lags, lags));
        transposes.add(zeros(lags, lags));
      }
      copy(powers.get(doublings), power);
      transpose(transposes.get(doublings), power);
      multiply(power, powers.get(doublings), powers.get(doublings));
    }
    // The powers do not fade, so there is no sum.
    Arrays.fill(powers.get(0).data, Double.NaN);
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
    for (int k = 0; k < doublings; k++) {
      multiply(half, powers.get(k), sum);
      multiply(term, half, transposes.get(k));
      add(sum, 1, term);
    }
    for (int j = 0; j < lags; j++) {
      for (int i = 0; i < lags; i++) {
        set(into, i, j, (get(sum, i, j) + get(sum, j, i)) / 2);
      }
    }
  }

  private void addShock(R064Store into, int shock, double variance) {
    double persistence = space.persistence(shock);
    // The divisor is 1 − βρ², written so that nothing cancels.
    double own = variance / ((1 - discount) + discount * (1 - persistence) * (1 + persistence));
    int place = lags + shock;
    set(into, place, place, own);
    for (int j = 0; j < lags; j++) {
      set(into, j, place, own * get(withShock, j, shock));
      set(into, place, j, own * get(withShock, j, shock));
      for (int i = 0; i < lags; i++) {
        double product = discount * own * get(space.transition, i, place) * get(passedOn, j, shock);
        add(sum, i, j, product);
        add(sum, j, i, product);
      }
    }
  }
}
