package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A posterior's draws know their model, and finished work survives a file that fails. */
class DrawsTest {
  private static final String DATA = " --data ../../docs/examples/us-quarterly.csv --start 2000";
  private static final String ESTIMATE =
      "estimate --particles 64 --moves 2 --psi 1.1..3 --sigma-wage-markup 0.01 --format csv" + DATA;

  /** No file system takes a name this long, and only writing finds that out. */
  private static final String TOO_LONG = "x".repeat(300);

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({
    "d.parquet, fairness, textbook, textbook_sd_output",
    "d.csv, fairness, textbook, textbook_sd_output",
    "d.json, textbook, fairness, passthrough_impact",
    "d.csv, textbook, fairness, markup"
  })
  void theOtherModelWarns(String name, String own, String other, String output) throws IOException {
    Path draws = dir.resolve(name);
    Path picture = dir.resolve("p.svg");
    // With a parameter of each model among them, the columns alone would not tell.
    Cli.ok(ESTIMATE + " --xi 0.6 --theta 5 --model " + own + " --draws {}", draws);
    String warning = "The points are draws from the " + own + " model's posterior";

    for (String command :
        List.of(
            "irf --model fairness,textbook",
            "moments --model " + other,
            "history --model " + other + DATA)) {
      Cli run = Cli.ok(command + " --points {} --force --plot {} --format csv", draws, picture);
      assertThat(run.err()).containsOnlyOnce(warning);
      assertThat(words(picture)).contains("is not shown at its own estimates");
    }
    assertThat(Cli.ok("sweep --outputs " + output + " --points {}", draws).err()).contains(warning);
    Cli right = Cli.ok("irf --model " + own + " --points {} --force --plot {}", draws, picture);
    assertThat(right.err()).doesNotContain("Warning", "Note", "Passed over");
    assertThat(words(picture)).doesNotContain("Warning");
  }

  @Test
  void aStoredResultKeepsTheWarning() throws IOException {
    Path draws = dir.resolve("d.parquet");
    Path folder = dir.resolve("implied");
    Path picture = dir.resolve("p.svg");
    Cli.ok(ESTIMATE + " --draws {}", draws);
    String sweep = "sweep --outputs textbook_sd_output --part-rows 32 --points {} --out {}";
    Cli.ok(sweep + " --shard 0/2", draws, folder);

    assertThat(Cli.run("info {}", folder).toString()).doesNotContain("--points-warning");
    Cli.ok(sweep, draws, folder);
    Cli.ok("plot {} --x psi --out {}", folder, picture);
    assertThat(words(picture)).contains("is not shown at its own estimates");
    assertThat(Cli.ok("info {} --quantiles 0.5", folder).err()).contains("own estimates");
  }

  private static String words(Path svg) throws IOException {
    return Files.readString(svg).replaceAll("<[^>]*>", " ").replaceAll("\\s+", " ");
  }

  @ParameterizedTest
  @CsvSource({"draws.parquet, are", "draws.csv, seem to be"})
  void anEarlierReleasesDrawsWarnToo(String name, String verb) {
    String stored = "src/test/resources/release-3/stored/" + name;

    assertThat(Cli.ok("irf --quarters 1 --model fairness,textbook --points " + stored).err())
        .contains(verb + " draws from the fairness model's posterior");
  }

  @Test
  void theMarkAddsNoColumnToAResult() {
    Path draws = dir.resolve("d.csv");
    Cli.ok(ESTIMATE + " --target-markup 1.3..1.6 --draws {}", draws);

    assertThat(Cli.ok("sweep --format csv --points {}", draws).out()).doesNotContain("draws");
  }

  @Test
  void aUsersOwnColumnOfModelsIsNoPosterior() throws IOException {
    Path points = Files.writeString(dir.resolve("p.csv"), "theta,psi,model\n3,2,small\n");

    assertThat(Cli.ok("irf --model fairness,textbook --points {}", points).err())
        .contains("--keep model")
        .doesNotContain("Warning");
    assertThat(Cli.ok("sweep --keep model --format csv --points {}", points).column("model"))
        .containsExactly("small");
  }

  @Test
  void theTableAndTheDrawsHaveOneRuleForPercentiles() {
    Path draws = dir.resolve("d.parquet");
    Cli fit = Cli.ok(ESTIMATE + " --draws {}", draws);
    Cli info = Cli.ok("info {} --quantiles 0.05,0.95 --columns psi --format csv", draws);

    assertThat(fit.number("p5", 0)).isCloseTo(info.number("p5", 0), within(1e-12));
    assertThat(fit.number("p95", 0)).isCloseTo(info.number("p95", 0), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "--sigma-wage-markup 0.01, 'psi,gamma,sigma_wage_markup'",
    "--sigma-wage-markup 0.01 --model textbook, 'psi,xi,sigma_wage_markup'",
    "--sigma-wage-markup 0.01 --xi 0.6, 'psi,gamma,xi,sigma_wage_markup,fairness_draws'",
    "--rename interest_rate=unused --model textbook, 'psi,xi,textbook_draws'"
  })
  void drawsAreNumbersThatTellTheirModel(String flags, String header) throws IOException {
    Path draws = dir.resolve("d.csv");
    Cli.ok("estimate --particles 64 --moves 2 --psi 1.1..3 --draws {} " + flags + DATA, draws);

    List<String> lines = Files.readAllLines(draws);
    assertThat(lines.get(0)).isEqualTo(header);
    assertThat(lines.subList(1, lines.size())).allMatch(line -> line.matches("[-0-9.,eE]+"));
    assertThat(Cli.ok("irf --quarters 1 --model fairness,textbook --points {}", draws).err())
        .contains("is not shown at its own estimates");
  }

  @Test
  void aColumnMayNameEachRowsModel() throws IOException {
    Path points = Files.writeString(dir.resolve("p.csv"), "psi,model\n2,fairness\n3,textbook\n");

    assertThat(Cli.ok("irf --points {}", points).err())
        .contains("Some of the points are draws from the textbook model's posterior");
  }

  @Test
  void anEstimationOutlivesAFileThatFails() {
    Path draws = dir.resolve("d.csv");
    Path picture = dir.resolve("p.svg");
    Cli noPicture =
        Cli.run(ESTIMATE + " --draws {} --plot {}", draws, dir.resolve(TOO_LONG + ".svg"));
    Cli noDraws =
        Cli.run(ESTIMATE + " --draws {} --plot {}", dir.resolve(TOO_LONG + ".csv"), picture);

    for (Cli run : List.of(noPicture, noDraws)) {
      assertThat(run.status()).isNotZero();
      assertThat(run.err()).contains(TOO_LONG);
      assertThat(run.column("parameter")).containsExactly("psi");
    }
    assertThat(draws).content().hasLineCount(65);
    assertThat(picture).exists();
  }

  @ParameterizedTest
  @ValueSource(strings = {"irf", "path", "moments", "transition --monetary-shock 0.001"})
  void aTableOutlivesItsPicture(String command) {
    Path table = dir.resolve("t.csv");
    Cli run = Cli.run(command + " --out {} --plot {}", table, dir.resolve(TOO_LONG + ".png"));

    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains(TOO_LONG).doesNotContain("was not written");
    assertThat(table).hasContent(Cli.ok(command + " --format csv").out());
  }

  @Test
  void theHelpListsWhatMattersWithTargets() {
    assertThat(Cli.ok("estimate --help").out()).contains("--demand", "--cost-shock");
  }
}
