package org.fairprice.engine.newkeynesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.GAP_WEIGHT;
import static org.fairprice.engine.Parameter.PSI;
import static org.fairprice.engine.Parameter.SIGMA_MONETARY;
import static org.fairprice.engine.Parameter.SIGMA_NATURAL_RATE;
import static org.fairprice.engine.Parameter.SIGMA_TECHNOLOGY;
import static org.fairprice.engine.Parameter.SIGMA_WAGE_MARKUP;
import static org.fairprice.engine.Parameter.THETA;
import static org.fairprice.engine.Parameter.XI;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fairprice.engine.Allocation;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Policy;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Reference;
import org.fairprice.engine.Status;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class BusinessCycleTest {
  private final RandomPoints random = new RandomPoints(22);

  static Stream<Reference.Row> references() {
    return Stream.of("moments.csv", "policy.csv", "policy-paths.csv")
        .flatMap(file -> Reference.rows(file).stream());
  }

  @ParameterizedTest
  @MethodSource("references")
  void matchesSciPyAndDynare(Reference.Row row) {
    String prefix = row.text("model").equals("textbook") ? "textbook_" : "";
    List<String> names =
        row.cells().keySet().stream().filter(name -> Output.find(name).isPresent()).toList();
    List<Output> outputs = names.stream().map(name -> Output.named(prefix + name)).toList();
    Results results = new Evaluator(outputs, Kernel.SCALAR).evaluate(PointBatch.of(row.point()));
    assertThat(names).hasSizeGreaterThanOrEqualTo(10);
    for (String name : names) {
      double absolute = name.startsWith("transition") ? 1e-10 : 0;
      assertThat(results.value(Output.named(prefix + name), 0))
          .as(name)
          .isCloseTo(row.number(name), within(absolute + 1e-10 * Math.abs(row.number(name))));
    }
  }

  @ParameterizedTest
  @EnumSource
  void sharesSumToOneAndMomentsAreSumsOverTheResponses(Model model) {
    BusinessCycle cycle = new BusinessCycle(model);
    int solved = 0;
    for (int i = 0; i < 40; i++) {
      // A low discount factor keeps commitment's slow root away from 1.
      Parameters point =
          random
              .everything()
              .with(DELTA, 0.8)
              .with(XI, 0.5)
              .with(GAP_WEIGHT, 0.02)
              .with(THETA, random.uniform(0.5, 3));
      if (cycle.solve(PointBatch.of(point), 0) == Reason.NONE) {
        solved++;
        assertSums(
            cycle,
            new EquilibriumSolver().solve(model, point),
            point,
            BusinessCycle.VARIABLES.get(i % 8));
        for (Variable variable : BusinessCycle.VARIABLES) {
          assertThat(
                  Arrays.stream(Shock.values())
                      .mapToDouble(shock -> cycle.share(variable, shock))
                      .sum())
              .isCloseTo(1, within(1e-14));
        }
      }
    }
    assertThat(solved).isGreaterThan(25);
  }

  private static void assertSums(
      BusinessCycle cycle, Equilibrium economy, Parameters point, Variable variable) {
    double[] parts = new double[4];
    double withLast = 0;
    double withOutput = 0;
    for (Shock shock : Shock.values()) {
      ImpulseResponse own = economy.response(shock, point.get(shock.standardDeviation()), variable);
      ImpulseResponse output =
          economy.response(shock, point.get(shock.standardDeviation()), Variable.OUTPUT);
      for (int t = 0; t < 1500; t++) {
        parts[shock.ordinal()] += own.at(t) * own.at(t);
        withLast += own.at(t) * own.at(t + 1L);
        withOutput += own.at(t) * output.at(t);
      }
    }
    double variance = Arrays.stream(parts).sum();
    double deviation = cycle.standardDeviation(variable);
    assertThat(
            List.of(
                deviation / Math.sqrt(variance) - 1,
                cycle.share(variable, Shock.WAGE_MARKUP) - parts[3] / variance,
                cycle.autocorrelation(variable) - withLast / variance,
                cycle.correlationWithOutput(variable)
                    - withOutput / deviation / cycle.standardDeviation(Variable.OUTPUT)))
        .allMatch(gap -> Math.abs(gap) < 1e-10, variable + " at " + point);
  }

  @ParameterizedTest
  @EnumSource
  void noRuleAndNoDiscretionBeatsCommitment(Model model) {
    BusinessCycle cycle = new BusinessCycle(model);
    int compared = 0;
    for (int i = 0; i < 2000; i++) {
      // Without other shocks, a rule can come close.
      Parameters point =
          random
              .everything()
              .with(SIGMA_MONETARY, 0)
              .with(SIGMA_TECHNOLOGY, 0)
              .with(SIGMA_NATURAL_RATE, i % 2 * 0.001);
      if (cycle.solve(PointBatch.of(point.with(Policy.RULE)), 0) == Reason.NONE) {
        double rule = cycle.loss();
        double discretion = cycle.solve(point.with(Policy.DISCRETION)).loss();
        assertThat(cycle.solve(point.with(Policy.COMMITMENT)).loss())
            .isPositive()
            .isLessThan(rule)
            .isLessThan(discretion);
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(1000);
  }

  @Test
  void textbookDiscretionLeansAgainstTheWind() {
    // The closed form: κ·π + weight·x = 0, with the gap's slope κ = slope/α.
    Parameters point =
        Parameters.defaults()
            .with(ALPHA, 0.7)
            .with(SIGMA_WAGE_MARKUP, 0.01)
            .with(Policy.DISCRETION);
    BusinessCycle cycle = new BusinessCycle(Model.TEXTBOOK).solve(point);
    assertThat(
            cycle.standardDeviation(Variable.OUTPUT_GAP)
                / cycle.standardDeviation(Variable.INFLATION))
        .isCloseTo(
            EquilibriumSolver.textbookSlope(PointBatch.of(point), 0) / 0.7 / 0.0625, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "--policy commitment, inflation",
    "--policy discretion, output_gap",
    "--theta 0 --psi-gap 0.2 --rate-smoothing 0.5, output_gap",
    "--theta 0 --policy commitment --sigma-wage-markup 0.01, inflation",
    "--gamma 0 --sigma-wage-markup 0.01, perceived_markup",
    "--sigma-monetary 0 --sigma-technology 0, output"
  })
  void whatNoShockMovesHasNoSharesAndNoCorrelations(String flags, String variable) {
    List<Output> outputs =
        Stream.of("sd_%s", "autocorr_%s", "corr_output_%s", "share_%s_technology")
            .map(name -> Output.named(name.formatted(variable)))
            .toList();
    Results results =
        new Evaluator(outputs, Kernel.SCALAR).evaluate(PointBatch.of(Reference.fromFlags(flags)));
    assertThat(results.value(outputs.get(0), 0)).isZero();
    assertThat(outputs.subList(1, 4))
        .allMatch(output -> results.reason(output, 0) == Reason.NO_VARIATION);
    assertThat(results.status(0)).isEqualTo(Status.NO_VARIANCE);
    assertThat(outputs.get(1).explain(Reference.fromFlags(flags)).orElseThrow())
        .contains("No shock moves " + variable);
  }

  /** The expected values are from the same equations in 50 digits, by mpmath. */
  @ParameterizedTest
  @CsvSource({
    "--theta 1e-9 --policy discretion, sd_markup, 1.3103707466371454e-22, true",
    "--theta 1e-9 --rate-smoothing 0.8, sd_markup, 1.4527926068846892e-11, true",
    "--rho-technology 0.99999, sd_output_growth, 0.012254237137512957, true",
    "--psi 1.000000001 --rate-smoothing 0.999, sd_inflation, 3.3543152079575416, true",
    "--policy commitment, sd_output_gap, 0.003327265900820087, true",
    "--xi 0.9997 --policy commitment, textbook_sd_output_gap, 2.1009475132195076e-07, false",
    "--xi 0.9997 --policy commitment, textbook_policy_loss, 6.023406367284118e-14, true",
    "--xi 0.99999999 --gap-weight 3000 --policy discretion, textbook_sd_output_gap, 5.608985633296471e-25, false"
  })
  void nearTheEdgesAValueIsRightOrMissing(
      String flags, String name, double expected, boolean isFound) {
    Output output = Output.named(name);
    Results results =
        new Evaluator(List.of(output), Kernel.SCALAR)
            .evaluate(PointBatch.of(Reference.fromFlags("--sigma-wage-markup 0.01 " + flags)));
    assertThat(results.reason(0)).isEqualTo(isFound ? Reason.NONE : Reason.PRECISION_LOST);
    assertThat(results.value(output, 0) / expected)
        .isCloseTo(isFound ? 1 : Double.NaN, within(1e-9));
  }

  @Test
  void anIndeterminateEconomyHasNoMoments() {
    BusinessCycle cycle = new BusinessCycle(Model.FAIRNESS).solve(Parameters.defaults());
    assertThat(cycle.solve(PointBatch.of(Parameters.defaults().with(PSI, 1)), 0))
        .isEqualTo(Reason.INDETERMINATE);
    assertThat(
            List.of(
                cycle.loss(),
                cycle.standardDeviation(Variable.OUTPUT),
                cycle.share(Variable.OUTPUT, Shock.MONETARY)))
        .allMatch(value -> value.isNaN());
  }

  @Test
  void allocatesNothing() {
    List<Output> outputs =
        Stream.of(
                "sd_output",
                "textbook_share_inflation_monetary",
                "policy_loss",
                "wage_markup_output_gap_peak",
                "monetary_output_q40")
            .map(Output::named)
            .toList();
    Evaluator evaluator = new Evaluator(outputs, Kernel.SCALAR);
    PointBatch points =
        PointBatch.of(Stream.generate(random::everything).limit(100).toArray(Parameters[]::new));
    Results results = evaluator.newResults(100);
    assertThat(Allocation.leastBytes(() -> evaluator.evaluate(points, results), 20)).isZero();
  }
}
