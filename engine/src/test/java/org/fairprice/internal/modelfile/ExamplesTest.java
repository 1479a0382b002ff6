package org.fairprice.internal.modelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Reference;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.internal.economy.DataFit;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.economy.OwnParameter;
import org.fairprice.internal.economy.Solution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The model files of docs/examples keep the promises that their comments make. */
class ExamplesTest {
  private static final String HABIT_PARTS = "habit spending_share";
  private static final String MEDIUM_PARTS =
      HABIT_PARTS + " capital_share xi_wage psi_growth stderr_e_price_markup";

  /** The files' name for each variable that they share with the built-in models. */
  private static final Map<String, String> SHARED =
      Map.of(
          "output", "output",
          "employment", "hours",
          "markup", "markup",
          "perceived_markup", "perceived_markup",
          "inflation", "inflation",
          "interest_rate", "interest_rate",
          "output_growth", "output_growth");

  /** The parameters that are drawn for both economies, from ranges where both are determinate. */
  private static final List<Drawn> DRAWN =
      List.of(
          new Drawn(Parameter.THETA, 2, 20),
          new Drawn(Parameter.GAMMA, 0.4, 0.9),
          new Drawn(Parameter.EPSILON, 1.5, 4),
          new Drawn(Parameter.XI, 0.3, 0.9),
          new Drawn(Parameter.TEXTBOOK_EPSILON, 2, 8),
          new Drawn(Parameter.DELTA, 0.97, 0.995),
          new Drawn(Parameter.ETA, 0.5, 3),
          new Drawn(Parameter.PSI, 1.3, 3),
          new Drawn(Parameter.PSI_GAP, 0, 0.5),
          new Drawn(Parameter.RATE_SMOOTHING, 0, 0.9));

  private record Drawn(Parameter parameter, double low, double high) {}

  @ParameterizedTest
  @CsvSource({
    "habit, FAIRNESS, " + HABIT_PARTS,
    "habit_calvo, TEXTBOOK, indexation " + HABIT_PARTS,
    "medium_fairness, FAIRNESS, " + MEDIUM_PARTS,
    "medium_calvo, TEXTBOOK, indexation " + MEDIUM_PARTS
  })
  void withItsPartsOffAFileIsTheBuiltInModel(String name, Model model, String parts)
      throws IOException {
    ModelFile file = read(name);
    LinearEconomy builtIn = LinearEconomy.of(model.economy());
    Parameters off = Parameters.defaults().withData(usData(QuarterlySeries.OBSERVED)).demeaning();
    for (String part : parts.split(" ")) {
      off = off.with(new OwnParameter(part), 0);
    }
    Random random = new Random(30);
    for (int trial = 0; trial < 5; trial++) {
      Parameters point = drawForBoth(off, builtIn, random);
      assertSameCycles(file, builtIn, point);
      assertThat(new DataFit(file, false).at(point))
          .isCloseTo(new DataFit(builtIn, false).at(point), within(1e-8));
    }
  }

  /** A file's untagged parameter is not the built-in one of the same name, so both are set. */
  private static Parameters drawForBoth(Parameters start, LinearEconomy builtIn, Random random) {
    Parameters point = start;
    for (Drawn drawn : DRAWN) {
      double value = random.nextDouble(drawn.low(), drawn.high());
      point =
          point
              .with(drawn.parameter(), value)
              .with(new OwnParameter(drawn.parameter().label()), value);
    }
    for (Exogenous shock : builtIn.shocks()) {
      double persistence = random.nextDouble(0.2, 0.95);
      double deviation = random.nextDouble(0.002, 0.02);
      point =
          point
              .with(shock.persistence().orElseThrow(), persistence)
              .with(new OwnParameter("rho_" + shock.name()), persistence)
              .with(shock.deviation(), deviation)
              .with(new OwnParameter("stderr_e_" + shock.name()), deviation);
    }
    return point;
  }

  private static void assertSameCycles(ModelFile file, LinearEconomy builtIn, Parameters point) {
    Solution actual = new Solution(file).solve(point);
    Solution expected = new Solution(builtIn).solve(point);
    SHARED.forEach(
        (builtInName, name) -> {
          Endogenous inFile = file.variable(name);
          Endogenous variable = builtIn.variable(builtInName);
          assertThat(actual.standardDeviation(inFile))
              .as("sd_" + name)
              .isPositive()
              .isCloseTo(expected.standardDeviation(variable), within(1e-10));
          assertThat(actual.autocorrelation(inFile))
              .as("autocorr_" + name)
              .isCloseTo(expected.autocorrelation(variable), within(1e-10));
          for (Exogenous shock : builtIn.shocks()) {
            assertThat(actual.responses(shock(file, "e_" + shock.name()), 1, inFile, 21))
                .as("the response of %s to %s", name, shock.name())
                .containsExactly(expected.responses(shock, 1, variable, 21), within(1e-10));
          }
        });
  }

  /**
   * With its parts on, against the estimation command of Dynare 5.3, with kalman_algo=1 and a
   * riccati_tol of 0, on series that were shifted to have the steady state as their mean.
   */
  @ParameterizedTest
  @CsvSource({
    "habit_calvo, 1263.9751047586",
    "medium_fairness, 2525.6446740956",
    "medium_calvo, 2590.8771867932"
  })
  void theLikelihoodIsDynares(String name, double expected) throws IOException {
    ModelFile file = read(name);
    assertThat(new DataFit(file, false).at(withItsData(file))).isCloseTo(expected, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"medium_fairness", "medium_calvo"})
  void nearlyAllOfThePriorHasALikelihood(String name) throws IOException {
    ModelFile file = read(name);
    DataFit fit = new DataFit(file, false);
    RandomGenerator random = new Well19937c(30);
    Parameters point = withItsData(file);
    int failures = 0;
    for (int trial = 0; trial < 100; trial++) {
      for (EstimatedParameter unknown : file.estimated()) {
        double value = draw(unknown.prior().orElseThrow(), random);
        point = point.with(unknown.parameter().orElseThrow(), value);
      }
      fit.solve(PointBatch.of(point));
      failures += fit.reason(0) == Reason.NONE ? 0 : 1;
    }
    assertThat(failures).isLessThan(10);
  }

  private static double draw(EstimatedParameter.Prior prior, RandomGenerator random) {
    double mean = prior.mean();
    double variance = prior.deviation() * prior.deviation();
    double weight = mean * (1 - mean) / variance - 1;
    return switch (prior.family()) {
      case "beta_pdf" -> new BetaDistribution(random, mean * weight, (1 - mean) * weight).sample();
      case "gamma_pdf" ->
          new GammaDistribution(random, mean * mean / variance, variance / mean).sample();
      default -> throw new AssertionError("this test cannot draw from " + prior.family());
    };
  }

  private static ModelFile read(String name) throws IOException {
    return ModelFile.read(name, Files.readString(Path.of("../docs/examples", name + ".mod")));
  }

  private static Exogenous shock(ModelFile file, String name) {
    return file.shocks().stream().filter(s -> s.name().equals(name)).findAny().orElseThrow();
  }

  private static Parameters withItsData(ModelFile file) {
    List<String> names = file.observed().stream().map(Endogenous::name).toList();
    return Parameters.defaults().withData(usData(names), names).demeaning();
  }

  /** These series for the United States, from 1984Q1 to 2007Q4. */
  private static QuarterlySeries usData(List<String> names) {
    List<Reference.Row> rows =
        Reference.rows("../../../../../docs/examples/us-fred.csv").stream()
            .filter(row -> row.text("date").compareTo("1984") > 0)
            .filter(row -> row.text("date").compareTo("2008") < 0)
            .toList();
    Map<String, double[]> series = new HashMap<>();
    for (String name : names) {
      series.put(name, rows.stream().mapToDouble(row -> row.number(name)).toArray());
    }
    return QuarterlySeries.of(series);
  }
}
