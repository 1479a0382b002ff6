package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.norm;
import static org.fairprice.engine.internal.numerics.Matrices.takeRows;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import org.ojalgo.matrix.store.R064Store;

/**
 * The structure-preserving doubling algorithm. A span of periods inherits the lagged variables u
 * from the period before it, and looks ahead to the led variables v of the period after it. These
 * determine its own last u and first v:
 *
 * <pre>
 * u(last)  = E·u(before) + S·v(after)
 * v(first) = X·u(before) + F·v(after)
 * </pre>
 *
 * <p>Each round joins two equal spans. As the end recedes, X converges to the solution with the
 * smallest roots, and its error is squared in every round.
 */
class Doubling {
  private static final int MAX_ROUNDS = 64;
  private static final double CONVERGED = 1e-13;

  private final LinearSystem system;
  final R064Store e;
  final R064Store s;
  final R064Store x;
  final R064Store f;

  /** What the last round added to X. */
  final R064Store stepOfX;

  /** The factors of S·X − I, which determines u where two spans meet. */
  private final Factorisation junction;

  // At the junction, u = byBefore·u(before) + byAfter·v(after).
  private final R064Store byBefore;
  private final R064Store byAfter;

  // Room for products.
  private final R064Store nextE;
  private final R064Store stepOfS;
  private final R064Store stepOfF;
  private final R064Store nextF;
  private final R064Store fx;

  Doubling(LinearSystem system) {
    this.system = system;
    int lags = system.lagged.length;
    int leads = system.led.length;
    e = zeros(lags, lags);
    s = zeros(lags, leads);
    x = zeros(leads, lags);
    f = zeros(leads, leads);
    junction = new Factorisation(lags);
    byBefore = zeros(lags, lags);
    byAfter = zeros(lags, leads);
    nextE = zeros(lags, lags);
    stepOfS = zeros(lags, leads);
    stepOfX = zeros(leads, lags);
    stepOfF = zeros(leads, leads);
    nextF = zeros(leads, leads);
    fx = zeros(leads, lags);
  }

  static Doubling of(LinearSystem system) {
    return SmallDoubling.fits(system) ? new SmallDoubling(system) : new Doubling(system);
  }

  /**
   * Improves a guess of X until it converges, and says whether it did. Here v is measured from what
   * the guess predicts, so that one period is x(t) = backward·u(t−1) + forward·v(t+1).
   */
  boolean improve(R064Store guess, R064Store backward, R064Store forward) {
    takeRows(e, backward, system.lagged);
    takeRows(s, forward, system.lagged);
    takeRows(x, backward, system.led);
    takeRows(f, forward, system.led);
    add(x, -1, guess);
    for (int round = 0; round < MAX_ROUNDS && Double.isFinite(norm(x)); round++) {
      joinSpans();
      if (hasConverged(guess)) {
        add(guess, 1, x);
        return true;
      }
    }
    return false;
  }

  /** Does one round, after which E, S, X and F describe a span of twice the length. */
  void joinSpans() {
    multiply(junction.matrix, s, x);
    for (int i = 0; i < e.getRowDim(); i++) {
      add(junction.matrix, i, i, -1);
    }
    junction.decompose();
    junction.solve(byBefore, e);
    multiply(byAfter, s, f);
    junction.solve(byAfter, byAfter);

    multiply(fx, f, x);
    multiply(stepOfX, fx, byBefore);
    multiply(stepOfS, e, byAfter);
    multiply(stepOfF, fx, byAfter);
    multiply(nextE, e, byBefore);
    multiply(nextF, f, f);
    add(x, 1, stepOfX);
    add(s, 1, stepOfS);
    copy(e, nextE);
    copy(f, nextF);
    add(f, 1, stepOfF);
  }

  /** Each entry is judged against its own size, so that small ones get all their digits too. */
  private boolean hasConverged(R064Store guess) {
    for (int i = 0; i < x.data.length; i++) {
      if (!(Math.abs(stepOfX.data[i]) <= CONVERGED * Math.abs(guess.data[i] + x.data[i]))) {
        return false;
      }
    }
    return true;
  }
}
