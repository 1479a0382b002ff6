package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.WelfarePart;
import org.fairprice.internal.Decimals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Right numbers come with what it takes to draw the right conclusion from them. */
class ConclusionsTest {
  private static final String TARGETS =
      " --target-markup 1.5 --target-impact 0.4 --target-two-year 0.7";

  @TempDir Path dir;

  @Test
  void aTargetShockCalibratesOnceAndSoShowsTheAsymmetry() {
    String path = "path --cost-shock -0.1,0.1 --quarters 1 --format csv";
    Cli each = Cli.ok(path + TARGETS);
    assertThat(each.err()).contains("Warning", "--target-shock 0.01");
    assertThat(each.number("passthrough", 0))
        .isCloseTo(each.number("passthrough", 1), within(1e-9));

    Cli once = Cli.ok(path + TARGETS + " --target-shock 0.01");
    // The root for the paper's targets, as SciPy finds it.
    Cli known = Cli.ok(path + " --theta 9.04820 --gamma 0.793530 --epsilon 2.247391");
    assertThat(once.err()).doesNotContain("Warning");
    for (int row = 0; row < 2; row++) {
      assertThat(once.number("passthrough", row))
          .isCloseTo(known.number("passthrough", row), within(1e-5));
    }
    assertThat(once.number("passthrough", 0) - once.number("passthrough", 1)).isGreaterThan(0.02);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sweep --cost-shock 0.01,0.1",
        "solve --cost-shock 0.1",
        "sensitivity --cost-shock 0.02..0.1 --samples 16 --outputs markup",
        "long-run --cost-shock 0.1",
        "optimum --cost-shock 0.05",
        "dynare --model firm --cost-shock 0.1"
      })
  void everyCommandWarnsOfTargetsThatFollowTheShock(String command) {
    assertThat(Cli.ok(command + TARGETS).err()).contains("--target-shock");
    assertThat(Cli.ok(command + TARGETS + " --target-shock 0.01").err())
        .doesNotContain("--target-shock");
  }

  @Test
  void aTargetShockVariesShardsAndNeedsTargets() throws IOException {
    String sweep =
        "sweep --cost-shock 0.01,0.1 --target-shock none,0.01,0.1 --outputs passthrough_impact"
            + TARGETS;
    Path folder = dir.resolve("folder");
    Cli.ok(sweep + " --part-rows 2 --shard 1/2 --out {}", folder);
    Cli.ok(sweep + " --out {}", folder);
    Cli whole = Cli.ok("export {} --format csv", folder);
    assertThat(
            IntStream.range(0, 6)
                .filter(row -> Math.abs(whole.number("passthrough_impact", row) - 0.4) < 1e-9))
        .containsExactly(0, 1, 3, 5);
    assertThat(whole.number("theta", 4)).isCloseTo(9.04820, within(1e-5));
    Path points =
        Files.writeString(dir.resolve("points.csv"), "cost_shock,target_shock\n0.1,0.01\n");
    assertThat(Cli.ok("sweep --points {} --format csv" + TARGETS, points).number("theta", 0))
        .isCloseTo(9.04820, within(1e-5));
    for (String command : List.of("path", "sweep", "solve --target-markup 1.5")) {
      assertThat(Cli.ok(command + " --target-shock 0.1").err())
          .contains("--target-shock has no effect");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solve --monetary-shock 0.01 --outputs monetary_output_q0 | ask for transition_output_q0
      sweep --monetary-shock -0.01,0.01 --outputs monetary_output_q4,transition_output_q4 | ask for transition_output_q4
      sweep --technology-shock 0.02 --outputs technology_employment_peak | ask for transition_employment_qN
      sensitivity --monetary-shock 0..0.01 --psi 1.2..2 --samples 16 --outputs textbook_monetary_output_peak | irf --model textbook its --size
      irf --monetary-shock 0.01 | --size: monetary, -0.0025
      """)
  void aResponseOfFixedSizeSaysSo(String command, String advice) {
    assertThat(Cli.ok(command).err()).contains("Warning", advice);
  }

  @Test
  void anotherShockLeavesAResponseAlone() {
    assertThat(
            Cli.ok(
                    "sweep --technology-shock 0.01 --outputs monetary_output_q0,transition_output_q0")
                .err())
        .doesNotContain("Warning");
  }

  @Test
  void theReasonTellsSpiralsFromOtherFailures() {
    String sweep =
        "sweep --psi 0.9,1.5 --natural-rate-shock -0.05,-0.001 --rate-floor 0 --rho-natural-rate 0.95,0.99999 --outputs markup,reason,transition_output_q0";
    Cli run = Cli.ok(sweep + " --format csv");
    assertThat(run.column("reason"))
        .containsExactly(
            "indeterminate",
            "indeterminate",
            "indeterminate",
            "indeterminate",
            "deflationary_spiral",
            "work_limit",
            "none",
            "work_limit");
    assertThat(run.err())
        .contains(
            "not_converged, by reason: work_limit 2, deflationary_spiral 1.", "8 distinct paths");
    Path folder = dir.resolve("folder");
    Cli.ok(sweep + " --part-rows 3 --shard 0/2 --out {}", folder);
    Cli.ok(sweep + " --out {}", folder);
    assertThat(Cli.ok("export {} --format csv", folder).out()).isEqualTo(run.out());
    assertThat(Cli.ok("export {} --where reason=work_limit --format csv", folder).column("status"))
        .containsExactly("not_converged", "not_converged");
    Path picture = dir.resolve("reasons.svg");
    Cli.ok("plot {} --output reason --x psi --y natural_rate_shock --out {}", folder, picture);
    assertThat(picture).content().contains("spiral");
  }

  @Test
  void theReasonIsThatOfTheStatusWhereverItIsAskedFor() throws IOException {
    Cli alone =
        Cli.ok("sweep --cost-shock 0.01,0.3 --inflation 0,0.5 --outputs reason --format csv");
    assertThat(alone.column("reason"))
        .containsExactly("none", "fairness_reaches_zero", "no_steady_state", "no_steady_state");
    assertThat(
            Cli.run(
                    "solve --cost-shock 0.3 --psi 0.9 --outputs reason,price_q0,monetary_output_q0 --format csv")
                .column("reason"))
        .containsExactly("indeterminate");
    assertThat(
            Cli.run("solve --target-markup 100 --outputs markup,reason --format csv")
                .column("reason"))
        .containsExactly("targets_not_met");
    // A status that a row came with does not say which reason it had.
    Path points =
        Files.writeString(dir.resolve("points.csv"), "theta,status\n1,not_converged\n2,ok\n");
    Cli again = Cli.ok("sweep --points {} --outputs markup,reason --format csv", points);
    assertThat(again.column("reason")).containsExactly("", "none");
    assertThat(again.column("status")).containsExactly("not_converged", "ok");
  }

  @Test
  void aSweepWithNoPathsCountsNone() {
    assertThat(Cli.ok("sweep --theta 1,2 --outputs markup").err())
        .startsWith("2 rows, ")
        .doesNotContain("paths");
  }

  /** The parts are summed again here from the printed path, in levels. */
  @Test
  void welfareComesInPartsThatAddUp() {
    String slump =
        " --natural-rate-shock -0.025 --rate-floor 0 --technology-shock 0.01 --alpha 0.7 --format csv";
    Cli path = Cli.ok("transition --quarters 400" + slump);
    double effort = 5.0 / 6 * 0.7 / Cli.ok("solve --format csv").number("markup", 0);
    List<List<String>> columns =
        Stream.of("fairness", "output", "employment").map(path::column).toList();
    double[] parts = new double[3];
    for (int t = 0; t < 400; t++) {
      double weight = 0.01 * Math.pow(0.99, t);
      parts[0] += weight * Math.log(Double.parseDouble(columns.get(0).get(t)));
      parts[1] += weight * Double.parseDouble(columns.get(1).get(t));
      parts[2] -=
          weight * effort * Math.expm1(2.1 * Double.parseDouble(columns.get(2).get(t))) / 2.1;
    }
    Cli welfare =
        Cli.ok(
            "solve --outputs transition_welfare,transition_welfare_fairness,transition_welfare_consumption,transition_welfare_labour"
                + slump);
    for (WelfarePart part : WelfarePart.values()) {
      assertThat(welfare.number("transition_welfare_" + part.label(), 0))
          .isCloseTo(parts[part.ordinal()], within(1e-9));
      assertThat(path.err())
          .contains(Decimals.rounded(100 * parts[part.ordinal()], 3) + " from " + part.label());
    }
    assertThat(welfare.number("transition_welfare", 0))
        .isCloseTo(Math.expm1(Arrays.stream(parts).sum()), within(1e-9));
  }

  @Test
  void steadyWelfareHasTheSameParts() {
    Cli run =
        Cli.ok(
            "long-run --inflation 0,0.02 --nu 6 --format csv --outputs welfare_gain_fairness,welfare_gain_consumption,welfare_gain_labour");
    double before = run.number("employment", 0);
    double after = run.number("employment", 1);
    assertThat(run.number("welfare_gain_fairness", 1))
        .isCloseTo(Math.log(run.number("fairness", 1)), within(1e-12));
    assertThat(run.number("welfare_gain_consumption", 1))
        .isCloseTo(Math.log(after / before), within(1e-12));
    assertThat(run.number("welfare_gain_labour", 1))
        .isCloseTo((Math.pow(before, 2.1) - Math.pow(after, 2.1)) / 2.1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --model fairness,textbook --inflation 0.04 | The textbook model does not depend on inflation.
      --model textbook --inflation 0,0.04 | The figure does not depend on inflation.
      --model textbook --target-markup 1.3 --theta 3 --inflation 0.04 | Parameters have the paper's values.
      """)
  void aCaptionClaimsNoValueThatALineIgnores(String flags, String words) throws IOException {
    Path picture = dir.resolve("irf.svg");
    Cli.ok("irf " + flags + " --plot {}", picture);
    assertThat(Files.readString(picture).replaceAll("(\\s*<[^>]*>\\s*)+", " ")).contains(words);
  }

  @Test
  void solveDoesNotClaimEveryOutput() {
    assertThat(Cli.ok("solve --help").out()).doesNotContain("every output").contains("65");
  }

  @Test
  void dynareNeverReplacesItsOwnInput() throws IOException {
    Path costs = Files.writeString(dir.resolve("v.mod"), "cost\n1.02\n1\n");
    Cli run = Cli.run("dynare --model firm --costs {} --out {} --force", costs, costs);
    assertThat(run.status()).isEqualTo(2);
    assertThat(costs).hasContent("cost\n1.02\n1\n");
  }
}
