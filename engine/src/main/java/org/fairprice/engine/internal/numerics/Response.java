package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.clear;
import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.norm;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import org.ojalgo.array.operation.DOT;
import org.ojalgo.matrix.store.R064Store;

/**
 * One output's path after one innovation. It is set anew in place, and is not thread-safe. Its own
 * state is the lagged variables followed by that one shock.
 */
public final class Response {
  /** Up to this period, stepping is quicker than squaring. */
  private static final int NEAR = 32;

  private static final int LATEST_PEAK = 1 << 24;

  private final int lags;
  private final R064Store transition;
  private final R064Store power;
  private final R064Store square;
  private final R064Store state;
  private final R064Store echo;
  private final R064Store next;
  private final double[] weights;
  private double impact;
  private double powerSum;
  private double largestPower;

  /** Room for the responses of any state space with the shape of this one. */
  public Response(StateSpace shape) {
    lags = shape.lags;
    transition = zeros(lags + 1, lags + 1);
    power = zeros(lags + 1, lags + 1);
    square = zeros(lags + 1, lags + 1);
    state = zeros(lags + 1, 1);
    echo = zeros(lags + 1, 1);
    next = zeros(lags + 1, 1);
    weights = new double[lags + 1];
  }

  /** Becomes an output's response to an innovation of this size in period 0. */
  public Response set(StateSpace space, int shock, double innovation, int output) {
    powerSum = space.powerSum;
    largestPower = space.largestPower;
    impact = innovation * get(space.byInnovation, output, lags + shock);
    for (int j = 0; j <= lags; j++) {
      int column = j < lags ? j : j + shock;
      weights[j] = innovation * get(space.byLastState, output, column);
      for (int i = 0; i <= lags; i++) {
        Matrices.set(transition, i, j, get(space.transition, i < lags ? i : i + shock, column));
      }
    }
    return this;
  }

  /** The response in any period from 0. */
  public double at(long period) {
    begin();
    if (period < NEAR) {
      for (int t = 1; t < period; t++) {
        advance(transition, state);
      }
      return (period == 0 ? impact : read()) + 0.0;
    }
    copy(power, transition);
    for (long steps = period - 1; steps > 0; steps >>= 1) {
      if ((steps & 1) == 1) {
        advance(power, state);
      }
      multiply(square, power, power);
      copy(power, square);
    }
    return read() + 0.0;
  }

  /** The first period in which the response is largest in size; −1 if that cannot be told. */
  public int peakPeriod() {
    // From period 1, response(t+1) = persistence·response(t) + weights·echo(t). The echo has no
    // shock in it, so it fades as the past does, and that bounds all that is still to come.
    double persistence = get(transition, lags, lags);
    double sumOfWeights = 0;
    for (int i = 0; i < lags; i++) {
      echo.data[i] = get(transition, i, lags);
      sumOfWeights += Math.abs(weights[i]);
    }
    echo.data[lags] = 0;
    begin();
    int best = 0;
    double peak = Math.abs(impact);
    for (int t = 1; t < LATEST_PEAK; t++) {
      double now = Math.abs(read());
      best = now > peak ? t : best;
      peak = Math.max(peak, now);
      double left = sumOfWeights * norm(echo);
      // A subnormal echo may never reach zero, since rounding can undo its decay.
      if (left == 0
          || norm(echo) < Double.MIN_NORMAL
          || left * powerSum <= peak - persistence * now
          || left * largestPower <= peak * (1 - persistence)) {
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
    clear(state);
    state.data[lags] = 1;
  }

  private void advance(R064Store by, R064Store vector) {
    multiply(next, by, vector);
    copy(vector, next);
  }

  private double read() {
    return DOT.invoke(weights, 0, state.data, 0, 0, lags + 1);
  }
}
