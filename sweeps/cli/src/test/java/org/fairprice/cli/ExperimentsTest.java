package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.fairprice.sweep.DuckDb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every model command takes every design and every sink. */
class ExperimentsTest {
  private static final String CURVE = "calibrate --curve ../../docs/examples/curve.csv";

  @TempDir Path dir;

  static List<String> commands() {
    return List.of(
        "path --quarters 3",
        "optimum --epsilon 1.8 --quarters 3",
        "irf --model fairness,textbook --quarters 2",
        "irf --eigenvalues",
        "transition --monetary-shock 0.001 --quarters 3",
        "long-run --inflation 0,0.01 --nu 6",
        "calibrate --markup 1.3",
        CURVE + " --outputs markup");
  }

  /** Each '|' ends a line. */
  private Path file(String name, String lines) throws IOException {
    return Files.writeString(dir.resolve(name), lines.replace('|', '\n') + "\n");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aPointInAFileOrASampleGivesWhatItGivesAlone(String command) throws IOException {
    Cli sample =
        Cli.ok(command + " --design lhs --samples 40 --delta 0.98..0.995 --threads 3 --format csv");
    List<String> deltas = sample.column("delta").stream().distinct().toList();
    Path points =
        file(
            "points.csv",
            "firm,delta|"
                + deltas.stream().map(delta -> "a," + delta).collect(Collectors.joining("|")));
    Cli listed = Cli.ok(command + " --points {} --keep firm --threads 1 --format csv", points);
    Cli alone = Cli.ok(command + " --format csv --delta " + deltas.get(39));

    assertThat(listed.column("firm")).hasSameSizeAs(sample.column("delta")).containsOnly("a");
    for (String column : alone.out().lines().findFirst().orElseThrow().split(",", -1)) {
      assertThat(listed.column(column))
          .hasSize(40 * alone.column(column).size())
          .isEqualTo(sample.column(column))
          .endsWith(alone.column(column).toArray(String[]::new));
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aSpecFillsAFileOrAFolderThatResumes(String command) throws IOException {
    Path spec = file("spec.toml", "delta = '0.98..0.995x5'|threads = 2");
    String printed = Cli.ok(command + " --spec {} --format csv", spec).out();
    Path folder = dir.resolve("folder");
    Cli.ok(command + " --spec {} --out {}", spec, dir.resolve("a.csv"));
    Cli.ok(command + " --spec {} --out {}", spec, dir.resolve("a.parquet"));
    Cli.ok(command + " --spec {} --out {} --part-rows 2 --shard 1/2", spec, folder);
    assertThat(Cli.run("sweep --spec {} --out {}", spec, folder).err()).contains("command is");
    String again =
        Cli.ok("info {}", folder)
            .out()
            .replaceFirst("(?s).*\ncommand +fairprice ([^\n]*).*", "$1")
            .replace("'", "");
    assertThat(Cli.ok(again + " --out {}", folder).err()).doesNotContain("Warning");

    assertThat(dir.resolve("a.csv")).hasContent(printed);
    assertThat(Cli.ok("export {} --format csv", dir.resolve("a.parquet")).out()).isEqualTo(printed);
    assertThat(Cli.ok("export {} --format csv", folder).out()).isEqualTo(printed);
    Cli.ok("info {} --verify", folder);
    assertThat(Cli.ok(command + " --spec {} --dry-run", spec).out())
        .contains("rows            " + (printed.lines().count() - 1));
  }

  @Test
  void aFolderIsNotFinishedWithOtherColumnsOrData() throws IOException {
    Path curve = file("curve.csv", "quarter,passthrough|0,0.42|4,0.56|8,0.68|12,0.8");
    String fit = "calibrate --curve {} --markup 1.3,1.5 --part-rows 1 --out {}";
    Cli.ok(fit + " --shard 0/2", curve, dir.resolve("fits"));
    Cli.ok("long-run --chi 0,1 --part-rows 1 --shard 0/2 --out {}", dir.resolve("curves"));
    Cli.ok("path --chi 0,1 --part-rows 1 --shard 0/2 --out {}", dir.resolve("paths"));
    file("curve.csv", "quarter,passthrough|0,0.43|4,0.56|8,0.68|12,0.8");

    assertThat(Cli.run(fit, curve, dir.resolve("fits")).status()).isEqualTo(2);
    assertThat(Cli.run("long-run --chi 0,1 --nu 6 --out {}", dir.resolve("curves")).status())
        .isEqualTo(2);
    assertThat(Cli.run("path --chi 0,1 --quarters 5 --out {}", dir.resolve("paths")).status())
        .isEqualTo(2);
  }

  @Test
  void manyCasesStreamWithTheirFailuresMarkedAndFewRemarks() {
    Cli run =
        Cli.ok(
            "irf --psi 0.5:0.0001:1.5 --quarters 11 --outputs output,determinacy,reason --format csv");

    assertThat(run.column("status")).hasSize(110_011).startsWith("no_saddle_path").endsWith("ok");
    assertThat(run.out())
        .contains("\n0.5,fairness,monetary,10,,indeterminate,indeterminate,no_saddle_path\n");
    assertThat(run.err())
        .hasLineCount(5)
        .containsOnlyOnce("Warning: ψ = 0.5: ")
        .contains("such cases", "status: ok ");
    Cli none = Cli.run("irf --psi 0.5,0.6 --out {}", dir.resolve("none.csv"));
    assertThat(none.status()).isEqualTo(3);
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void aCasesSingleNumbersAreColumns() {
    String slump =
        " --natural-rate-shock -0.02 --rate-floor 0 --target-markup 1.3,1.5 --format csv";
    Cli all = Cli.ok("transition --quarters 2 --outputs all" + slump);
    Cli sweep =
        Cli.ok(
            "sweep --outputs transition_welfare,transition_welfare_labour,quarters_at_floor"
                + slump);
    for (String column :
        List.of(
            "epsilon", "transition_welfare", "transition_welfare_labour", "quarters_at_floor")) {
      assertThat(all.column(column))
          .containsExactly(
              sweep.column(column).get(0),
              sweep.column(column).get(0),
              sweep.column(column).get(1),
              sweep.column(column).get(1));
    }
    Cli best =
        Cli.ok(
            "optimum --epsilon 1.8,2.23 --quarters 1 --outputs price_course,cycle_gain,quarters_between_sales --format csv");
    assertThat(best.column("price_course")).containsExactly("settles", "cycles");
    assertThat(best.number("cycle_gain", 1)).isCloseTo(0.096, within(5e-4));
    assertThat(best.number("quarters_between_sales", 1)).isGreaterThan(1);
    Cli lacking =
        Cli.run("path --psi 0.9 --outputs price,monetary_output_peak --quarters 1 --format csv");
    assertThat(lacking.status()).isEqualTo(3);
    assertThat(lacking.column("monetary_output_peak")).containsExactly("");
    assertThat(lacking.err()).contains("indeterminate");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "firm,markup,impact,two_year|a,1.5,0.4,0.7|b,NA,0.4,0.7|c,1.5,0.9,0.2",
        "firm,Markup,Impact,later,quarter|a,1.5,0.4,0.7,8|b,1.3,0.5,0.65,4|c,1.3,0.5,0.65,",
        "firm,target_markup,target_impact,target_two_year,delta|a,1.5,0.4,0.7,0.99|b,1.3,0.5,0.8,0.95"
      })
  void sweepAndCalibrateReadTheSameTargets(String lines) throws IOException {
    Path targets = file("targets.csv", lines);
    Cli fits = Cli.ok("calibrate --targets {} --keep firm --format csv", targets);
    Cli sweep = Cli.ok("sweep --points {} --keep firm --format csv", targets);

    assertThat(sweep.column("status")).isEqualTo(fits.column("status"));
    assertThat(sweep.number("theta", 0)).isCloseTo(9.04820, within(5e-6));
    assertThat(sweep.column("gamma").subList(0, 2)).isEqualTo(fits.column("gamma").subList(0, 2));
    assertThat(Cli.ok("calibrate --points {} --keep firm --format csv", targets).out())
        .isEqualTo(fits.out());
    Path result = dir.resolve("result.parquet");
    Cli.ok("sweep --points {} --keep firm --out {}", targets, result);
    assertThat(Cli.ok("calibrate --targets {} --format csv", result).column("theta").subList(0, 2))
        .isEqualTo(fits.column("theta").subList(0, 2));
  }

  @Test
  void aLaterTargetNeedsItsQuarter() throws IOException {
    Path later = file("later.csv", "markup,impact,later|1.3,0.5,0.65");

    assertThat(Cli.run("sweep --points {}", later).err())
        .contains("later.csv: give the second passthrough");
    assertThat(
            Cli.ok("path --points {} --target-quarter 4 --format csv", later)
                .number("passthrough", 4))
        .isCloseTo(0.65, within(1e-9));
    assertThat(Cli.run("calibrate --markup 1.3 --target-markup 1.4").status()).isEqualTo(2);
  }

  @Test
  void parquetRecordsRolesSoOnlyTextNeedsAGuess() throws Exception {
    // As text, this table could be a user's quarters of trend inflation.
    String paths = "transition --points {} --keep price --outputs inflation --quarters 2 --out {}";
    Path points = file("points.csv", "price,theta|cheap,2");
    Path stored = dir.resolve("paths.parquet");
    Cli.ok(paths, points, stored);

    Cli again = Cli.ok("sweep --points {} --outputs fairness --format csv", stored);
    assertThat(again.out())
        .isEqualTo("theta,price,fairness,status\n2.0,cheap,1.0,ok\n2.0,cheap,1.0,ok\n");
    assertThat(again.err()).doesNotContain("their names", "Warning");
    assertThat(
            DuckDb.query(
                    "SELECT decode(value) FROM parquet_kv_metadata('"
                        + stored
                        + "') WHERE decode(key) IN ('fairprice.roles', 'fairprice.units', 'fairprice.labels')")
                .toString())
        .contains(
            "\"price\": \"kept\", \"quarter\": \"index\", \"inflation\": \"result\"",
            "\"inflation\": \"fraction per quarter\"",
            "\"theta\": \"Concern for fairness\"");
    Cli.ok("path --theta 2,9 --out {}", dir.resolve("paths.csv"));
    assertThat(Cli.ok("sweep --points {}", dir.resolve("paths.csv")).err())
        .contains(
            "Note: Passed over, because their names are those of results: quarter, passthrough,");
  }

  @Test
  void aStoredTableOfPathsIsDrawnByQuarterOrAtOne() {
    Path stored = dir.resolve("paths.parquet");
    Cli.ok("irf --model fairness,textbook --inflation 0,0.02,0.5 --out {}", stored);

    assertThat(
            Cli.ok(
                    "plot {} --output output --x quarter --by trend_inflation --out {}",
                    stored,
                    dir.resolve("a.svg"))
                .err())
        .contains("model = fairness", "21 of 63 points have no solution");
    assertThat(
            Cli.ok(
                    "plot {} --output markup --x trend_inflation --where model=textbook --out {}",
                    stored,
                    dir.resolve("b.svg"))
                .err())
        .contains("quarter = 0", "model = textbook");
  }

  @Test
  void aLegendUsesTheUsersNames() throws IOException {
    Path picture = dir.resolve("paths.svg");
    Cli run =
        Cli.ok(
            "path --points {} --keep firm --plot {}",
            file("points.csv", "firm,cost_shock|bakers,0.01|garages,0.5"),
            picture);

    assertThat(picture).content().contains("bakers", "No solution at garages");
    assertThat(run.err()).contains("Warning: garages, cost shock = 0.5: ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "path --points {} --out {}",
        "calibrate --targets {} --out {}",
        "calibrate --curve {} --out {}",
        "irf --spec {} --out {}",
        "path --out {} --plot {}"
      })
  void noCommandWritesOverItsOwnFile(String command) throws IOException {
    Path own = file("own.svg", "delta = 0.9");

    assertThat(Cli.run(command + " --force --format csv", own, own).err())
        .containsAnyOf("own input", "names this file too");
    assertThat(own).hasContent("delta = 0.9");
  }

  @Test
  void theTrendInAFileOfTargetsSurvivesCalibration() throws IOException {
    Path targets =
        file("t.csv", "markup,impact,two_year,inflation|1.5,0.4,0.7,0.01|1.5,0.4,0.7,0.03");
    Path fitted = dir.resolve("fitted.csv");
    Cli.ok("calibrate --targets {} --out {}", targets, fitted);

    String slopes = "sweep --points {} --outputs short_run_slope --format csv --digits 6";
    assertThat(Cli.ok(slopes, fitted).column("short_run_slope"))
        .doesNotHaveDuplicates()
        .isEqualTo(Cli.ok(slopes, targets).column("short_run_slope"));
  }

  @Test
  void evidenceUnderTheNameOfAResultIsNotLost() throws IOException {
    Path targets = file("t.csv", "markup,passthrough_impact|1.2,0.6");

    assertThat(Cli.run("calibrate --targets {}", targets).err())
        .contains("unknown column 'passthrough_impact'", "--rename");
  }

  @Test
  void aResultOverTimeAsPointsSaysWhatItLacksAndWhatWasGuessed() {
    Path paths = dir.resolve("paths.parquet");
    Path part = dir.resolve("part.csv");
    Cli.ok("irf --theta 3 --psi 1.5,2 --quarters 2 --out {}", paths);
    Cli.ok("export {} --columns psi,quarter,inflation --out {}", paths, part);

    assertThat(Cli.ok("irf --points {} --quarters 1", paths).err())
        .contains("give them again", "quarter=0");
    assertThat(Cli.ok("sweep --points {}", part).err()).contains("inflation is read as the trend");
  }

  @Test
  void storedPathsAreDrawnOverTimeWithEveryCase() {
    Path paths = dir.resolve("paths.parquet");
    Cli.ok("path --costs ../../docs/examples/vat-cut.csv --theta 2,9 --out {}", paths);
    Path floors = dir.resolve("floors.parquet");
    Cli.ok("transition --monetary-shock 0.001 --rate-floor none,0 --out {}", floors);

    assertThat(Cli.ok("plot {} --out {}", paths, dir.resolve("a.svg")).err())
        .contains("price over quarter and theta")
        .doesNotContain("have no");
    assertThat(Cli.ok("plot {} --out {}", floors, dir.resolve("b.svg")).err())
        .doesNotContain("left out");
  }
}
