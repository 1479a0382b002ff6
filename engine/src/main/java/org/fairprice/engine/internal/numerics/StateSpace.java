package org.fairprice.engine.internal.numerics;

/**
 * A solved linear system, from which its responses and moments follow. The state has the variables
 * inherited from the last period, and then the present shocks. Loaded anew in place.
 *
 * <pre>
 * state(t)    = transition·state(t−1) + the shocks' innovations
 * quantity(t) = byState·state(t−1) + byInnovation·innovations(t)
 * </pre>
 */
public final class StateSpace {
  /**
   * The most variables that may be inherited. Spare places hold zeros, so that loops have a fixed
   * length, which makes them several times quicker.
   */
  public static final int INHERITED = 2;

  final int shocks;
  final int quantities;
  final Matrix transition;
  final Matrix byState;

  /** It has a column for each entry of the state, of which only the shocks have innovations. */
  final Matrix byInnovation;

  // Bounds on the sum and the largest of the norms of the powers of their own transition.
  double powerSum;
  double overshoot;

  // Roughly the periods for which the past matters, and the future. Rounding grows with them.
  double memory;
  double foresight;

  /** By quantity and shock, roughly what the impact would be if none of its terms cancelled. */
  final Matrix grossImpact;

  /** One shock or variable, as weights on the state. */
  private final double[] entries;

  private final double[] grossEntries;
  private final Matrix expected;
  private boolean explosive;

  public StateSpace(int shocks, int quantities) {
    this.shocks = shocks;
    this.quantities = quantities;
    transition = new Matrix(INHERITED + shocks, INHERITED + shocks);
    byState = new Matrix(quantities, INHERITED + shocks);
    byInnovation = new Matrix(quantities, INHERITED + shocks);
    expected = new Matrix(quantities, INHERITED + shocks);
    grossImpact = new Matrix(quantities, shocks);
    grossEntries = new double[shocks];
    entries = new double[INHERITED + shocks];
  }

  /**
   * Whether the effect of the past dies out, as it must for variances to exist. Where rounding
   * leaves that open, their errors are infinite.
   */
  public boolean isStationary() {
    return !explosive;
  }

  double persistence(int shock) {
    return transition.get(INHERITED + shock, INHERITED + shock);
  }

  void remember(Powers own) {
    explosive = own.explode();
    powerSum = own.sum;
    overshoot = own.largest;
    memory = own.lifetime();
  }

  void load(
      LinearSystem system,
      Matrix feedback,
      Matrix impact,
      Matrix gross,
      Coefficients coefficients) {

    int size = INHERITED + shocks;
    transition.clear();
    byState.clear();
    byInnovation.clear();
    expected.clear();
    grossImpact.clear();
    for (int l = 0; l < system.lags; l++) {
      express(system, feedback, impact, shocks + system.lagged[l]);
      for (int j = 0; j < size; j++) {
        transition.set(l, j, entries[j]);
      }
    }
    for (int shock = 0; shock < shocks; shock++) {
      transition.set(
          INHERITED + shock, INHERITED + shock, coefficients.equations.persistence(shock));
    }
    for (int entry = 0; entry < shocks + coefficients.equations.variables(); entry++) {
      express(system, feedback, impact, entry);
      for (int shock = 0; shock < shocks; shock++) {
        grossEntries[shock] =
            entry < shocks ? entries[INHERITED + shock] : gross.get(entry - shocks, shock);
      }
      gather(coefficients.ofQuantities(Coefficients.LAST, entry), byState);
      gather(coefficients.ofQuantities(Coefficients.NOW, entry), byInnovation);
      gather(coefficients.ofQuantities(Coefficients.NEXT, entry), expected);
    }
    carryBack(expected, byInnovation);
    carryBack(byInnovation, byState);
  }

  private void express(LinearSystem system, Matrix feedback, Matrix impact, int entry) {
    for (int l = 0; l < INHERITED; l++) {
      entries[l] =
          entry < shocks || l >= system.lags ? 0 : -feedback.get(entry - shocks, system.lagged[l]);
    }
    for (int shock = 0; shock < shocks; shock++) {
      double own = entry == shock ? 1 : 0;
      entries[INHERITED + shock] = entry < shocks ? own : -impact.get(entry - shocks, shock);
    }
  }

  private void gather(double[] weights, Matrix into) {
    for (int q = 0; q < quantities; q++) {
      if (weights[q] != 0) {
        for (int j = 0; j < INHERITED + shocks; j++) {
          into.add(q, j, weights[q] * entries[j]);
        }
        for (int shock = 0; shock < shocks; shock++) {
          grossImpact.add(q, shock, Math.abs(weights[q]) * grossEntries[shock]);
        }
      }
    }
  }

  /** Adds to the weights on one period's state those that are on the next one's. */
  private void carryBack(Matrix later, Matrix earlier) {
    for (int j = 0; j < INHERITED + shocks; j++) {
      for (int l = 0; l < INHERITED + shocks; l++) {
        double step = transition.get(l, j);
        for (int q = 0; step != 0 && q < quantities; q++) {
          earlier.add(q, j, later.get(q, l) * step);
        }
      }
    }
  }
}
