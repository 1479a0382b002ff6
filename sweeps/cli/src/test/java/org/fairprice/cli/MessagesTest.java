package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each thing is said once, and no figure is printed in a way that misleads. */
class MessagesTest {
  private static final String DATA =
      " --data ../../docs/examples/us-quarterly.csv --start 1984 --end 2007"
          + " --sigma-natural-rate 0.002 --sigma-wage-markup 0.01 --rate-smoothing 0.8";
  private static final String ESTIMATE = "estimate --particles 64 --moves 1" + DATA;
  private static final String FRACTIONS = "sigmas and their priors are fractions";

  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "moments",
        "moments --policy discretion",
        "irf --quarters 1",
        "transition --quarters 1 --natural-rate-shock -0.03"
      })
  void manyCasesShareTheirRemarks(String command) {
    String err = Cli.ok(command + " --theta 1..20x300 --format csv").err();

    assertThat(err).contains("(The first of 300 such cases.)");
    assertThat(err.lines().count()).isLessThan(7);
  }

  @Test
  void aFewCasesKeepTheirOwnFiguresButShareAWarning() {
    String err = Cli.ok("moments --theta 3,9 --policy discretion --sigma-wage-markup 0.01").err();

    assertThat(err).contains("θ = 3: The central bank's loss", "θ = 9: The central bank's loss");
    assertThat(Cli.ok("irf --psi 0.5,0.6,0.7,1.5").err())
        .containsOnlyOnce("Warning")
        .contains("The first of 3 such cases");
  }

  @Test
  void idleFlagsShareALine() {
    assertThat(Cli.ok("irf --sigma-monetary 0.3 --sigma-technology 0.02 --nu 3").err())
        .containsOnlyOnce("Warning")
        .contains(
            "3 flags have no effect on irf here: --nu, --sigma-monetary, --sigma-technology.");
    assertThat(Cli.ok("monopoly --psi 2 --chi 1").err()).containsOnlyOnce("Warning");
  }

  @Test
  void otherRepeatsShareALine() throws IOException {
    Path gaps =
        Files.writeString(dir.resolve("t.csv"), "impact,two_year\n0.4,0.7\n" + "0.4,\n".repeat(30));
    Path problem = Files.writeString(dir.resolve("p.txt"), "theta 1 9 unif\nchi 0 1 unif\n");
    Path spec = Files.writeString(dir.resolve("s.toml"), "thetta = 3\n");

    assertThat(Cli.ok("calibrate --targets {}", gaps).err())
        .containsOnlyOnce("has no value")
        .contains(": 30.");
    assertThat(Cli.ok("sensitivity --samples 64 --outputs markup --problem {}", problem).err())
        .containsOnlyOnce("Warning");
    assertThat(Cli.ok("sensitivity --samples 64 --psi 1.1..2 --outputs markup,fairness").err())
        .containsOnlyOnce("no variation");
    assertThat(Cli.ok("irf --model textbook --outputs output,sd_output,sd_inflation").err())
        .containsOnlyOnce("Warning");
    assertThat(Cli.run("sweep --spec {}", spec).err())
        .contains("theta")
        .doesNotContain("rate_floor");
  }

  @Test
  void anUnknownFlagDoesNotListTheOthers() {
    assertThat(Cli.run("sweep --thetta 3").err())
        .contains("Did you mean '--theta'?", "--help")
        .hasSizeLessThan(150);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ESTIMATE + " --sigma-monetary inv_gamma_pdf(0.1,2)",
        ESTIMATE + " --sigma-technology inv_gamma_pdf(0.1,2) --sigma-monetary 0..3",
        ESTIMATE + " --psi 1..3 --sigma-technology 0.5",
        "moments --sigma-monetary 0.25",
        "sweep --outputs sd_output --sigma-monetary 0.0025,0.25",
        "history --sigma-monetary 0.25" + DATA,
        "solve --outputs sd_output --sigma-wage-markup 1",
        "sensitivity --outputs sd_output --samples 64 --sigma-technology 0.5..1"
      })
  void sigmasInPercentAreAWarning(String command) {
    assertThat(Cli.ok(command).err()).containsOnlyOnce(FRACTIONS);
  }

  @Test
  void soAreThoseOfAPointsFile() throws IOException {
    Path points = Files.writeString(dir.resolve("p.csv"), "sigma_monetary\n0.2\n0.3\n");

    assertThat(Cli.ok("moments --points {}", points).err()).containsOnlyOnce(FRACTIONS);
  }

  @Test
  void usualSigmasAreNone() {
    assertThat(Cli.ok(ESTIMATE + " --sigma-technology inv_gamma_pdf(0.01,2)").err())
        .doesNotContain(FRACTIONS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "csv", "json", "latex"})
  void logDensitiesKeepTwoDecimals(String format) {
    String sweep = "sweep --outputs log_likelihood" + DATA;
    String estimate = ESTIMATE + " --psi 1.1..3";
    String rounded = " --digits 2 --format " + format;
    Path stored = dir.resolve("l.parquet");
    Cli.ok(sweep + " --out {}", stored);
    String likelihood = twoDecimals(Cli.ok(sweep + " --format csv").number("log_likelihood", 0));
    Cli fit = Cli.ok(estimate + " --format csv");

    assertThat(Cli.ok(sweep + rounded).out()).contains(likelihood);
    assertThat(Cli.ok(sweep.replace("sweep", "solve") + rounded).out()).contains(likelihood);
    assertThat(Cli.ok("export {}" + rounded, stored).out()).contains(likelihood);
    assertThat(Cli.ok("info {} --quantiles 0.5" + rounded, stored).out()).contains(likelihood);
    assertThat(Cli.ok(estimate + rounded).out())
        .contains(twoDecimals(fit.number("log_marginal_likelihood", 0)));
  }

  /** Without its sign, which LaTeX sets apart. */
  private static String twoDecimals(double value) {
    return new BigDecimal(Math.abs(value))
        .setScale(2, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
