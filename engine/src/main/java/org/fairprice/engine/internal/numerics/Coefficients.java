package org.fairprice.engine.internal.numerics;

/** Reads the coefficients of linear equations, by setting one argument at a time to 1. */
final class Coefficients {
  static final int LAST = 0;
  static final int NOW = 1;
  static final int NEXT = 2;

  final LinearEquations equations;

  private final int shocks;
  private final double[][] periods;
  private final double[] values;
  private final double[] nextValues;
  private final Matrix present;

  Coefficients(LinearEquations equations, int room, int shocks, int quantities) {
    this.equations = equations;
    this.shocks = shocks;
    periods = new double[3][shocks + room];
    values = new double[Math.max(room, quantities)];
    nextValues = new double[room];
    present = new Matrix(quantities, shocks + room);
  }

  /** Each quantity's weight on one entry of one period. Valid until the next call. */
  double[] ofQuantities(int period, int entry) {
    periods[period][entry] = 1;
    equations.quantities(periods[LAST], periods[NOW], periods[NEXT], values);
    periods[period][entry] = 0;
    return values;
  }

  private void ofResiduals(int period, int entry, double[] into) {
    periods[period][entry] = 1;
    equations.residuals(periods[LAST], periods[NOW], periods[NEXT], into);
    periods[period][entry] = 0;
  }

  /** Makes them the first rows of a system, which may have a multiplier for each too. */
  void readEquations(LinearSystem system, boolean withMultipliers) {
    int count = equations.equations();
    system.clear(equations.variables() + (withMultipliers ? count : 0));
    for (int period = LAST; period <= NEXT; period++) {
      Matrix matrix = period == LAST ? system.last : period == NOW ? system.now : system.next;
      for (int j = 0; j < equations.variables(); j++) {
        ofResiduals(period, shocks + j, values);
        for (int i = 0; i < count; i++) {
          matrix.set(i, j, values[i]);
        }
      }
    }
    for (int shock = 0; shock < shocks; shock++) {
      ofResiduals(NOW, shock, values);
      ofResiduals(NEXT, shock, nextValues);
      double fading = 1 - equations.persistence(shock);
      for (int i = 0; i < count; i++) {
        // In this form the expected change in a very persistent shock keeps its digits.
        system.byShock.set(i, shock, (values[i] + nextValues[i]) - fading * nextValues[i]);
      }
    }
  }

  /**
   * The equations, and below them a planner's first-order condition for each variable. These still
   * lack the effect of its choice on expectations, which depends on what it can promise.
   */
  void readPlan(LinearSystem system, double discount, double[] weights) {
    readEquations(system, true);
    int count = equations.equations();
    int variables = equations.variables();
    for (int entry = 0; entry < shocks + variables; entry++) {
      ofQuantities(NOW, entry);
      for (int q = 0; q < weights.length; q++) {
        present.set(q, entry, values[q]);
      }
    }
    for (int j = 0; j < variables; j++) {
      for (int c = 0; c < count; c++) {
        system.now.set(count + j, variables + c, system.now.get(c, j));
        system.next.set(count + j, variables + c, discount * system.last.get(c, j));
      }
      for (int q = 0; q < weights.length; q++) {
        double slope = weights[q] * present.get(q, shocks + j);
        for (int entry = 0; slope != 0 && entry < shocks + variables; entry++) {
          (entry < shocks ? system.byShock : system.now)
              .add(
                  count + j,
                  entry < shocks ? entry : entry - shocks,
                  slope * present.get(q, entry));
        }
      }
    }
  }
}
