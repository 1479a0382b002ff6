package org.fairprice.engine.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reference;
import org.fairprice.engine.Status;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.internal.model.Customers;
import org.fairprice.engine.internal.model.Firms;
import org.fairprice.engine.internal.model.Levels;
import org.fairprice.engine.internal.model.Symbols;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PricePath;
import org.junit.jupiter.api.Test;

class OptimumTest {
  private static final Output GAIN = Output.named("cycle_gain");

  /** At δ = 0.9, later quarters are worth under 1e-18 of the first. */
  private static final int QUARTERS = 400;

  private final RandomPoints random = new RandomPoints(Long.getLong("seed", 7));
  private final Evaluator evaluator = new Evaluator(List.of(GAIN), Kernel.SCALAR);

  /** Discounted profit from the printed equations. A price above the ceiling is cut to it. */
  private static double profit(Parameters point, double[] prices) {
    Symbols s = Levels.symbols(point);
    double steadyPrice = Firms.steadyMarkup(s);
    double belief = steadyPrice / Customers.steadyPerceivedMarkup(s);
    double cost = 1 + point.get(Parameter.COST_SHOCK);
    double total = 0;
    for (int t = 0; t < prices.length; t++) {
      double inherited = belief / Math.exp(s.trendInflation);
      double ceiling =
          inherited
              * Math.pow(
                  (s.fairMarkup + 1 / s.theta) / Math.pow(s.standardMarkup, 1 - s.gamma),
                  1 / s.gamma);
      double price = Math.min(ceiling, steadyPrice * prices[t]);
      belief = Levels.perceivedCost(s, inherited, price);
      double fairness = Math.max(0, Customers.fairness(s, Levels.perceivedMarkup(price, belief)));
      total +=
          Math.pow(s.delta, t)
              * Levels.profit(price, cost, Levels.demand(s, Demand.DERIVED, price, fairness));
    }
    return total;
  }

  private static double[] prices(List<PricePath.Quarter> path) {
    return path.stream().mapToDouble(PricePath.Quarter::price).toArray();
  }

  private Parameters impatient() {
    return random
        .typical()
        .with(Parameter.EPSILON, 1 + random.logUniform(0.5, 6))
        .with(Parameter.DELTA, 0.9)
        .with(Parameter.CHI, random.uniform(0.7, 1))
        .with(Parameter.INFLATION, random.uniform(-0.004, 0.004));
  }

  @Test
  void matchesTheReferenceGains() {
    assertThat(Reference.rows("optimum.csv"))
        .hasSize(21)
        .allSatisfy(
            row -> {
              double expected = row.number("cycle_gain");
              assertThat(evaluator.evaluate(PointBatch.of(row.point())).value(GAIN, 0))
                  .isCloseTo(expected, within(expected == 0 ? 0 : 5e-5 * (1 + expected)));
            });
  }

  @Test
  void noPerturbationOfTheBestPathEarnsMore() {
    Set<Boolean> settled = new HashSet<>();
    for (int i = 0; i < 25; i++) {
      Parameters point = impatient().with(Parameter.COST_SHOCK, random.uniform(-0.3, 0.4));
      Optimum best = Optimum.solve(point, QUARTERS);
      settled.add(best.settles());
      double[] prices = prices(best.path());
      double earned = profit(point, prices);
      for (int trial = 0; trial < 100; trial++) {
        double[] changed = prices.clone();
        double size = random.logUniform(1e-6, 0.3);
        int first = (int) random.uniform(0, 30);
        for (int t = first + (int) random.uniform(0, 6); t >= first; t--) {
          changed[t] *= Math.exp(random.uniform(-size, size));
        }
        // A large change can reach another cycle, which the search ranks only to its tolerance.
        assertThat(profit(point, changed))
            .as("%s", point)
            .isLessThan(earned * (1 + (size < 1e-3 ? 1e-11 : 1e-5)));
      }
    }
    assertThat(settled).hasSize(2);
  }

  @Test
  void theBestPathEarnsTheGain() {
    double[] steady = new double[QUARTERS];
    Arrays.fill(steady, 1);
    for (int i = 0; i < 15; i++) {
      Parameters point = impatient().with(Parameter.COST_SHOCK, 0);
      double ratio =
          profit(point, prices(Optimum.solve(point, QUARTERS).path())) / profit(point, steady);
      assertThat(1 + evaluator.evaluate(PointBatch.of(point)).value(GAIN, 0))
          .as("%s", point)
          .isCloseTo(ratio, within(5e-5 * ratio));
    }
  }

  @Test
  void aPathThatSettlesIsTheOneThatMeetsTheFirstOrderCondition() {
    for (int i = 0; i < 20; i++) {
      Parameters point =
          random
              .typical()
              .with(Parameter.EPSILON, random.uniform(1.3, 2))
              .with(Parameter.COST_SHOCK, i == 0 ? 0 : random.uniform(-0.01, 0.01));
      Optimum best = Optimum.solve(point, 40);
      assertThat(best.settles()).isTrue();
      assertThat(best.cycleGain()).isZero();
      assertThat(best.path().get(0).passthrough()).isBetween(0.0, 1.0);
      assertThat(prices(best.path()))
          .as("%s", point)
          .containsExactly(prices(PricePath.solve(point.with(Demand.DERIVED), 40)), within(1e-9));
    }
  }

  @Test
  void atThePapersValuesTheFirmSellsNothingAndThenHoldsSales() {
    Optimum best = Optimum.solve(Parameters.defaults(), 21);
    assertThat(best.settles()).isFalse();
    assertThat(best.quartersBetweenSales()).isBetween(2.0, 3.0);
    assertThat(best.path().get(0).output()).isZero();
    assertThat(best.path()).anyMatch(quarter -> quarter.output() > 3);
  }

  @Test
  void everyCornerHasAnAnswerOrAReason() {
    Parameters paper = Parameters.defaults();
    Results results =
        evaluator.evaluate(
            PointBatch.of(
                paper.with(Parameter.THETA, 0),
                paper.with(Parameter.GAMMA, 0),
                paper.with(Parameter.INFLATION, 0.2),
                paper.with(Parameter.GAMMA, 1e-9),
                paper.with(Parameter.EPSILON, 1e4)));
    assertThat(results.column(GAIN)).startsWith(0, 0);
    assertThat(IntStream.range(2, 5).mapToObj(results::status))
        .containsExactly(Status.NO_STEADY_STATE, Status.NOT_CONVERGED, Status.NOT_CONVERGED);
    // One quarter at the ceiling here multiplies the price by thousands.
    Parameters steep =
        RandomPoints.point(2.4873, 0.12355, 7.3912).with(Parameter.COST_SHOCK, 0.573);
    assertThat(Optimum.solve(steep, 5).settles()).isFalse();
    assertThatThrownBy(() -> Optimum.solve(paper.with(Parameter.COST_DELAY, 1), 5))
        .hasMessageContaining("permanent");
  }
}
