package org.fairprice.sweep.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.design.Values;
import org.fairprice.sweep.internal.run.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sampler alone, on problems whose answers have closed forms. */
class SamplerTest {
  private static Distribution prior(String text) {
    return (Distribution) Values.parse(Parameter.INFLATION, text);
  }

  private static Posterior run(
      List<String> priors,
      ToDoubleFunction<double[]> likelihood,
      int particles,
      int threads,
      long seed)
      throws IOException {
    return new Sampler(
            priors.stream().map(SamplerTest::prior).toList(),
            () -> points -> Arrays.stream(points).mapToDouble(likelihood).toArray(),
            new Sampler.Effort(particles, 10, threads),
            seed)
        .run(Progress.SILENT)
        .orElseThrow();
  }

  private static double[] column(Posterior posterior, int k) {
    return posterior.draws().stream().mapToDouble(draw -> draw[k]).toArray();
  }

  // A normal mean seen once as 3 ± 0.1; 30 successes in 200 trials; 90 events in 10 periods.
  private static final List<String> CONJUGATE =
      List.of("normal(0,1)", "beta_pdf(0.5,0.25)", "gamma_pdf(4,2)");

  private static double conjugate(double[] x) {
    return -50 * (3 - x[0]) * (3 - x[0])
        + 30 * Math.log(x[1])
        + 170 * Math.log(1 - x[1])
        + 90 * Math.log(x[2])
        - 10 * x[2];
  }

  /** The priors' shapes are 1.5 and 1.5, and 4 at a scale of 1. */
  private static final double EVIDENCE =
      -4.5 / 1.01
          + Math.log(0.01 / 1.01) / 2
          + Beta.logBeta(31.5, 171.5)
          - Beta.logBeta(1.5, 1.5)
          + Gamma.logGamma(94)
          - Gamma.logGamma(4)
          - 94 * Math.log(11);

  @Test
  void findsAConjugatePosteriorAndItsMarginalLikelihood() throws IOException {
    Posterior posterior = run(CONJUGATE, SamplerTest::conjugate, 4000, 2, 1);

    assertThat(posterior.logMarginalLikelihood()).isCloseTo(EVIDENCE, within(0.15));
    assertThat(StatUtils.mean(column(posterior, 0))).isCloseTo(3 / 1.01, within(0.008));
    assertThat(StatUtils.variance(column(posterior, 0))).isCloseTo(0.01 / 1.01, within(0.001));
    assertThat(StatUtils.mean(column(posterior, 1))).isCloseTo(31.5 / 203, within(0.002));
    assertThat(StatUtils.mean(column(posterior, 2))).isCloseTo(94 / 11.0, within(0.07));
  }

  @Test
  void itsNumericalErrorIsAboutItsRealOne() throws IOException {
    double squares = 0;
    for (int seed = 0; seed < 40; seed++) {
      Posterior posterior = run(CONJUGATE, SamplerTest::conjugate, 480, 1, seed);
      squares +=
          Math.pow((posterior.logMarginalLikelihood() - EVIDENCE) / posterior.error(), 2) / 40;
    }
    assertThat(Math.sqrt(squares)).isBetween(0.7, 1.5);
  }

  @Test
  void weighsTwoPartsAndDoesNotRescaleThePrior() throws IOException {
    // Bells of mass 0.3 and 0.7, and no likelihood at all on the lowest third of the prior.
    DoubleUnaryOperator bell = z -> Math.exp(-z * z / 2e-4) / Math.sqrt(2e-4 * Math.PI);
    Posterior posterior =
        run(
            List.of("0..3"),
            x ->
                x[0] < 1
                    ? Double.NaN
                    : Math.log(
                        0.3 * bell.applyAsDouble(x[0] - 1.5)
                            + 0.7 * bell.applyAsDouble(x[0] - 2)
                            + 1e-300),
            4000,
            2,
            2);

    assertThat(posterior.logMarginalLikelihood()).isCloseTo(-Math.log(3), within(0.1));
    assertThat(posterior.lostOfPrior().get("has no likelihood")).isCloseTo(1 / 3.0, within(0.02));
    assertThat(Arrays.stream(column(posterior, 0)).filter(x -> x > 1.75).count() / 4000.0)
        .isCloseTo(0.7, within(0.04));
  }

  /**
   * Much of each prior is closer to an end than a double can show. The likelihood is a parabola, so
   * its mean follows from the variance.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "beta_pdf(0.99,0.09) | 0.99 | 0.09",
        "beta_pdf(0.01,0.09) | 0.01 | 0.09",
        "beta_pdf(0.5,0.495) | 0.5 | 0.495",
        "beta_pdf(1.02,0.17,1,3) | 1.02 | 0.17",
        "gamma_pdf(0.01,0.09) | 0.01 | 0.09",
        "gamma_pdf(1.01,0.09,1) | 1.01 | 0.09"
      })
  void massAtAnEndKeepsItsWeight(String text, double mean, double deviation) throws IOException {
    // Three quarters of the evidence come from the few draws that are far from the mean.
    DoubleUnaryOperator likelihood = x -> 1 + 3 * Math.pow((x - mean) / deviation, 2);

    Posterior posterior =
        run(List.of(text), x -> Math.log(likelihood.applyAsDouble(x[0])), 4000, 1, 5);

    assertThat(posterior.logMarginalLikelihood()).isCloseTo(Math.log(4), within(0.2));
    // Undoing the likelihood must give back the prior, whose weights have the mean 1/4.
    assertThat(
            StatUtils.mean(
                Arrays.stream(column(posterior, 0))
                    .map(x -> 1 / likelihood.applyAsDouble(x))
                    .toArray()))
        .isCloseTo(0.25, within(0.05));
  }

  /** The differences of Dynare 5.3's log densities between 1.8 and 1.2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "beta_pdf(1.5,0.25,1,3) | -0.513606901824384",
        "gamma_pdf(1.5,0.25,1,inf) | -0.641116916640329",
        "inv_gamma1_pdf(1.5,0.5) | -0.85459379640326",
        "inv_gamma2_pdf(1.5,0.5,,) | -0.698914630631307",
        "INV_GAMMA2_PDF(1.5,inf) | -0.799728657657827",
        "weibull_pdf(9,2) | 1.68999237428661",
        "weibull_pdf(1,3,0) | -0.549529632860547"
      })
  void dynaresFamiliesHaveItsDensities(String text, double difference) {
    assertThat(prior(text).logKernel(1.8) - prior(text).logKernel(1.2))
        .isCloseTo(difference, within(1e-9));
  }

  @Test
  void theThreadsDoNotMatter() throws IOException {
    Posterior one = run(CONJUGATE, SamplerTest::conjugate, 200, 1, 7);
    Posterior many = run(CONJUGATE, SamplerTest::conjugate, 200, 5, 7);

    assertThat(many.draws()).containsExactlyElementsOf(one.draws());
    assertThat(many.logMarginalLikelihood()).isEqualTo(one.logMarginalLikelihood());
  }

  /** Each family's kernel and mean, against its quantiles. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1..3",
        "0.1..10log",
        "normal(1,2)",
        "lognorm(0,0.5)",
        "triang(1,5,0.25)",
        "truncnorm(0,3,2,1)",
        "weibull(2,3,1)",
        "beta_pdf(0.7,0.15)",
        "beta_pdf(1.5,0.25,1,3)",
        "gamma_pdf(1.5,0.25,1)",
        "uniform_pdf(2,0.5)",
        "inv_gamma2_pdf(1.5,0.5)",
        "weibull_pdf(9,2)",
        "gamma_pdf(0.125,0.1)",
        "inv_gamma_pdf(0.01,0.004)"
      })
  void aPriorsDensityAndMeanFitItsQuantiles(String text) {
    Distribution prior = prior(text);
    DoubleUnaryOperator scale =
        u ->
            Math.log(prior.quantile(u + 1e-5) - prior.quantile(u - 1e-5))
                + prior.logKernel(prior.quantile(u));

    assertThat(DoubleStream.of(0.02, 0.3, 0.97).map(scale).boxed())
        .allMatch(other -> Math.abs(other - scale.applyAsDouble(0.6)) < 1e-5);
    assertThat(
            IntStream.range(0, 2000)
                .mapToDouble(i -> prior.quantile((i + 0.5) / 2000))
                .average()
                .orElseThrow())
        .isCloseTo(prior.mean(), within(1e-3 * prior.mean()));
  }

  /**
   * The medians are SciPy's, at the shapes that Dynare 5.3 finds for these means and deviations.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "beta_pdf(0.7,0.15) | 0.7166055945616645",
        "gamma_pdf(0.125,0.1) | 0.09957780416131598",
        "inv_gamma_pdf(0.01,0.004) | 0.009081855762740747",
        "inv_gamma_pdf(0.1,2) | 0.06780312505590638"
      })
  void dynaresFamiliesHaveItsMeanings(String text, double median) {
    assertThat(prior(text).quantile(0.5)).isCloseTo(median, within(1e-8 * median));
  }
}
