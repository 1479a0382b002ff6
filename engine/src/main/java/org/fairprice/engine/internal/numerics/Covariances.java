package org.fairprice.engine.internal.numerics;

import java.util.stream.Stream;

/**
 * Sums over all periods of the products of two responses to a unit innovation, period t weighted by
 * discountᵗ. Undiscounted, they are the covariances that one shock causes. Loaded anew in place.
 *
 * <p>The sums solve linear equations, so no series is cut short, however slowly it fades.
 */
public final class Covariances {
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
  private int inherited;

  /** With room for so many inherited variables. */
  public Covariances(StateSpace space, int room) {
    this.space = space;
    pairs = new Elimination(room * room);
    singles = new Elimination(room);
    sides = new Matrix(room * room, 1);
    ofState =
        Stream.generate(() -> new Matrix(room + 1, room + 1))
            .limit(space.shocks)
            .toArray(Matrix[]::new);
    left = new double[room + 1];
    right = new double[room + 1];
  }

  /** Takes the state space as it now is. The sums must exist. */
  public void load(double factor) {
    discount = factor;
    inherited = space.inherited;
    int count = inherited * inherited;
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < count; column++) {
        double carried =
            space.transition.get(row % inherited, column % inherited)
                * space.transition.get(row / inherited, column / inherited);
        pairs.matrix.set(row, column, (row == column ? 1 : 0) - discount * carried);
      }
    }
    pairs.factor(count);
    for (int shock = 0; shock < space.shocks; shock++) {
      sumWithShock(shock);
      sumInherited(shock);
    }
  }

  private void sumWithShock(int shock) {
    Matrix sums = ofState[shock];
    double persistence = space.persistence(shock);
    // 1 − discount·persistence², with nothing to cancel.
    double own = 1 / ((1 - discount) + discount * (1 - persistence) * (1 + persistence));
    double carried = discount * persistence;
    for (int i = 0; i < inherited; i++) {
      for (int j = 0; j < inherited; j++) {
        singles.matrix.set(i, j, (i == j ? 1 : 0) - carried * space.transition.get(i, j));
      }
      sides.set(i, 0, carried * space.transition.get(i, inherited + shock) * own);
    }
    singles.factor(inherited);
    singles.solve(sides, sides, 0);
    sums.set(inherited, inherited, own);
    for (int i = 0; i < inherited; i++) {
      sums.set(i, inherited, sides.get(i, 0));
      sums.set(inherited, i, sides.get(i, 0));
    }
  }

  private void sumInherited(int shock) {
    Matrix sums = ofState[shock];
    for (int i = 0; i < inherited; i++) {
      left[i] = space.transition.get(i, inherited + shock);
      right[i] = left[i] * sums.get(inherited, inherited) / 2;
      for (int j = 0; j < inherited; j++) {
        right[i] += space.transition.get(i, j) * sums.get(j, inherited);
      }
    }
    for (int j = 0; j < inherited; j++) {
      for (int i = 0; i < inherited; i++) {
        sides.set(j * inherited + i, 0, discount * (left[i] * right[j] + right[i] * left[j]));
      }
    }
    pairs.solve(sides, sides, 0);
    for (int j = 0; j < inherited; j++) {
      for (int i = 0; i < inherited; i++) {
        sums.set(i, j, sides.get(j * inherited + i, 0));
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
    for (int j = 0; j <= inherited; j++) {
      int column = j < inherited ? j : j + shock;
      right[j] = left[inherited] * space.transition.get(inherited + shock, column);
      for (int i = 0; i < inherited; i++) {
        right[j] += left[i] * space.transition.get(i, column);
      }
    }
    return impact(quantity, shock) * left[inherited] + discount * product(shock);
  }

  /**
   * An estimate of the rounding error in a quantity's own sum. Its terms may cancel. And the
   * solution is off by more the closer the roots kept come to the others, which an error in a slow
   * root or in a small difference of variables then magnifies.
   */
  public double error(int quantity, int shock, double sum) {
    Matrix sums = ofState[shock];
    double gross = 0;
    for (int i = 0; i <= inherited; i++) {
      double weight = space.byState.get(quantity, i < inherited ? i : i + shock);
      gross += weight * weight * Math.abs(sums.get(i, i));
    }
    double solution =
        ROUNDING
            * Math.min(space.foresight, Math.max(space.memory, 1 / (1 - space.persistence(shock))));
    double path =
        solution
            * space.grossImpact.get(quantity, inherited + shock)
            * Math.sqrt(sums.get(inherited, inherited));
    return ROUNDING * gross
        + solution * Math.min(space.memory, 1 / (1 - discount)) * sum
        + path * (path + Math.sqrt(sum));
  }

  private double impact(int quantity, int shock) {
    return space.byInnovation.get(quantity, inherited + shock);
  }

  private void weigh(int quantity, int shock, double[] into) {
    for (int j = 0; j <= inherited; j++) {
      into[j] = space.byState.get(quantity, j < inherited ? j : j + shock);
    }
  }

  private double product(int shock) {
    Matrix sums = ofState[shock];
    double total = 0;
    for (int j = 0; j <= inherited; j++) {
      double sum = 0;
      for (int i = 0; i <= inherited; i++) {
        sum += left[i] * sums.get(i, j);
      }
      total += sum * right[j];
    }
    return total;
  }
}
