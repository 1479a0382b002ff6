package org.fairprice.engine.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.internal.numerics.PathEquations.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContinuationTest {
  /** One variable, whose start is the shock. The second stays at zero. */
  private abstract static class Scalar extends ResidualEquations {
    double share;

    abstract double residual(int period, double last, double now, double next);

    @Override
    public void scaleShock(double scaled) {
      share = scaled;
    }

    @Override
    public void start(double[] into) {
      into[0] = share;
      into[1] = 0;
    }

    @Override
    protected double[] residuals(int period, double[] last, double[] now, double[] next) {
      return new double[] {residual(period, last[0], now[0], next[0]), now[1]};
    }
  }

  /** In y = exp(x) − 1 the equation is linear, with the roots λ and 1.1. */
  private static Continuation saddle(double lambda) {
    return new Continuation(
        new Scalar() {
          @Override
          double residual(int period, double last, double now, double next) {
            return Math.expm1(next)
                - (lambda + 1.1) * Math.expm1(now)
                + lambda * 1.1 * Math.expm1(last);
          }
        },
        4096);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0.5, 0.98})
  void findsTheStablePathHoweverSlow(double lambda) {
    Continuation solver = saddle(lambda);
    assertThat(solver.solve(0, 82)).isEqualTo(Continuation.Ending.SOLVED);
    for (int t = 0; t <= 40; t++) {
      assertThat(solver.value(t, 0))
          .isCloseTo(Math.log1p(Math.expm1(1) * Math.pow(lambda, t + 1)), within(1e-12));
    }
  }

  @Test
  void saysWhenTheHorizonIsTooShort() {
    assertThat(saddle(0.9999).solve(0, 32)).isEqualTo(Continuation.Ending.TOO_LONG);
  }

  @Test
  void stopsAtAFoldThoughAnotherBranchGoesOn() {
    // x − x³/3 = share turns back at x = 1, where the share is 2/3; a root below −2 remains.
    Continuation solver =
        new Continuation(
            new Scalar() {
              @Override
              double residual(int period, double last, double now, double next) {
                return period == 0 ? now - now * now * now / 3 - last : now;
              }
            },
            64);
    assertThat(solver.solve(0, 32)).isEqualTo(Continuation.Ending.ENDS_EARLY);
    assertThat(solver.shareSolved()).isCloseTo(2.0 / 3, within(1e-5));
  }

  /**
   * In each period x = share·shock + feedback·max(0, x − 1). So past its corner x is (share·shock −
   * feedback)/(1 − feedback), and a feedback above 1 ends the branch there.
   */
  private static Continuation cornered(double feedback, double... shocks) {
    return new Continuation(
        new Scalar() {
          private boolean past;

          @Override
          double residual(int period, double last, double now, double next) {
            double shock = period < shocks.length ? shocks[period] : 0;
            return now - share * shock - (past ? feedback * (now - 1) : 0);
          }

          @Override
          public double slack(int period, double scaled, double[] path) {
            return 1 - path[2 * period + 2];
          }

          @Override
          public double slackAtRest() {
            return 1;
          }

          @Override
          public void linearise(
              int t, double scaled, double[] path, boolean pastCorner, Row upper, Row lower) {
            past = pastCorner;
            super.linearise(t, scaled, path, pastCorner, upper, lower);
          }
        },
        256);
  }

  @Test
  void passesCornersThatComeLateApartOrAllAtOnce() {
    RandomPoints random = new RandomPoints(3);
    for (int i = 0; i < 50; i++) {
      // Whole numbers make ties, and put some periods on their corner at the full shock.
      double[] shocks = new double[4 + i / 2];
      Arrays.setAll(shocks, t -> t < 3 ? 0 : Math.rint(random.uniform(-2, 4)));
      Continuation solver = cornered(0.75, shocks);
      assertThat(solver.solve(0, 40)).isEqualTo(Continuation.Ending.SOLVED);
      for (int t = 0; t < shocks.length; t++) {
        assertThat(solver.value(t, 0))
            .isCloseTo(Math.max(shocks[t], 4 * shocks[t] - 3), within(1e-12));
      }
    }
  }

  @Test
  void stopsAtTheCornerWhereTheBranchTurnsBack() {
    Continuation solver = cornered(2, 0, 2, 0, 5, 5);
    assertThat(solver.solve(0, 40)).isEqualTo(Continuation.Ending.ENDS_EARLY);
    assertThat(solver.shareSolved()).isCloseTo(0.2, within(1e-9));
  }
}
