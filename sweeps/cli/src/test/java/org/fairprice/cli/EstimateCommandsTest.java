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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code estimate} and {@code history}, as a user meets them. */
class EstimateCommandsTest {
  private static final String DATA =
      " --data ../../docs/examples/us-quarterly.csv --start 1984Q1 --end 2007Q4 --format csv";
  private static final String SHOCKS =
      " --sigma-natural-rate 0.002 --sigma-wage-markup 0.01 --rate-smoothing 0.8";
  private static final String ESTIMATE = "estimate --particles 128 --moves 4" + DATA + SHOCKS;

  @TempDir Path dir;

  /** With one unknown, a sweep of the likelihood gives the posterior by the midpoint rule. */
  @Test
  void oneUnknownAgreesWithQuadrature() {
    Cli grid = Cli.ok("sweep --gamma 0.1005:0.001:0.8995 --outputs log_likelihood" + DATA + SHOCKS);
    double[] logs =
        grid.column("log_likelihood").stream().mapToDouble(Double::parseDouble).toArray();
    double best = Arrays.stream(logs).max().orElseThrow();
    double mass = Arrays.stream(logs).map(log -> Math.exp(log - best)).sum();
    double mean =
        IntStream.range(0, logs.length)
            .mapToDouble(i -> (0.1005 + 0.001 * i) * Math.exp(logs[i] - best) / mass)
            .sum();

    Cli fit = Cli.ok("estimate --gamma 0.1..0.9 --moves 5" + DATA + SHOCKS);

    assertThat(fit.out())
        .startsWith("model,parameter,prior_mean,mean,sd,p5,p95,log_marginal_likelihood");
    assertThat(fit.number("mean", 0)).isCloseTo(mean, within(fit.number("sd", 0) / 8));
    assertThat(fit.number("log_marginal_likelihood", 0))
        .isCloseTo(best + Math.log(mass / logs.length), within(0.15));
    assertThat(fit.err())
        .contains("numerical error", "independent ones", "accepted")
        .doesNotContain("hardly moved", "Warning");
  }

  @Test
  void neitherThreadsNorTheOtherModelChangeAResult() {
    String priors = ESTIMATE + " --psi gamma_pdf(1.5,0.25) --theta 1..20 --seed 3";
    Cli both =
        Cli.ok(priors + " --model textbook,fairness --threads 3 --plot {}", dir.resolve("p.svg"));

    assertThat(both.column("parameter")).containsExactly("psi", "theta", "psi");
    assertThat(both.column("mean").subList(1, 3))
        .isEqualTo(Cli.ok(priors + " --threads 1").column("mean"));
    assertThat(both.err())
        .contains(
            "too rough to rank", "probably too low", "of the prior has no unique equilibrium");
    assertThat(dir.resolve("p.svg")).content().contains("Prior", "textbook model");
  }

  @ParameterizedTest
  @ValueSource(strings = {"draws.parquet", "draws.csv"})
  void drawsAreWholePoints(String name) {
    Path draws = dir.resolve(name);
    Cli fit = Cli.ok(ESTIMATE + " --theta 1..20 --target-markup 1.4 --eta 2 --draws {}", draws);
    Cli implied = Cli.ok("sweep --points {} --outputs markup --format csv", draws);

    assertThat(fit.column("parameter")).containsExactly("theta", "epsilon");
    assertThat(implied.column("markup"))
        .hasSize(128)
        .allMatch(markup -> Math.abs(Double.parseDouble(markup) - 1.4) < 1e-12);
    assertThat(implied.column("eta")).containsOnly("2.0");
    for (String command :
        List.of("irf", "moments", "path", "transition --monetary-shock 0.001", "history" + DATA)) {
      Cli.ok(
          command + " --points {} --force --plot {} --out {}",
          draws,
          dir.resolve("p.svg"),
          dir.resolve("t.csv"));
      assertThat(dir.resolve("p.svg")).content().contains("128 cases");
    }
  }

  @Test
  void aFlagOverridesWhatTheDrawsHeld() {
    Path draws = dir.resolve("draws.parquet");
    Cli.ok(ESTIMATE + " --theta 1..20 --draws {}", draws);

    assertThat(
            Cli.ok(
                    "sweep --points {} --sigma-wage-markup 0 --outputs share_inflation_wage_markup --format csv",
                    draws)
                .column("share_inflation_wage_markup"))
        .containsOnly("0.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"draws.parquet", "draws.csv"})
  void oneModelsDrawsAreNotQuietlyTheOthers(String name) {
    Path draws = dir.resolve(name);
    Cli fit =
        Cli.ok(
            ESTIMATE
                + " --model textbook --psi 1.1..3 --theta 1..20 --delta 0.995 --cost-shock 0.2 --draws {}",
            draws);

    assertThat(fit.err()).contains("--cost-shock has no effect").doesNotContain("--theta");
    assertThat(Cli.ok("irf --points {} --quarters 1", draws).err())
        .contains("use --model textbook");
    assertThat(Cli.ok("sweep --points {}", draws).out()).contains("cost_shock");
    assertThat(
            Cli.ok("irf --points {} --model textbook --plot {}", draws, dir.resolve("p.svg")).err())
        .doesNotContain("Warning");
    assertThat(dir.resolve("p.svg")).content().contains("differ in ψ.", "δ = 0.995");
    assertThat(
            Cli.ok("irf --points ../../docs/examples/points.csv --keep industry --model textbook")
                .err())
        .contains("no effect on the textbook model");
  }

  @Test
  void historySaysThatItFillsHoles() throws IOException {
    Path data =
        Files.writeString(
            dir.resolve("d.csv"),
            Files.readString(Path.of("../../docs/examples/us-quarterly.csv"))
                .replaceFirst("2001Q3,.*", "2001Q3,,,"));

    assertThat(Cli.ok("history --data {}" + SHOCKS, data).err()).contains("the model's estimate");
    assertThat(
            Cli.ok("history --data {} --end 1999 --rename inflation=unused" + SHOCKS, data).err())
        .doesNotContain("the model's estimate", "Warning");
  }

  @Test
  void namesWhatTheDataHardlyMoved() {
    assertThat(
            Cli.ok("estimate --moves 3 --delta 0.98999..0.99001 --gamma 0.1..0.9" + DATA + SHOCKS)
                .err())
        .contains("hardly moved delta:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 | estimate --theta 1..20 | needs --data FILE",
        "2 | history | needs --data FILE",
        "2 | estimate --theta 1..20 DATA | fewer shocks (2) than observed series (3)",
        "2 | history DATA | fewer shocks (2) than observed series (3)",
        "2 | ESTIMATE | nothing in the fairness model is unknown",
        "2 | ESTIMATE --theta 1,2 --psi 1..2 | give one value, or a prior",
        "2 | ESTIMATE --gamma beta_pdf(0.5,0.6) | the standard deviation = 0.6 is out of range",
        "2 | ESTIMATE --psi 1..2 --model fairness,textbook --draws d.csv | one model's draws",
        "3 | ESTIMATE --psi 0.1..0.9 | indeterminate"
      })
  void refuses(int status, String command, String words) {
    Cli run = Cli.run(command.replace("DATA", DATA).replace("ESTIMATE", ESTIMATE));

    assertThat(run.err()).contains(words);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void historysPartsAddUpToTheDataLessTheirMean() throws IOException {
    List<Double> inflation =
        Files.readAllLines(Path.of("../../docs/examples/us-quarterly.csv")).stream()
            .filter(line -> line.compareTo("1984") > 0 && line.compareTo("2008") < 0)
            .map(line -> Double.parseDouble(line.split(",", -1)[2]))
            .toList();
    double mean = inflation.stream().mapToDouble(value -> value).average().orElseThrow();

    Cli history = Cli.ok("history --model fairness,textbook" + DATA + SHOCKS);

    assertThat(history.column("date")).hasSize(192).startsWith("1984Q1").endsWith("2007Q4");
    for (int row : new int[] {0, 50, 95, 96, 191}) {
      double sum =
          Stream.of("monetary", "technology", "natural_rate", "wage_markup", "initial")
              .mapToDouble(part -> history.number("inflation_" + part, row))
              .sum();
      assertThat(sum).isCloseTo(inflation.get(row % 96) - mean, within(1e-12));
      assertThat(history.number("inflation", row)).isCloseTo(sum, within(1e-15));
    }
  }

  @Test
  void historyResumesAndShards() {
    String history =
        "history --theta 3,6,9 --psi 0.5,2" + DATA.replace(" --format csv", "") + SHOCKS;
    Path folder = dir.resolve("h");
    Cli.ok(history + " --part-rows 192 --shard 1/2 --out {}", folder);
    Cli.ok(history + " --out {}", folder);

    assertThat(Cli.ok("export {} --format csv", folder).out())
        .isEqualTo(Cli.ok(history + " --format csv").out())
        .contains("no_saddle_path");
  }
}
