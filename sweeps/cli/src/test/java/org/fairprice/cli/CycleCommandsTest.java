package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Moments, policies and the textbook, from the shell. The numbers are from SciPy and Dynare. */
class CycleCommandsTest {
  private static final String SHOCKS = " --sigma-natural-rate 0.002 --sigma-wage-markup 0.01";

  @TempDir Path dir;

  @Test
  void momentsPrintsBothModelsAndDrawsTheShares() {
    Path picture = dir.resolve("shares.svg");
    Cli run =
        Cli.ok(
            "moments --model fairness,textbook --outputs all --format csv --plot {}" + SHOCKS,
            picture);

    assertThat(run.out())
        .startsWith(
            "model,variable,sd,autocorr,corr_output,share_monetary,share_technology,share_natural_rate,share_wage_markup,policy_loss,status");
    assertThat(run.column("variable"))
        .hasSize(16)
        .startsWith("inflation")
        .endsWith("output_growth");
    assertThat(run.number("sd", 0)).isCloseTo(0.004440275066138, within(1e-14));
    assertThat(run.number("share_technology", 15)).isCloseTo(0.7904013586765, within(1e-12));
    assertThat(run.number("policy_loss", 8)).isCloseTo(5.25631585178e-05, within(1e-15));
    assertThat(picture).content().contains("Natural-rate shock", "textbook model", "Output gap");
  }

  @Test
  void aVariableThatDoesNotMoveHasAStatusAndNoShares() {
    Cli run = Cli.ok("moments --policy rule,commitment --format csv");

    assertThat(run.out()).contains("commitment,fairness,inflation,0.0,,,,,,,no_variance");
    assertThat(run.err()).contains("No shock moves inflation", "only cost-push shocks");
    assertThat(Cli.run("moments --psi 0.9").status()).isEqualTo(3);
  }

  @Test
  void irfTakesTheNewShocksAndPoliciesAndDrawsTheInterestRate() {
    Path picture = dir.resolve("irf.svg");
    Cli run =
        Cli.ok(
            "irf --shock wage_markup --policy commitment,discretion --quarters 2 --format csv --plot {}",
            picture);

    assertThat(run.number("interest_rate", 1)).isCloseTo(0.0007933463704547, within(1e-15));
    assertThat(run.number("output", 2)).isCloseTo(-0.00286557350253, within(1e-14));
    assertThat(picture).content().contains(">Interest rate<", "wage-markup shock");
    // A fall in the natural rate acts like a rise in the rule's intercept.
    assertThat(
            Cli.ok("irf --shock natural_rate --outputs output_gap --format csv")
                .number("output_gap", 3))
        .isCloseTo(
            -Cli.ok("irf --rho-monetary 0.8 --format csv").number("output", 3), within(1e-15));
  }

  @Test
  void theEigenvaluesHaveARowForEachRoot() {
    assertThat(
            Cli.ok("irf --eigenvalues --rate-smoothing 0,0.8 --format csv")
                .column("modulus")
                .stream()
                .map(String::isEmpty))
        .containsExactly(false, false, false, true, false, false, false, false);
    assertThat(
            Cli.ok("irf --eigenvalues --model textbook --policy discretion --format csv")
                .column("modulus"))
        .hasSize(1);
  }

  @Test
  void theTextbooksTransitionHasNoWelfareAndItsOwnSpellAtTheFloor() {
    Cli run =
        Cli.ok(
            "transition --model fairness,textbook --natural-rate-shock -0.02 --rate-floor 0 --quarters 1 --outputs all --format csv");

    assertThat(run.number("output", 1)).isCloseTo(-0.1835022187441, within(1e-10));
    assertThat(run.column("transition_welfare").get(1)).isEmpty();
    assertThat(run.number("quarters_at_floor", 1))
        .isGreaterThan(run.number("quarters_at_floor", 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"commitment", "rule,discretion"})
  void transitionRefusesAnOptimalPolicy(String policy) {
    Cli run = Cli.run("transition --policy " + policy);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--policy", "only in the linear economy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          moments --policy commitment --psi 2 | --psi has no effect
          moments --rho-wage-markup 0.5 | --rho-wage-markup has no effect
          moments --monetary-shock 0.01 | --monetary-shock has no effect
          transition --model textbook --natural-rate-shock -0.02 --rho-natural-rate 0.9 --rate-floor 0 | prices fall by more than half
          irf --gap-weight 1 | --gap-weight has no effect
          irf --policy discretion | it moves nothing
          irf --model textbook --outputs sd_output | ask for textbook_sd_output
          transition --shock-delay 4 | --shock-delay has no effect
          transition --initial-inflation 0.01 --acclimation-speed 0.5 | --acclimation-speed has no effect
          sweep --policy commitment --outputs policy_loss,transition_output_q0 | follows the rule
          sweep --rate-floor 0 --outputs sd_output,quarters_at_floor | has no floor
          """)
  void whatMeansLessThanItSeemsGetsAWarning(String command, String warning) {
    assertThat(Cli.ok(command).err()).contains(warning);
  }

  @Test
  void theTextbooksExplosionAtTheFloorIsAnOverflowAndNoSpiral() {
    Cli run =
        Cli.ok(
            "sweep --natural-rate-shock -0.02,-0.03 --rho-natural-rate 0.95 --rate-floor 0 --outputs textbook_transition_markup_q0,reason --format csv");

    assertThat(run.column("reason")).containsExactly("overflow", "overflow");
  }

  @Test
  void momentsShardAndResumeLikeAnyOutput() {
    String sweep =
        "sweep --policy rule,commitment,discretion --rate-smoothing 0,0.8 --outputs sd_inflation,textbook_policy_loss,wage_markup_output_peak"
            + SHOCKS;
    Path folder = dir.resolve("folder");
    Cli.ok(sweep + " --part-rows 2 --shard 1/2 --out {}", folder);

    assertThat(Cli.run(sweep + " --gap-weight 1 --out {}", folder).err()).contains("gap_weight is");
    Cli.ok(sweep + " --out {}", folder);
    assertThat(Cli.ok("export {} --format csv", folder).out())
        .isEqualTo(Cli.ok(sweep + " --format csv").out());
  }

  @Test
  void plotDrawsALineForEachModel() {
    Path result = dir.resolve("guidance.parquet");
    Path picture = dir.resolve("guidance.svg");
    Cli.ok(
        "transition --model fairness,textbook --monetary-shock -0.0025 --shock-delay 0,4,8 --quarters 1 --out {}",
        result);
    Cli.ok("plot {} --output output --x shock_delay --by model --out {}", result, picture);

    assertThat(picture).content().contains("model = fairness<", "model = textbook<");
  }
}
