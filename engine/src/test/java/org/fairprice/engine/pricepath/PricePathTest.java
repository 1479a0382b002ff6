package org.fairprice.engine.pricepath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reference;
import org.fairprice.engine.steadystate.SteadyState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PricePathTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 41})
  void matchesDynareAtAnyLength(int quarters) {
    List<Reference.Row> expected = Reference.rows("dynare-path.csv");
    assertThat(PricePath.solve(Parameters.defaults(), quarters))
        .hasSize(quarters)
        .allSatisfy(
            q ->
                assertThat(q.passthrough())
                    .isCloseTo(expected.get(q.quarter()).number("passthrough"), within(1e-10)));
  }

  @ParameterizedTest
  @EnumSource
  void levelsSatisfyThePapersFourEquations(Demand demand) {
    double theta = 12;
    double gamma = 0.7;
    double epsilon = 1.8;
    double mu = epsilon / (epsilon - 1);
    Parameters point =
        RandomPoints.point(theta, gamma, epsilon).with(Parameter.COST_SHOCK, 0.05).with(demand);
    List<PricePath.Quarter> path = PricePath.solve(point, 30);
    for (int t = 1; t < path.size(); t++) {
      PricePath.Quarter now = path.get(t - 1);
      PricePath.Quarter next = path.get(t);
      assertThat(next.markup())
          .isCloseTo(SteadyState.of(point).markup() * next.price() / 1.05, within(1e-12));
      assertThat(next.fairness())
          .isCloseTo(1 - theta * (next.perceivedMarkup() - mu), within(1e-12));
      assertThat(next.perceivedMarkup())
          .isCloseTo(
              Math.pow(mu, 1 - gamma)
                  * Math.pow(now.perceivedMarkup() * next.price() / now.price(), gamma),
              within(1e-12));
      ToDoubleFunction<PricePath.Quarter> elasticity =
          q -> epsilon + (epsilon - 1) * gamma * theta * q.perceivedMarkup() / q.fairness();
      double growth = next.output() * next.price() / (now.output() * now.price());
      double ahead =
          (1 - 1 / next.markup()) * (elasticity.applyAsDouble(next) - (1 - gamma) * epsilon)
              - gamma;
      assertThat((1 - 1 / now.markup()) * elasticity.applyAsDouble(now))
          .isCloseTo(1 + 0.99 * growth * ahead, within(1e-10));
    }
  }

  @Test
  void explainsWhyThereIsNoPath() {
    Parameters paper = Parameters.defaults();
    assertThatThrownBy(() -> PricePath.solve(paper.with(Demand.DERIVED), 9))
        .hasMessageContaining("alternating high and low prices");
    assertThatThrownBy(() -> PricePath.solve(paper.with(Parameter.COST_SHOCK, 0.25), 9))
        .hasMessageContaining("fairness falls to zero");
    assertThatThrownBy(() -> PricePath.solve(paper.with(Parameter.INFLATION, 0.1), 9))
        .hasMessageContaining("no steady state");
    assertThat(PricePath.solve(paper.with(Parameter.COST_SHOCK, 0.22), 1).get(0).fairness())
        .isBetween(0.0, 0.1);
  }

  /**
   * Expected values: pseudo-arclength continuation of the equation in z, written apart in NumPy.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      9  | 0.8 | 2.23 | PUBLISHED | 0.24 | 0.2330, where fairness falls to zero
      9  | 0.8 | 2.23 | PUBLISHED | 50   | 0.2330, where fairness falls to zero
      20 | 0.5 | 10   | PUBLISHED | -0.7 | -0.2441, where the path folds back
      9  | 0.8 | 2.05 | DERIVED   | 0.6  | 0.1095, where the path folds back
      """)
  void namesTheTrueLimitAndWhatHappensThere(
      double theta, double gamma, double epsilon, Demand demand, double shock, String limit) {
    Parameters point =
        RandomPoints.point(theta, gamma, epsilon).with(demand).with(Parameter.COST_SHOCK, shock);
    assertThatThrownBy(() -> PricePath.solve(point, 21))
        .hasMessageContaining("a cost shock of " + limit);
  }
}
