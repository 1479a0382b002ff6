package org.fairprice.engine.internal.numerics;

import java.util.Arrays;

/** One quantity's path after one innovation. Set anew in place, and not thread-safe. */
public final class Response {
  /** Up to here stepping is quicker than squaring. */
  private static final int NEAR = 32;

  private static final int LATEST_PEAK = 1 << 24;

  /** The inherited variables, and after them the one shock. */
  private static final int SIZE = StateSpace.INHERITED + 1;

  private final Matrix power = new Matrix(SIZE, SIZE);
  private final Matrix square = new Matrix(SIZE, SIZE);
  private final Matrix transition = new Matrix(SIZE, SIZE);
  private final double[] weights = new double[SIZE];
  private final double[] state = new double[SIZE];
  private final double[] echo = new double[SIZE];
  private final double[] work = new double[SIZE];
  private double impact;
  private double powerSum;
  private double overshoot;

  public Response set(StateSpace space, int shock, double innovation, int quantity) {

    powerSum = space.powerSum;
    overshoot = space.overshoot;
    impact = innovation * space.byInnovation.get(quantity, StateSpace.INHERITED + shock);
    for (int j = 0; j < SIZE; j++) {
      int column = j < StateSpace.INHERITED ? j : j + shock;
      weights[j] = innovation * space.byState.get(quantity, column);
      for (int i = 0; i < SIZE; i++) {
        transition.set(
            i, j, space.transition.get(i < StateSpace.INHERITED ? i : i + shock, column));
      }
    }
    return this;
  }

  /** In any period from 0. */
  public double at(long period) {
    begin();
    if (period < NEAR) {
      for (int t = 1; t < period; t++) {
        advance(transition, state);
      }
      return (period == 0 ? impact : read()) + 0.0;
    }
    power.copy(transition);
    for (long steps = period - 1; steps > 0; steps >>= 1) {
      if ((steps & 1) == 1) {
        advance(power, state);
      }
      square.multiply(power, power, SIZE, SIZE, SIZE);
      power.copy(square);
    }
    return read() + 0.0;
  }

  /** The first period in which it is largest in absolute value; −1 if that cannot be told. */
  public int peakPeriod() {
    // From period 1, response(t+1) = persistence·response(t) + weights·echo(t). The echo has no
    // shock in it, so it fades as the past does, and that bounds all that is still to come.
    double persistence = transition.get(SIZE - 1, SIZE - 1);
    double reach = 0;
    for (int i = 0; i < SIZE - 1; i++) {
      echo[i] = transition.get(i, SIZE - 1);
      reach += Math.abs(weights[i]);
    }
    echo[SIZE - 1] = 0;
    begin();
    int best = 0;
    double peak = Math.abs(impact);
    for (int t = 1; t < LATEST_PEAK; t++) {
      double now = Math.abs(read());
      best = now > peak ? t : best;
      peak = Math.max(peak, now);
      double left = 0;
      for (int i = 0; i < SIZE - 1; i++) {
        left = Math.max(left, reach * Math.abs(echo[i]));
      }
      if (left == 0
          || left * powerSum <= peak - persistence * now
          || left * overshoot <= peak * (1 - persistence)) {
        return best;
      }
      if (!Double.isFinite(powerSum + left)) {
        break;
      }
      advance(transition, state);
      advance(transition, echo);
    }
    return -1;
  }

  private void begin() {
    Arrays.fill(state, 0);
    state[SIZE - 1] = 1;
  }

  private void advance(Matrix by, double[] vector) {
    for (int i = 0; i < SIZE; i++) {
      double sum = 0;
      for (int j = 0; j < SIZE; j++) {
        sum += by.get(i, j) * vector[j];
      }
      work[i] = sum;
    }
    System.arraycopy(work, 0, vector, 0, SIZE);
  }

  private double read() {
    double sum = 0;
    for (int j = 0; j < SIZE; j++) {
      sum += weights[j] * state[j];
    }
    return sum;
  }
}
