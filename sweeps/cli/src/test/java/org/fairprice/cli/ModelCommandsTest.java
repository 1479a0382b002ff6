package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.fairprice.engine.evaluation.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelCommandsTest {
  @TempDir Path dir;

  @Test
  void solvePrintsEveryOutput() throws IOException {
    Cli csv = Cli.ok("solve --format csv");
    assertThat(csv.number("passthrough_2y", 0)).isCloseTo(0.68822784025, within(1e-10));
    assertThat(csv.number("monetary_output_peak", 0)).isCloseTo(6.730937557322e-03, within(1e-12));
    assertThat(csv.err()).isEmpty();
    JsonNode json =
        new ObjectMapper().readTree(Cli.ok("solve --theta 0 --format json").out()).get(0);
    assertThat(json.size()).isEqualTo(Output.all().size() + 1);
    assertThat(json.get("long_run_slope").asText()).isEqualTo("Infinity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solve --demand derived               | alternating high and low prices
      solve --psi 0.9                      | indeterminate
      solve --inflation 0.1                | no steady state
      path --cost-shock 0.3                | fairness falls to zero
      irf --psi 0.9                        | Blanchard-Kahn: indeterminate
      irf --inflation 0.1                  | no steady state
      long-run --inflation 0.1             | no steady state
      monopoly --cost 2 --prior-cost 1     | no profitable price
      calibrate --impact 0.9 --two-year 0.2 | closest fit
      """)
  void aPointWithNoSolutionSaysWhyAndExitsWithThree(String command, String reason) {
    Cli run = Cli.run(command);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains(reason);
    assertThat(run.out()).doesNotContain("NaN");
    assertThat(run.out().isEmpty()).isEqualTo(!command.matches("(solve|calibrate).*"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void shortPathsWork(int quarters) {
    Cli path = Cli.ok("path --quarters {} --format csv", quarters);
    assertThat(path.out())
        .startsWith("quarter,passthrough,price,markup,perceived_markup,fairness,output\n")
        .hasLineCount(quarters + 1);
    assertThat(path.number("passthrough", 0)).isCloseTo(0.39536710583, within(1e-10));
    assertThat(Cli.ok("irf --quarters {}", quarters).out()).hasLineCount(quarters + 1);
  }

  @Test
  void irfScalesWithTheShockAndReportsItsRoots() {
    Cli irf = Cli.ok("irf --shock technology --size -0.02 --format csv");
    assertThat(irf.out())
        .startsWith(
            "model,shock,quarter,inflation,perceived_markup,markup,employment,output,interest_rate,shock_level\n");
    assertThat(irf.number("employment", 1)).isCloseTo(2 * 6.124406203493e-03, within(1e-12));
    assertThat(irf.err()).contains("0.29949", "1.02239 + 0.02777", "Blanchard-Kahn: determinate");
  }

  @Test
  void monopolyTakesGammaOfOne() {
    Cli all =
        Cli.ok(
            "monopoly --theta 2 --gamma 1 --epsilon 4 --cost 0.5 --prior-cost 1 --regime all --format csv");
    assertThat(all.column("regime"))
        .containsExactly("no_fairness", "observable", "rational", "subproportional");
    assertThat(all.number("markup", 3)).isCloseTo(1.222222222222, within(1e-11));
  }

  @Test
  void longRunGivesEmploymentWithNu() {
    Cli curve = Cli.ok("long-run --inflation 0.01,0.2 --chi 0.3 --nu 6 --format csv");
    assertThat(curve.number("employment_gain", 0)).isCloseTo(0.008252511828123, within(1e-13));
    assertThat(curve.number("employment", 0))
        .isCloseTo(Math.pow(5 / (6 * 1.473756490692), 1 / 2.1), within(1e-11));
    assertThat(curve.column("status")).containsExactly("ok", "no_steady_state");
  }

  @Test
  void calibratesEachRowOfAFile() throws IOException {
    Path targets =
        Files.writeString(
            dir.resolve("t.csv"),
            "Industry;Markup;Impact;Two-year\n=cars;1,5;40%;0,7\nodd;1,5;0,9;0,2\n");
    Cli fits =
        Cli.ok("calibrate --targets {} --keep industry --demand derived --format csv", targets);
    assertThat(fits.column("Industry")).containsExactly("'=cars", "odd");
    assertThat(fits.column("status")).containsExactly("ok", "targets_not_met");
    assertThat(fits.number("theta", 0)).isCloseTo(12.51166, within(1e-5));
  }

  @Test
  void calibratesToAnyQuarter() {
    Cli fit =
        Cli.ok(
            "calibrate --markup 1.499519692603 --impact 0.39536710583 --later 0.56573085026 --quarter 4 --format csv");
    assertThat(fit.number("theta", 0)).isCloseTo(9, within(1e-6));
    assertThat(fit.number("passthrough_q4", 0)).isCloseTo(0.56573085026, within(1e-9));
  }

  @Test
  void reproduceDrawsEveryFigureAndOverwritesNothing() throws IOException {
    Path out = dir.resolve("paper");
    Cli numbers = Cli.ok("reproduce --out {} --format csv", out);
    assertThat(out.toFile().list()).hasSize(28);
    assertThat(numbers.out().lines().filter(line -> line.endsWith(",no")))
        .hasSize(2)
        .anyMatch(line -> line.contains("employment at the trough (%),-0.7,-0.612"));
    assertThat(ImageIO.read(out.resolve("monetary_shock.png").toFile()).getWidth())
        .isGreaterThan(1000);
    assertThat(Files.readString(out.resolve("monetary_shock.csv")))
        .contains("fairness,0,-1.0,0.95980224");
    assertThat(Cli.run("reproduce --out {}", out).status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "irf, --cost-shock",
    "path, --psi",
    "long-run, --rho-monetary",
    "monopoly, --delta",
    "calibrate, --chi"
  })
  void anUnusedParameterIsLeftOutOfTheHelpAndAcceptedWithAWarning(String command, String flag) {
    assertThat(Cli.ok(command + " --help").out()).doesNotContain(flag);
    Cli run = Cli.ok(command + " " + flag + " 0.1");
    assertThat(run.err()).contains("Warning: " + flag + " has no effect on " + command);
    assertThat(run.out()).isEqualTo(Cli.ok(command).out());
  }

  @ParameterizedTest
  @CsvSource({
    "irf --model textbook, --theta",
    "irf, --xi",
    "irf, --rho-technology",
    "long-run, --alpha",
    "solve --outputs markup, --eta",
    "sweep --outputs markup, --cost-shock"
  })
  void aParameterThatThisUseIgnoresGetsAWarning(String command, String flag) {
    assertThat(Cli.ok(command + " " + flag + " 0.1").err())
        .contains("Warning: " + flag + " has no effect");
    assertThat(Cli.ok(command).err()).doesNotContain("Warning");
  }
}
