package org.fairprice.engine.monopoly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MonopolyTest {
  private static Monopoly linear(double theta, double gamma, double epsilon) {
    return Monopoly.of(FairnessFunction.linear(theta, epsilon), gamma, epsilon);
  }

  @Test
  void matchesTheReference() {
    for (Reference.Row row : Reference.rows("monopoly.csv")) {
      Monopoly monopoly = linear(row.number("theta"), row.number("gamma"), row.number("epsilon"));
      Supplier<Monopoly.Outcome> solve =
          () ->
              monopoly.withPrior(
                  Regime.SUBPROPORTIONAL, row.number("cost"), row.number("prior_cost"));
      if (row.text("markup").isEmpty()) {
        assertThatThrownBy(solve::get).isInstanceOf(NoSolutionException.class);
      } else {
        assertThat(solve.get().markup()).isCloseTo(row.number("markup"), within(1e-11));
        assertThat(solve.get().passthrough()).isCloseTo(row.number("passthrough"), within(1e-8));
      }
    }
  }

  @Test
  void acclimatedPassthroughMatchesTheReference() {
    for (Reference.Row row : Reference.rows("points.csv")) {
      Monopoly monopoly = linear(row.number("theta"), row.number("gamma"), row.number("epsilon"));
      assertThat(monopoly.acclimated(Regime.SUBPROPORTIONAL, 1).passthrough())
          .isCloseTo(row.number("monopoly_passthrough"), within(1e-12));
    }
  }

  @Test
  void existsUpToTheCorrectedBound() {
    double mu = 2.23 / 1.23;
    double ceiling = Math.pow(mu + 1 / 9.0, 1 / 0.8) * Math.pow(mu, -0.2 / 0.8);
    Monopoly monopoly = linear(9, 0.8, 2.23);
    assertThat(monopoly.withPrior(Regime.SUBPROPORTIONAL, ceiling * (1 - 1e-9), 1).markup())
        .isBetween(1.0, 1 + 1e-9);
    assertThatThrownBy(() -> monopoly.withPrior(Regime.SUBPROPORTIONAL, ceiling * (1 + 1e-9), 1))
        .isInstanceOf(NoSolutionException.class);
  }

  @ParameterizedTest
  @EnumSource
  void priceMaximisesProfit(Regime regime) {
    RandomPoints random = new RandomPoints(5);
    for (int i = 0; i < 200; i++) {
      double theta = random.uniform(0.1, 20);
      double gamma = random.uniform(0.05, 1);
      double epsilon = random.uniform(1.2, 8);
      double cost = random.uniform(0.5, 1.1);
      double mu = epsilon / (epsilon - 1);
      FairnessFunction fairness =
          i % 2 == 0 ? FairnessFunction.linear(theta, epsilon) : FairnessFunction.logistic(theta);
      DoubleUnaryOperator profit =
          price -> {
            double perceived =
                switch (regime) {
                  case NO_FAIRNESS, RATIONAL -> mu;
                  case OBSERVABLE -> price / cost;
                  case SUBPROPORTIONAL -> Math.pow(mu, 1 - gamma) * Math.pow(price, gamma);
                };
            return (price - cost)
                * Math.pow(price, -epsilon)
                * Math.pow(Math.max(0, fairness.value(perceived)), epsilon - 1);
          };
      Monopoly monopoly = Monopoly.of(fairness, gamma, epsilon);
      Monopoly.Outcome outcome = monopoly.withPrior(regime, cost, 1);
      for (double factor : new double[] {0.5, 0.9, 0.99999, 1.00001, 1.1, 2}) {
        assertThat(profit.applyAsDouble(outcome.price() * factor))
            .isLessThan(profit.applyAsDouble(outcome.price()));
      }
      double rise =
          Math.log(
              monopoly.withPrior(regime, cost * 1.000001, 1).price()
                  / monopoly.withPrior(regime, cost / 1.000001, 1).price());
      assertThat(outcome.passthrough()).isCloseTo(rise / (2 * Math.log(1.000001)), within(1e-7));
    }
  }

  @Test
  void acclimatedComparativeStaticsHold() {
    RandomPoints random = new RandomPoints(6);
    for (int i = 0; i < 1000; i++) {
      double theta = random.logUniform(0.1, 50);
      double gamma = random.uniform(0.05, 0.98);
      double epsilon = random.uniform(1.1, 12);
      Monopoly.Outcome base = linear(theta, gamma, epsilon).acclimated(Regime.SUBPROPORTIONAL, 1);
      Monopoly.Outcome fairer =
          linear(theta * 1.01, gamma, epsilon).acclimated(Regime.SUBPROPORTIONAL, 1);
      Monopoly.Outcome naiver =
          linear(theta, gamma * 1.01, epsilon).acclimated(Regime.SUBPROPORTIONAL, 1);
      Monopoly.Outcome keener =
          linear(theta, gamma, epsilon * 1.01).acclimated(Regime.SUBPROPORTIONAL, 1);
      assertThat(base.markup())
          .isGreaterThan(fairer.markup())
          .isGreaterThan(naiver.markup())
          .isGreaterThan(keener.markup());
      assertThat(base.passthrough())
          .isGreaterThan(fairer.passthrough())
          .isGreaterThan(naiver.passthrough())
          .isLessThan(keener.passthrough());
    }
  }
}
