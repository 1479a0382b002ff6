package org.fairprice.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.ImpulseResponse;
import org.fairprice.engine.newkeynesian.Likelihood;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.design.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimationTest {
  private static final int QUARTERS = 80;
  private static final int PAST = 200;

  @TempDir Path folder;

  /**
   * If the truth is drawn from the prior, a right posterior's intervals cover it exactly as often
   * as they claim. 45 samples of 4 unknowns give a standard error of about 0.025 at 90%, and 0.04
   * at 50%.
   */
  @Test
  void intervalsCoverTheTruthAsOftenAsTheyClaim() throws IOException {
    Map<Parameter, String> priors =
        new EnumMap<>(
            Map.of(
                Parameter.GAMMA,
                "beta_pdf(0.7,0.1)",
                Parameter.PSI,
                "1.2..2.5",
                Parameter.RHO_MONETARY,
                "beta_pdf(0.4,0.15)",
                Parameter.SIGMA_MONETARY,
                "inv_gamma_pdf(0.003,0.001)"));
    SplittableRandom random = new SplittableRandom(23);
    List<Double> ranks = new ArrayList<>();
    for (int sample = 0; sample < Integer.getInteger("samples", 45); sample++) {
      Parameters truth = Parameters.defaults().with(Parameter.RHO_TECHNOLOGY, 0.5);
      Estimation estimation =
          Estimation.create()
              .with("rho_technology", "0.5")
              .with("particles", "192")
              .with("moves", "4")
              .with("seed", Integer.toString(sample));
      for (Map.Entry<Parameter, String> prior : priors.entrySet()) {
        truth =
            truth.with(
                prior.getKey(),
                ((Distribution) Values.parse(prior.getKey(), prior.getValue()))
                    .quantile(random.nextDouble()));
        estimation = estimation.with(prior.getKey(), prior.getValue());
      }
      Map<Parameter, double[]> draws =
          estimation.with("data", simulate(truth, random).toString()).run().get(0).draws();
      for (Parameter unknown : priors.keySet()) {
        double value = truth.get(unknown);
        ranks.add(
            Arrays.stream(draws.get(unknown))
                .map(draw -> draw < value ? 1 : 0)
                .average()
                .orElseThrow());
      }
    }
    DoubleUnaryOperator covered =
        level ->
            (double) ranks.stream().filter(rank -> Math.abs(rank - 0.5) < level / 2).count()
                / ranks.size();
    assertThat(covered.applyAsDouble(0.9)).isBetween(0.83, 0.96);
    assertThat(covered.applyAsDouble(0.5)).isBetween(0.4, 0.6);
  }

  /**
   * Each unknown's mean and standard deviation come from a separate sampler. Run with -Dseeds=5 for
   * more seeds.
   */
  @ParameterizedTest
  @CsvSource({
    "fairness, 1228.58, theta 7.96 4.0; gamma 0.616 0.13; psi 1.11 0.47; psi_gap 0.93 0.39; rate_smoothing 0.821 0.046; rho_monetary 0.274 0.135; rho_technology 0.952 0.027; rho_natural_rate 0.930 0.025; rho_wage_markup 0.60 0.195; sigma_monetary 0.00136 0.0005; sigma_technology 0.00490 0.00062; sigma_natural_rate 0.00170 0.00043; sigma_wage_markup 0.0179 0.0106",
    "textbook, 1225.84, xi 0.383 0.044; psi 2.12 0.23; psi_gap 0.126 0.10; rate_smoothing 0.727 0.061; rho_monetary 0.197 0.050; rho_technology 0.985 0.014; rho_natural_rate 0.948 0.021; rho_wage_markup 0.53 0.21; sigma_monetary 0.00258 0.00056; sigma_technology 0.00541 0.00055; sigma_natural_rate 0.00092 0.00014; sigma_wage_markup 0.0014 0.0011"
  })
  void findsTheReferencePosterior(String model, double logMarginalLikelihood, String moments)
      throws IOException {
    for (int seed = 1; seed <= Integer.getInteger("seeds", 1); seed++) {
      Estimation.Fit fit =
          Estimation.create()
              .with("spec", "../../docs/examples/priors.toml")
              .with("model", model)
              .with("seed", Integer.toString(seed))
              .run()
              .get(0);
      Map<String, Double> means = new HashMap<>();
      fit.draws()
          .forEach(
              (unknown, draws) ->
                  means.put(unknown.label(), Arrays.stream(draws).average().orElseThrow()));

      assertThat(fit.logMarginalLikelihood()).isCloseTo(logMarginalLikelihood, within(0.5));
      assertThat(Arrays.stream(moments.split("; ")).map(row -> row.split(" ")))
          .hasSize(means.size())
          .allSatisfy(
              row ->
                  assertThat(means.get(row[0]))
                      .as(row[0])
                      .isCloseTo(
                          Double.parseDouble(row[1]), within(Double.parseDouble(row[2]) / 4)));
    }
  }

  /** Sums the responses to random innovations, with no state space. */
  private Path simulate(Parameters truth, SplittableRandom random) throws IOException {
    Equilibrium economy = new EquilibriumSolver().solve(Model.FAIRNESS, truth);
    double[][] series = new double[2][PAST + QUARTERS];
    for (Shock shock : List.of(Shock.MONETARY, Shock.TECHNOLOGY)) {
      double[] innovations =
          DoubleStream.generate(random::nextGaussian).limit(PAST + QUARTERS).toArray();
      for (int k = 0; k < 2; k++) {
        ImpulseResponse response =
            economy.response(
                shock, truth.get(shock.standardDeviation()), Likelihood.OBSERVED.get(k));
        for (int lag = 0; lag < PAST; lag++) {
          double weight = response.at(lag);
          for (int t = PAST; t < PAST + QUARTERS; t++) {
            series[k][t] += weight * innovations[t - lag];
          }
        }
      }
    }
    Stream<String> rows =
        IntStream.range(PAST, PAST + QUARTERS).mapToObj(t -> series[0][t] + "," + series[1][t]);
    return Files.write(
        folder.resolve("simulated.csv"),
        Stream.concat(Stream.of("output_growth,inflation"), rows).toList());
  }
}
