package org.fairprice.engine.internal.search;

import org.fairprice.engine.internal.numerics.Elementary;

/**
 * Evenly spaced values of the perceived cost x, and the profit of each move between them. A whole
 * number of steps makes the move at the ceiling, because the best prices often lie exactly there.
 * Laid out anew in place.
 */
final class BeliefGrid {
  /** Beyond this exponent the factors of profit could overflow. */
  private static final double MAX_EXPONENT = 600;

  private final FirmProblem firm;

  int states;

  /** The state in which the firm starts. */
  int origin;

  /** The move at the ceiling, in steps. */
  int climb;

  double step;

  /**
   * By state: the move that earns most this quarter, or the one below it. A lower move earns less
   * now and also leaves customers believing in a lower cost, so it cannot pay.
   */
  int[] lowestMove = new int[0];

  private double start;
  private boolean tabulated;

  // Profit is revenueByState·revenueByMove − costByState·costByMove. Moves count down from the
  // ceiling.
  private double[] revenueByState = new double[0];
  private double[] costByState = new double[0];
  private double[] revenueByMove = new double[0];
  private double[] costByMove = new double[0];

  BeliefGrid(FirmProblem firm) {
    this.firm = firm;
  }

  /** Covers x from {@code low} to {@code high}, with a state exactly at {@code from}. */
  void layOut(double from, double low, double high, int stepsToCeiling) {
    start = from;
    climb = stepsToCeiling;
    step = firm.climb() / climb;
    origin = (int) Math.ceil((from - low) / step);
    states = origin + 1 + (int) Math.ceil((high - from) / step);
    if (lowestMove.length < states) {
      lowestMove = new int[states + states / 4];
      revenueByState = new double[lowestMove.length];
      costByState = new double[lowestMove.length];
      revenueByMove = new double[2 * lowestMove.length];
      costByMove = new double[2 * lowestMove.length];
    }
    findLowestMoves();
    tabulate((low + high) / 2);
  }

  double belief(int state) {
    return start + (state - origin) * step;
  }

  double gap(int move) {
    return firm.ceiling * move / climb;
  }

  /** Profit falls with the price where the Lerner index times the elasticity exceeds 1. */
  private void findLowestMoves() {
    // Each step changes cost over price, and the perceived markup, by a fixed factor.
    double costPerState = Math.exp(-step);
    double costPerMove = Math.exp(gap(1));
    double markupPerMove = Elementary.expm1(-firm.gamma * gap(1));
    int move = climb - 1;
    double cost = Math.exp(-belief(0) - gap(move)) / firm.markup;
    double markupRise = Elementary.expm1(firm.gamma * gap(move));
    for (int state = 0; state < states; state++) {
      while (move > -state && (1 - cost) * firm.elasticity(markupRise) > 1) {
        move--;
        cost *= costPerMove;
        markupRise += (1 + markupRise) * markupPerMove;
      }
      lowestMove[state] = move;
      cost *= costPerState;
    }
  }

  /** Both kinds of factor are measured from the middle belief, to keep their exponents small. */
  private void tabulate(double middle) {
    double deepest = gap(lowestMove[states - 1]);
    double ofState = states * step / 2;
    double ofMove =
        Math.max(firm.ceiling + middle, Math.log(firm.fairness(deepest)) - deepest - middle);
    tabulated = firm.epsilon * Math.max(ofState, ofMove) < MAX_EXPONENT;
    if (!tabulated) {
      return;
    }
    double x = belief(0) - middle;
    double cost = Math.exp(-firm.epsilon * x) / (firm.markup - 1);
    fillGeometric(costByState, cost, -firm.epsilon * step);
    fillGeometric(revenueByState, firm.markup * Math.exp(x) * cost, (1 - firm.epsilon) * step);
    // At the ceiling nothing is sold, so the first factors stay zero.
    for (int move = climb - 1; move >= lowestMove[states - 1]; move--) {
      double v = gap(move);
      costByMove[climb - move] =
          Math.exp((firm.epsilon - 1) * Math.log(firm.fairness(v)) - firm.epsilon * (middle + v));
      revenueByMove[climb - move] = Math.exp(middle + v) * costByMove[climb - move];
    }
  }

  /** A million states lose under 1e-9 to rounding, which is far less than the grid costs. */
  private void fillGeometric(double[] byState, double first, double logRatio) {
    double ratio = Math.exp(logRatio);
    double term = first;
    for (int state = 0; state < states; state++) {
      byState[state] = term;
      term *= ratio;
    }
  }

  /**
   * A quarter's profit over the steady profit. The move must be from {@link #lowestMove} up to
   * {@link #climb}.
   */
  double profit(int state, int move) {
    return tabulated
        ? revenueByState[state] * revenueByMove[climb - move]
            - costByState[state] * costByMove[climb - move]
        : profitAfresh(state, move);
  }

  private double profitAfresh(int state, int move) {
    if (move == climb) {
      return 0;
    }
    firm.expand(belief(state), gap(move));
    return firm.margin[0] * firm.goodwill[0];
  }
}
