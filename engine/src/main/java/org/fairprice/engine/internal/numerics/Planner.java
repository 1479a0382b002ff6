package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.clear;
import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.norm;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.takeRows;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import org.ojalgo.matrix.store.R064Store;

/**
 * Minimises the expected, discounted sum of the outputs' weighted squares, subject to the first
 * equations of a system. The system's variables are the planner's choices, followed by a multiplier
 * for each constraint, and the planner fills in its other equations with the first-order
 * conditions. A constraint's multiplier must be declared as lagged if the constraint has a lead,
 * and as led if it has a lag. An output with a weight may depend only on the present.
 */
public final class Planner {
  /** Backward induction has converged once a step changes this share of the policy. */
  private static final double CONVERGED = 1e-14;

  private static final int PATIENCE = 10;
  private static final int MAX_STEPS = 30_000;

  private final LinearSystem system;
  private final LinearSolver solver;
  private final int constraints;
  private final int choices;
  private final R064Store lastPolicy;

  public Planner(LinearSystem system, int constraints) {
    this.system = system;
    this.constraints = constraints;
    solver = new LinearSolver(system, 0);
    choices = system.variables - constraints;
    lastPolicy = zeros(system.variables, system.lagged.length);
  }

  /** Solves for a planner who keeps its promises, and inherits none. */
  public Outcome commit(double discount, double[] weights, StateSpace into) {
    writeConditions(discount, weights);
    // The choice of x(t) bears on the last period's constraints, through what was expected then.
    for (int c = 0; c < constraints; c++) {
      for (int j = 0; j < choices; j++) {
        double promised = system.get(Timing.LEAD, c, j) / discount;
        system.set(Timing.LAG, constraints + j, choices + c, promised);
      }
    }
    if (!system.isFinite()) {
      return Outcome.OVERFLOW;
    }
    // The roots pair off around 1/√discount, so the smaller half is the optimum.
    if (!solver.findSmallestRoots(false)) {
      return Outcome.WORK_LIMIT;
    }
    solver.describe(into);
    return Outcome.OK;
  }

  /** Solves for a planner who can promise nothing, by backward induction from a last period. */
  public Outcome induce(double discount, double[] weights, StateSpace into) {
    writeConditions(discount, weights);
    if (!system.isFinite()) {
      return Outcome.OVERFLOW;
    }
    clear(solver.policy);
    double leastChange = Double.POSITIVE_INFINITY;
    int stalled = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      stepBack();
      add(lastPolicy, -1, solver.policy);
      // An entry that is partly rounding never converges, but it stops improving.
      double change = largestRelativeChange();
      stalled = change < leastChange ? 0 : stalled + 1;
      leastChange = Math.min(leastChange, change);
      if (change <= CONVERGED
          || (stalled > PATIENCE && norm(lastPolicy) <= CONVERGED * norm(solver.policy))) {
        stepBack();
        boolean accurate = solver.assess();
        solver.describe(into);
        return accurate ? Outcome.OK : Outcome.PRECISION_LOST;
      }
    }
    return Outcome.WORK_LIMIT;
  }

  /** Writes the first-order conditions, without the effect of a choice on expectations. */
  private void writeConditions(double discount, double[] weights) {
    R064Store outputs = system.outputWeights[Timing.CURRENT.ordinal()];
    for (int j = 0; j < choices; j++) {
      int condition = constraints + j;
      for (int c = 0; c < constraints; c++) {
        system.set(Timing.CURRENT, condition, choices + c, get(system.current, c, j));
        system.set(Timing.LEAD, condition, choices + c, discount * system.get(Timing.LAG, c, j));
        system.set(Timing.LAG, condition, choices + c, 0);
      }
      for (int l = 0; l < choices; l++) {
        set(system.current, condition, l, curvature(outputs, weights, j, l));
      }
      for (int shock = 0; shock < system.shocks; shock++) {
        double slope = curvature(outputs, weights, j, system.variables + shock);
        set(system.shock, condition, shock, slope);
      }
    }
  }

  /** Half the second derivative of a period's loss in two variables or shocks. */
  private static double curvature(R064Store outputs, double[] weights, int one, int other) {
    double sum = 0;
    for (int output = 0; output < weights.length; output++) {
      if (weights[output] != 0) {
        sum += weights[output] * get(outputs, output, one) * get(outputs, output, other);
      }
    }
    return sum;
  }

  /** Finds the policy of one period earlier. */
  private void stepBack() {
    copy(lastPolicy, solver.policy);
    takeRows(solver.expectations, solver.policy, system.led);
    // The choice of x(t) moves what is expected of x(t+1), through the next planner's policy.
    for (int l = 0; l < system.lagged.length && system.lagged[l] < choices; l++) {
      for (int c = 0; c < constraints; c++) {
        double effect = get(system.current, c, system.lagged[l]);
        for (int v = 0; v < system.led.length; v++) {
          effect += get(system.lead, c, v) * get(solver.expectations, v, l);
        }
        set(system.current, constraints + system.lagged[l], choices + c, effect);
      }
    }
    solver.respondToExpectations();
  }

  private double largestRelativeChange() {
    double largest = 0;
    for (int i = 0; i < lastPolicy.data.length; i++) {
      double change = lastPolicy.data[i];
      largest = change == 0 ? largest : Math.max(largest, Math.abs(change / solver.policy.data[i]));
    }
    return largest;
  }
}
