package org.fairprice.engine.internal.numerics;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * Solves a small linear system with rational expectations, or the problem of a planner whom it
 * constrains. It holds what it solved last, allocates nothing for that, and is not thread-safe.
 */
public final class LinearSolver {
  /** Backward induction has settled once a step changes this share of the law of motion. */
  private static final double SETTLED = 1e-14;

  /** Powers that have fallen to this show their rate. */
  private static final double SMALL = 1e-6;

  private static final int PATIENCE = 10;
  private static final int MAX_STEPS = 30_000;

  /**
   * The Blanchard-Kahn verdict, or why there is none. A root on the unit circle counts as stable.
   */
  public enum Verdict {
    UNIQUE,
    MANY,
    NONE,
    OVERFLOW,
    UNSETTLED
  }

  private final int shocks;
  private final Coefficients coefficients;
  private final LinearSystem system;
  private final Doubling doubling;
  private final Elimination elimination;
  private final Powers powers;

  // The solution is x(t) = −feedback·x(t−1) − impact·shock(t).
  private final Matrix feedback;
  private final Matrix impact;
  private final Matrix grossImpact;

  /** The equations' weights on x(t), once x(t+1) is expected to follow the feedback. */
  private final Matrix present;

  private final Matrix scratch;

  // The last step of induction, relative to the whole feedback and at most to any entry.
  private double wholeChange;
  private double entryChange;

  /** With room for so many variables, a planner's multipliers included. */
  public LinearSolver(LinearEquations equations, int room, int shocks, int quantities) {
    this.shocks = shocks;
    coefficients = new Coefficients(equations, room, shocks, quantities);
    system = new LinearSystem(room, shocks);
    doubling = new Doubling(room);
    elimination = new Elimination(room);
    powers = new Powers(room);
    feedback = new Matrix(room, room);
    impact = new Matrix(room, shocks);
    grossImpact = new Matrix(room, shocks);
    present = new Matrix(room, room);
    scratch = new Matrix(room, room);
  }

  /** Solves the equations as they now stand. */
  public Verdict solve() {
    coefficients.readEquations(system, false);
    if (!system.survey()) {
      return Verdict.OVERFLOW;
    }
    if (!doubling.solve(system, feedback)) {
      return doubling.exploded() ? Verdict.NONE : Verdict.MANY;
    }
    double sign = expect();
    follow(feedback, system.lagged, system.lags, 1);
    if (powers.explode()) {
      return Verdict.NONE;
    }
    followAhead(1);
    return powers.explode() || signAtOne() != sign ? Verdict.MANY : Verdict.UNIQUE;
  }

  /**
   * Rounding would put a root at or beside 1 on either side of it. The determinant at 1 tells
   * exactly: it has the sign of {@link #present}'s unless one root is on the wrong side.
   */
  private double signAtOne() {
    for (int j = 0; j < system.size; j++) {
      for (int i = 0; i < system.size; i++) {
        elimination.matrix.set(
            i, j, system.now.get(i, j) + system.last.get(i, j) + system.next.get(i, j));
      }
    }
    return elimination.factor(system.size);
  }

  /**
   * Minimises the discounted sum of the quantities' weighted squares, where each may have only the
   * present in it. The planner keeps its promises, and inherits none.
   */
  public Verdict commit(double discount, double[] weights) {
    coefficients.readPlan(system, discount, weights);
    int constraints = coefficients.equations.equations();
    int variables = system.size - constraints;
    // The choice of x(t) bears on the last period's constraints, through what was expected.
    for (int c = 0; c < constraints; c++) {
      for (int j = 0; j < variables; j++) {
        system.last.set(constraints + j, variables + c, system.next.get(c, j) / discount);
      }
    }
    if (!system.survey()) {
      return Verdict.OVERFLOW;
    }
    // The roots pair off around 1/√discount, so the smaller half is the optimum.
    return doubling.solve(system, feedback) ? Verdict.UNIQUE : Verdict.UNSETTLED;
  }

  /** The same for a planner who can promise nothing, by backward induction from a last period. */
  public Verdict induce(double discount, double[] weights) {
    coefficients.readPlan(system, discount, weights);
    if (!system.survey()) {
      return Verdict.OVERFLOW;
    }
    feedback.clear();
    double least = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      stepBack();
      // An entry that is partly rounding never settles, but stops improving.
      idle = entryChange < least ? 0 : idle + 1;
      least = Math.min(least, entryChange);
      if (entryChange <= SETTLED || (wholeChange <= SETTLED && idle > PATIENCE)) {
        return Verdict.UNIQUE;
      }
    }
    return Verdict.UNSETTLED;
  }

  /** Finds the feedback of one period earlier. */
  private void stepBack() {
    int constraints = coefficients.equations.equations();
    int variables = system.size - constraints;
    // The choice of x(t) moves what is expected of x(t+1), through the next planner's feedback.
    for (int l = 0; l < system.lags; l++) {
      for (int c = 0; c < constraints; c++) {
        system.now.set(
            constraints + system.lagged[l], variables + c, expected(c, system.lagged[l]));
      }
    }
    expect();
    double change = 0;
    double size = 0;
    entryChange = 0;
    for (int l = 0; l < system.lags; l++) {
      int j = system.lagged[l];
      elimination.solve(system.last, scratch, j);
      for (int i = 0; i < system.size; i++) {
        double moved = Math.abs(scratch.get(i, j) - feedback.get(i, j));
        entryChange =
            moved == 0 ? entryChange : Math.max(entryChange, moved / Math.abs(scratch.get(i, j)));
        change += moved;
        size += Math.abs(scratch.get(i, j));
        feedback.set(i, j, scratch.get(i, j));
      }
    }
    wholeChange = change / size;
  }

  /** Fills and factors {@link #present}, and returns the sign of its determinant. */
  private double expect() {
    present.copy(system.now);
    for (int l = 0; l < system.lags; l++) {
      for (int i = 0; i < system.size; i++) {
        present.set(i, system.lagged[l], expected(i, system.lagged[l]));
      }
    }
    elimination.matrix.copy(present);
    return elimination.factor(system.size);
  }

  private double expected(int equation, int variable) {
    double sum = system.now.get(equation, variable);
    for (int l = 0; l < system.leads; l++) {
      sum -= system.next.get(equation, system.led[l]) * feedback.get(system.led[l], variable);
    }
    return sum;
  }

  /** The roots that were not kept are the reciprocals of this matrix's eigenvalues. */
  private void followAhead(double small) {
    for (int l = 0; l < system.leads; l++) {
      elimination.solve(system.next, scratch, system.led[l]);
    }
    follow(scratch, system.led, system.leads, small);
  }

  private void follow(Matrix matrix, int[] among, int count, double small) {
    for (int j = 0; j < count; j++) {
      for (int i = 0; i < count; i++) {
        powers.matrix.set(i, j, matrix.get(among[i], among[j]));
      }
    }
    powers.follow(count, small);
  }

  /** The factor by which the past fades in a period, or a little more. */
  public double decay() {
    follow(feedback, system.lagged, system.lags, SMALL);
    return powers.rate();
  }

  /** Writes out a unique solution. */
  public void describe(StateSpace into) {
    follow(feedback, system.lagged, system.lags, SMALL);
    into.remember(powers);
    expect();
    double slowest = into.memory;
    for (int shock = 0; shock < shocks; shock++) {
      slowest = Math.max(slowest, 1 / (1 - coefficients.equations.persistence(shock)));
    }
    // Foresight matters to the error only through the lesser of the two, so it can mostly be
    // spared.
    into.foresight = slowest;
    if (slowest > 100) {
      followAhead(SMALL);
      into.foresight = powers.lifetime();
    }
    for (int shock = 0; shock < shocks; shock++) {
      double fading = 1 - coefficients.equations.persistence(shock);
      elimination.matrix.copy(present);
      for (int l = 0; l < system.leads; l++) {
        for (int i = 0; i < system.size; i++) {
          // In two steps, so that a first difference keeps its digits under a very persistent
          // shock.
          elimination.matrix.add(i, system.led[l], system.next.get(i, system.led[l]));
          elimination.matrix.add(i, system.led[l], -fading * system.next.get(i, system.led[l]));
        }
      }
      elimination.factor(system.size);
      elimination.solve(system.byShock, impact, shock);
      elimination.solveGross(system.byShock, grossImpact, shock);
    }
    into.load(system, feedback, impact, grossImpact, coefficients);
  }

  /**
   * The roots of the system, whatever its verdict. This allocates.
   *
   * @param states how many a unique solution keeps, counting as zero those that vanish here
   * @param jumps how many others there are, counting as infinite those that vanish here
   */
  public List<Complex> roots(int states, int jumps) {
    return Spectrum.of(system, states, jumps);
  }
}
