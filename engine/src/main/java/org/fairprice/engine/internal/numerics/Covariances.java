package org.fairprice.engine.internal.numerics;

import java.util.stream.Stream;

/**
 * Sums over all periods of the products of two responses to a unit innovation, period t weighted by
 * discountᵗ. Undiscounted, they are the covariances that one shock causes. Loaded anew in place.
 *
 * <p>The sums solve linear equations, so no series is cut short, however slowly it fades.
 */
public final class Covariances {
  private static final int INHERITED = StateSpace.INHERITED;
  private static final double ROUNDING = 4e-16;

  private final StateSpace space;
  private final Elimination pairs;
  private final Elimination singles;
  private final Matrix sides;

  /** By shock, the sums for the inherited variables and then that shock. */
  private final Matrix[] ofState;

  private final double[] left;
  private final double[] right;
  private double discount;

  // For the estimate of error.
  private final double[] solutionErrors;
  private final double[] shockSizes;
  private double memory;

  public Covariances(StateSpace space) {
    this.space = space;
    pairs = new Elimination(INHERITED * INHERITED);
    singles = new Elimination(INHERITED);
    sides = new Matrix(INHERITED * INHERITED, 1);
    ofState =
        Stream.generate(() -> new Matrix(INHERITED + 1, INHERITED + 1))
            .limit(space.shocks)
            .toArray(Matrix[]::new);
    solutionErrors = new double[space.shocks];
    shockSizes = new double[space.shocks];
    left = new double[INHERITED + 1];
    right = new double[INHERITED + 1];
  }

  /** Takes the state space as it now is. The sums must exist. */
  public void load(double factor) {
    discount = factor;
    memory = Math.min(space.memory, 1 / (1 - discount));

    int count = INHERITED * INHERITED;
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < count; column++) {
        double carried =
            space.transition.get(row % INHERITED, column % INHERITED)
                * space.transition.get(row / INHERITED, column / INHERITED);
        pairs.matrix.set(row, column, (row == column ? 1 : 0) - discount * carried);
      }
    }
    pairs.factor(count);
    for (int shock = 0; shock < space.shocks; shock++) {
      sumWithShock(shock);
      sumInherited(shock);
      double lasting = Math.max(space.memory, 1 / (1 - space.persistence(shock)));
      solutionErrors[shock] = ROUNDING * Math.min(space.foresight, lasting);
      shockSizes[shock] = Math.sqrt(ofState[shock].get(INHERITED, INHERITED));
    }
  }

  private void sumWithShock(int shock) {
    Matrix sums = ofState[shock];
    double persistence = space.persistence(shock);
    // 1 − discount·persistence², with nothing to cancel.
    double own = 1 / ((1 - discount) + discount * (1 - persistence) * (1 + persistence));
    double carried = discount * persistence;
    for (int i = 0; i < INHERITED; i++) {
      for (int j = 0; j < INHERITED; j++) {
        singles.matrix.set(i, j, (i == j ? 1 : 0) - carried * space.transition.get(i, j));
      }
      sides.set(i, 0, carried * space.transition.get(i, INHERITED + shock) * own);
    }
    singles.factor(INHERITED);
    singles.solve(sides, sides, 0);
    sums.set(INHERITED, INHERITED, own);
    for (int i = 0; i < INHERITED; i++) {
      sums.set(i, INHERITED, sides.get(i, 0));
      sums.set(INHERITED, i, sides.get(i, 0));
    }
  }

  private void sumInherited(int shock) {
    Matrix sums = ofState[shock];
    for (int i = 0; i < INHERITED; i++) {
      left[i] = space.transition.get(i, INHERITED + shock);
      right[i] = left[i] * sums.get(INHERITED, INHERITED) / 2;
      for (int j = 0; j < INHERITED; j++) {
        right[i] += space.transition.get(i, j) * sums.get(j, INHERITED);
      }
    }
    for (int j = 0; j < INHERITED; j++) {
      for (int i = 0; i < INHERITED; i++) {
        sides.set(j * INHERITED + i, 0, discount * (left[i] * right[j] + right[i] * left[j]));
      }
    }
    pairs.solve(sides, sides, 0);
    for (int j = 0; j < INHERITED; j++) {
      for (int i = 0; i < INHERITED; i++) {
        sums.set(i, j, sides.get(j * INHERITED + i, 0));
      }
    }
  }

  /** Of two quantities in the same period. */
  public double between(int one, int other, int shock) {
    weigh(one, shock, left);
    weigh(other, shock, right);
    return impact(one, shock) * impact(other, shock) + discount * product(shock);
  }

  /** Of a quantity with its own next value. */
  public double withNext(int quantity, int shock) {
    weigh(quantity, shock, left);
    for (int j = 0; j <= INHERITED; j++) {
      int column = j < INHERITED ? j : j + shock;
      right[j] = left[INHERITED] * space.transition.get(INHERITED + shock, column);
      for (int i = 0; i < INHERITED; i++) {
        right[j] += left[i] * space.transition.get(i, column);
      }
    }
    return impact(quantity, shock) * left[INHERITED] + discount * product(shock);
  }

  /**
   * An estimate of the rounding error in a quantity's own sum. Its terms may cancel. And the
   * solution is off by more the closer the roots kept come to the others, which an error in a slow
   * root or in a small difference of variables then magnifies.
   */
  public double error(int quantity, int shock, double sum) {
    Matrix sums = ofState[shock];
    double gross = 0;
    for (int i = 0; i <= INHERITED; i++) {
      double weight = space.byState.get(quantity, i < INHERITED ? i : i + shock);
      gross += weight * weight * Math.abs(sums.get(i, i));
    }
    double solution = solutionErrors[shock];
    double path = solution * space.grossImpact.get(quantity, shock) * shockSizes[shock];
    return ROUNDING * gross + solution * memory * sum + path * (path + Math.sqrt(sum));
  }

  /** The relative error to expect in the solution's coefficients for one shock. */
  double solutionError(int shock) {
    return solutionErrors[shock];
  }

  /**
   * Adds a multiple of one shock's sums to a matrix over the whole state, which is held by rows.
   */
  void addState(int shock, double variance, double[] into, int size) {
    for (int i = 0; i <= INHERITED; i++) {
      for (int j = 0; j <= INHERITED; j++) {
        into[(i < INHERITED ? i : i + shock) * size + (j < INHERITED ? j : j + shock)] +=
            variance * ofState[shock].get(i, j);
      }
    }
  }

  private double impact(int quantity, int shock) {
    return space.byInnovation.get(quantity, INHERITED + shock);
  }

  private void weigh(int quantity, int shock, double[] into) {
    for (int j = 0; j <= INHERITED; j++) {
      into[j] = space.byState.get(quantity, j < INHERITED ? j : j + shock);
    }
  }

  private double product(int shock) {
    Matrix sums = ofState[shock];
    double total = 0;
    for (int j = 0; j <= INHERITED; j++) {
      double sum = 0;
      for (int i = 0; i <= INHERITED; i++) {
        sum += left[i] * sums.get(i, j);
      }
      total += sum * right[j];
    }
    return total;
  }
}
