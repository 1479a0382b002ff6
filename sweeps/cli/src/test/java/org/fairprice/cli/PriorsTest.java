package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Distributions as priors and as samples: their names, their ends, and what is lost of them. */
class PriorsTest {
  private static final String DATA =
      " --data ../../docs/examples/us-quarterly.csv --start 2000 --end 2007 --format csv"
          + " --sigma-natural-rate 0.002 --sigma-wage-markup 0.01 --rate-smoothing 0.8";
  private static final String ESTIMATE = "estimate --particles 256 --moves 3" + DATA;
  private static final String SAMPLE =
      "sweep --design sobol --samples 64 --outputs markup --format csv ";

  @Test
  void everyOpenEndMayBoundASample() {
    for (Parameter p : Parameter.values()) {
      Range range = p.range();
      if (p.isWhole() || p.isTarget() || Double.isInfinite(range.low())) {
        continue;
      }
      String flag = "--" + p.label().replace('_', '-');
      double high = Math.min(range.high(), range.low() + 5);
      for (String form :
          Arrays.asList(
              "%s..%s", "triang(%s,%s,0.5)", "truncnorm(%s,%s,1,1)", "uniform_pdf(,,%s,%s)")) {
        assertThat(
                Cli.ok(SAMPLE + flag + " " + form.formatted(range.low(), high)).column(p.label()))
            .allMatch(text -> p.allows(Double.parseDouble(text)));
      }
    }
    assertThat(Cli.run("sweep --gamma 0..1x5").err()).contains("gamma = 1 is out of range");
    assertThat(Cli.run(SAMPLE + "--gamma 0..1.01").err()).contains("1.01 is out of range");
  }

  @Test
  void aDrawThatRoundsOntoAnOpenEndStaysInside() {
    assertThat(Cli.ok(SAMPLE + "--gamma beta_pdf(0.99,0.09)").column("gamma"))
        .contains("0.9999999999999999")
        .doesNotContain("1.0");
    Cli.ok(ESTIMATE + " --rho-technology 0..1");
    Cli.ok("sensitivity --method morris --samples 20 --rho-technology 0..1 --outputs sd_output");
  }

  @Test
  void aUniformPriorHasDynaresTwoForms() {
    String byMoments = "uniform_pdf(5," + Math.sqrt(3) + ")";

    assertThat(Cli.ok(SAMPLE + "--theta uniform_pdf(,,2,8)").out())
        .isEqualTo(Cli.ok(SAMPLE + "--theta 2..8").out());
    assertThat(Cli.ok(SAMPLE + "--theta " + byMoments).number("theta", 7))
        .isCloseTo(Cli.ok(SAMPLE + "--theta 2..8").number("theta", 7), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "normal(9,1e-300) | vanishes",
        "normal_pdf(9,1e-17) | vanishes",
        "lognorm(-800,1) | vanishes",
        "weibull(1e300,2) | vanishes",
        "0..1e-200 | vanishes",
        "lognorm(2,50) | too large",
        "lognorm(2,20) | too large",
        "weibull(0.001,1) | too large",
        "normal(9,1e200) | too large",
        "gamma_pdf(1e200,1e200) | too large",
        "1..1e300 | too large",
        "gamma(9,2) | gamma_pdf(MEAN,SD[,LOW])",
        "uniform(1,20) | bounds such as 1..20",
        "lognormal_pdf(9,2) | unknown distribution",
        "uniform_pdf(9,2,1,20) | MEAN,SD or ,,LOW,HIGH",
        "inv_gamma2_pdf(9,2,1) | takes the numbers MEAN,SD",
        "normal_pdf(9,2,1,20) | takes the numbers MEAN,SD"
      })
  void refuses(String prior, String words) {
    for (String command : Arrays.asList(ESTIMATE, SAMPLE, "sensitivity")) {
      Cli run = Cli.run(command + " --theta " + prior);

      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("--theta", words).doesNotContain("Did you mean", "NaN");
    }
  }

  /** A sample of the prior, evenly spaced in probability, integrates the likelihood directly. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--gamma beta_pdf(0.99,0.09)",
        "--rho-monetary beta_pdf(0.02,0.12)",
        "--psi-gap gamma_pdf(0.1,0.9)",
        "--theta weibull(0.02,1e-20)"
      })
  void massAtAnEndAgreesWithQuadrature(String prior) {
    double[] logs =
        Cli.ok("sweep --design lhs --samples 10000 --outputs log_likelihood " + prior + DATA)
            .column("log_likelihood")
            .stream()
            .mapToDouble(text -> text.isEmpty() ? -1e300 : Double.parseDouble(text))
            .toArray();
    double best = Arrays.stream(logs).max().orElseThrow();
    double mean = Arrays.stream(logs).map(log -> Math.exp(log - best)).sum() / logs.length;

    Cli fit = Cli.ok("estimate --particles 4000 --moves 3 " + prior + DATA);

    assertThat(fit.number("log_marginal_likelihood", 0))
        .isCloseTo(
            best + Math.log(mean), within(0.03 + 3 * fit.number("log_marginal_likelihood_se", 0)));
  }

  @ParameterizedTest
  @CsvSource({"0.9999, 1", "0.0001, 0"})
  void aPriorThatParticlesCannotExploreIsRefused(double mean, String end) {
    assertThat(Cli.run(ESTIMATE + " --gamma beta_pdf(" + mean + ",0.009)").err())
        .contains("--gamma", "within rounding of " + end + ",");
  }

  @Test
  void eachCauseOfALossHasItsName() {
    assertThat(Cli.ok(ESTIMATE + " --psi 0.5..1.5 --theta normal(1,2)").err())
        .containsPattern("[23][0-9]% of the prior has no unique equilibrium")
        .containsPattern("[23][0-9]% of the prior is out of range")
        .doesNotContain("rounding", "target");
    assertThat(Cli.ok(ESTIMATE + " --rho-monetary beta_pdf(0.9,0.25)").err())
        .contains("of the prior is lost to rounding", "Warning: in the fairness model, rounding")
        .doesNotContain("equilibrium");
  }
}
