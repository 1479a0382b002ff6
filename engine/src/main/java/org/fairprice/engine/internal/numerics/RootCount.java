package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.clear;
import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.norm;
import static org.fairprice.engine.internal.numerics.Matrices.orthogonalise;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import org.ojalgo.matrix.store.R064Store;

/**
 * The Blanchard-Kahn conditions, for a system in which doubling has found no stable solution. With
 * w(t) = (lagged variables of t−1, x(t)), the system is E·w(t+1) = H·w(t). The matrix sign function
 * of its Cayley transform gives the projector on the stable subspace. Unlike an eigenvalue routine,
 * that allocates nothing and always ends.
 */
final class RootCount {
  private static final int MAX_STEPS = 80;
  private static final double TOLERANCE = 1e-8;

  /** A matrix with this condition number is singular but for rounding. */
  private static final double SINGULAR = 1e14;

  /** Any number that is unlikely to be a root. */
  private static final double NO_ROOT = -0.6180339887;

  private final LinearSystem system;
  private final int states;
  private final int size;
  private final Factorisation factors;
  private final R064Store sign;
  private final R064Store work;
  private final R064Store stateRows;
  private final R064Store triangle;

  RootCount(LinearSystem system) {
    this.system = system;
    states = system.lagged.length;
    size = states + system.variables;
    factors = new Factorisation(size);
    sign = zeros(size, size);
    work = zeros(size, size);
    stateRows = zeros(size, states);
    triangle = zeros(states, states);
  }

  /** Says why no solution was found, where roots are stable if they are within this radius. */
  Outcome explainFailure(double radius) {
    pencil(factors.matrix, NO_ROOT);
    factors.decompose();
    if (!(factors.invert(work) < SINGULAR)) {
      // Some equation follows from the others, and so leaves a variable undetermined.
      return Outcome.NOT_UNIQUE;
    }
    // −(H − rE)⁻¹(H + rE) has an eigenvalue in the right half-plane for each stable root.
    pencil(factors.matrix, radius);
    factors.decompose();
    pencil(work, -radius);
    factors.solve(sign, work);
    for (int step = 0; step < MAX_STEPS; step++) {
      if (newtonStep() <= TOLERANCE * norm(sign)) {
        return judgeStableSubspace();
      }
    }
    return Outcome.PRECISION_LOST;
  }

  /** Fills in H − λE. */
  private void pencil(R064Store into, double lambda) {
    clear(into);
    for (int l = 0; l < states; l++) {
      set(into, l, l, -lambda);
      set(into, l, states + system.lagged[l], 1);
    }
    for (int i = 0; i < system.variables; i++) {
      for (int l = 0; l < states; l++) {
        set(into, states + i, l, -get(system.lag, i, l));
      }
      for (int j = 0; j < system.variables; j++) {
        double entry = get(system.current, i, j) + lambda * system.get(Timing.LEAD, i, j);
        set(into, states + i, states + j, -entry);
      }
    }
  }

  /** Averages the matrix with its inverse, and returns the size of the change. */
  private double newtonStep() {
    copy(factors.matrix, sign);
    factors.decompose();
    factors.invert(work);
    add(work, -1, sign);
    add(sign, 0.5, work);
    return norm(work);
  }

  /** The projector is (I + sign)/2, and a stable path must start from every value of the states. */
  private Outcome judgeStableSubspace() {
    double stableRoots = 0;
    for (int j = 0; j < size; j++) {
      add(sign, j, j, 1);
      stableRoots += get(sign, j, j) / 2;
      for (int l = 0; l < states; l++) {
        set(stateRows, j, l, get(sign, l, j));
      }
    }
    if (stableRoots < states - 0.5 || orthogonalise(stateRows, triangle, TOLERANCE) < states) {
      return Outcome.NO_STABLE_PATH;
    }
    return stableRoots > states + 0.5 ? Outcome.NOT_UNIQUE : Outcome.PRECISION_LOST;
  }
}
