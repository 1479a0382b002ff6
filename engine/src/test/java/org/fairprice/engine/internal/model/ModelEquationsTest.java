package org.fairprice.engine.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Policy;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Status;
import org.fairprice.engine.monopoly.FairnessFunction;
import org.fairprice.engine.monopoly.Monopoly;
import org.fairprice.engine.monopoly.Regime;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PathResults;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.steadystate.SteadyState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The fast solvers rearrange the model. Here their answers are put back into its printed equations.
 */
class ModelEquationsTest {
  private static final Offset<Double> ROUNDING = within(1e-11);

  static Stream<Parameters> points() {
    return Stream.generate(new RandomPoints(7)::everything)
        .filter(point -> SteadyState.of(point).fairness() > 0.1)
        .limit(40);
  }

  @ParameterizedTest
  @MethodSource("points")
  void theSteadyStateRepeatsItself(Parameters point) {
    Symbols s = Levels.symbols(point);
    SteadyState steady = SteadyState.of(point);
    double perceived = steady.perceivedMarkup();
    double elasticity = Levels.demandElasticity(s, perceived);
    assertThat(Levels.nextPerceivedMarkup(s, perceived, s.trendInflation))
        .isCloseTo(perceived, ROUNDING);
    assertThat(Customers.fairness(s, perceived)).isCloseTo(steady.fairness(), ROUNDING);
    assertThat(Firms.pricing(s, steady.markup(), elasticity, 1, steady.markup(), elasticity))
        .isCloseTo(0, ROUNDING);
    assertThat(Firms.steadyMarkup(s)).isCloseTo(steady.markup(), ROUNDING);
    assertThat(Levels.employment(s, 6, steady.markup())).isCloseTo(steady.employment(6), ROUNDING);
    assertThat(LinearEconomy.lambda1(s)).isCloseTo(steady.lambda1(), ROUNDING);
    assertThat(LinearEconomy.lambda2(s)).isCloseTo(steady.lambda2(), ROUNDING);
  }

  @ParameterizedTest
  @MethodSource("points")
  void theMonopolysPriceEarnsTheMost(Parameters point) {
    Symbols s = Levels.symbols(point.with(Parameter.INFLATION, 0));
    double prior = 1.02;
    Monopoly.Outcome best =
        Monopoly.of(FairnessFunction.linear(s.theta, s.epsilon), s.gamma, s.epsilon)
            .withPrior(Regime.SUBPROPORTIONAL, 1, prior);
    DoubleUnaryOperator perceived =
        price -> Levels.perceivedMarkup(price, Levels.perceivedCost(s, prior, price));
    DoubleUnaryOperator profit =
        price ->
            Levels.profit(
                price,
                1,
                Levels.demand(
                    s,
                    Demand.DERIVED,
                    price,
                    Customers.fairness(s, perceived.applyAsDouble(price))));
    assertThat(
            Levels.monopolyPricing(
                best.markup(), Levels.demandElasticity(s, perceived.applyAsDouble(best.price()))))
        .isCloseTo(0, ROUNDING);
    assertThat(profit.applyAsDouble(best.price()))
        .isGreaterThan(profit.applyAsDouble(best.price() * 1.001))
        .isGreaterThan(profit.applyAsDouble(best.price() / 1.001));
  }

  @ParameterizedTest
  @EnumSource(names = {"VECTOR", "SCALAR"})
  void eachKernelsPricesMeetThePricingEquation(Kernel kernel) {
    Parameters[] points =
        points()
            .map(point -> point.with(Parameter.COST_PERSISTENCE, 1).with(Parameter.COST_DELAY, 0))
            .toArray(Parameters[]::new);
    PathResults paths = new PathResults(points.length, IntStream.range(0, 30).toArray());
    new PathSolver(kernel).solve(PointBatch.of(points), paths);
    assertThat(IntStream.range(0, points.length).filter(i -> paths.status(i) == Status.OK))
        .hasSizeGreaterThan(20)
        .allSatisfy(
            i -> {
              Symbols s = Levels.symbols(points[i]);
              double shock = points[i].get(Parameter.COST_SHOCK);
              double believed = Firms.steadyMarkup(s) / Customers.steadyPerceivedMarkup(s);
              double[] last = null;
              for (int t = 0; t < 30; t++) {
                double trend = Math.exp(s.trendInflation * (t + 1));
                double price =
                    Firms.steadyMarkup(s) * (1 + shock * paths.passthrough(i, t)) * trend;
                believed = Levels.perceivedCost(s, believed, price);
                double perceived = Levels.perceivedMarkup(price, believed);
                double[] now = {
                  price / trend / (1 + shock),
                  Levels.demandElasticity(s, perceived),
                  price
                      / trend
                      * Levels.demand(
                          s, points[i].demand(), price / trend, Customers.fairness(s, perceived))
                };
                if (last != null) {
                  assertThat(Firms.pricing(s, last[0], last[1], now[2] / last[2], now[0], now[1]))
                      .isCloseTo(0, within(1e-9 * last[1]));
                }
                last = now;
              }
            });
  }

  private static Parameters underThePapersRule(Parameters any) {
    return any.with(Parameter.PSI, any.get(Parameter.PSI) + 0.5)
        .with(Parameter.PSI_GAP, 0)
        .with(Parameter.RATE_SMOOTHING, 0)
        .with(Policy.RULE);
  }

  private static LinearEconomy.Quarter quarter(
      Equilibrium economy, Shock shock, double size, int t) {
    ToDoubleFunction<Variable> at =
        variable -> t < 0 ? 0 : economy.response(shock, size, variable).at(t);
    double level = at.applyAsDouble(Variable.SHOCK_LEVEL);
    return new LinearEconomy.Quarter(
        at.applyAsDouble(Variable.INFLATION),
        at.applyAsDouble(Variable.PERCEIVED_MARKUP),
        at.applyAsDouble(Variable.EMPLOYMENT),
        shock == Shock.TECHNOLOGY ? level : 0,
        shock == Shock.MONETARY ? level : 0);
  }

  @ParameterizedTest
  @MethodSource("points")
  void responsesMeetTheLinearEquations(Parameters any) {
    Parameters point = underThePapersRule(any);
    Symbols s = Levels.symbols(point);
    for (Model model : Model.values()) {
      Equilibrium economy = new EquilibriumSolver().solve(model, point);
      for (Shock shock : List.of(Shock.MONETARY, Shock.TECHNOLOGY)) {
        for (int t : new int[] {0, 1, 2, 31, 32, 60}) {
          LinearEconomy.Quarter now = quarter(economy, shock, 1, t);
          LinearEconomy.Quarter next = quarter(economy, shock, 1, t + 1);
          boolean fair = model == Model.FAIRNESS;
          assertThat(
                  List.of(
                      LinearEconomy.isCurve(s, now, next),
                      fair
                          ? LinearEconomy.phillipsCurve(s, now, next)
                          : LinearEconomy.textbookPhillipsCurve(point, now, next),
                      fair
                          ? LinearEconomy.beliefs(s, quarter(economy, shock, 1, t - 1), now)
                          : now.perceivedMarkup() - LinearEconomy.markup(s, now),
                      economy.response(shock, 1, Variable.OUTPUT).at(t)
                          - LinearEconomy.output(s, now),
                      economy.response(shock, 1, Variable.MARKUP).at(t)
                          - LinearEconomy.markup(s, now),
                      economy.response(shock, 1, Variable.INTEREST_RATE).at(t)
                          - Aggregates.interestRate(s, now.intercept(), now.inflation())))
              .allSatisfy(residual -> assertThat(residual).isCloseTo(0, ROUNDING));
        }
      }
    }
  }

  /**
   * A tiny shock leaves residuals of its square, which ties the linear equations to those in
   * levels.
   */
  @ParameterizedTest
  @MethodSource("points")
  void tinyResponsesMeetTheEquationsInLevels(Parameters any) {
    Parameters point = underThePapersRule(any);
    Symbols s = Levels.symbols(point);
    Equilibrium economy = new EquilibriumSolver().solve(Model.FAIRNESS, point);
    for (Shock shock : List.of(Shock.MONETARY, Shock.TECHNOLOGY)) {
      List<LinearEconomy.Quarter> q =
          IntStream.range(0, 2).mapToObj(t -> quarter(economy, shock, 1e-8, t)).toList();
      double[] markup =
          q.stream()
              .mapToDouble(now -> Firms.steadyMarkup(s) * Math.exp(LinearEconomy.markup(s, now)))
              .toArray();
      double[] elasticity =
          q.stream()
              .mapToDouble(
                  now ->
                      Levels.demandElasticity(
                          s, Customers.steadyPerceivedMarkup(s) * Math.exp(now.perceivedMarkup())))
              .toArray();
      double[] output =
          IntStream.range(0, 2)
              .mapToDouble(
                  t ->
                      Levels.output(
                          s, Math.exp(q.get(t).technology()), Levels.employment(s, 6, markup[t])))
              .toArray();
      double rate =
          -Math.log(s.delta)
              + s.trendInflation
              + Aggregates.interestRate(s, q.get(0).intercept(), q.get(0).inflation());
      assertThat(Firms.pricing(s, markup[0], elasticity[0], 1, markup[1], elasticity[1]))
          .isCloseTo(0, ROUNDING);
      assertThat(
              Levels.euler(s, rate, s.trendInflation + q.get(1).inflation(), output[1] / output[0]))
          .isCloseTo(0, within(1e-13));
    }
  }

  /**
   * Without markups on goods or labour, the market's employment is the one that gives most utility.
   */
  @Test
  void undistortedEmploymentIsBest() {
    Symbols s = Levels.symbols(Parameters.defaults().with(Parameter.ALPHA, 0.7));
    DoubleUnaryOperator utility = n -> Levels.utility(s, 1, Levels.output(s, 1, n), n);
    double best = Levels.employment(s, 1e12, 1);
    assertThat(utility.applyAsDouble(best))
        .isGreaterThan(utility.applyAsDouble(best + 1e-4))
        .isGreaterThan(utility.applyAsDouble(best - 1e-4));
  }
}
