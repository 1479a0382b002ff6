package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file of shocks, as a user meets it. */
class ShockFileTest {
  private static final String SHOCKS = "monetary,technology|0,0.01|-0.0025,0";
  private static final String STORED = "monetary=0,-0.0025;technology=0.01,0";
  private static final String WELFARE = " --outputs transition_welfare --format csv";
  private static final String SWEEP = "sweep --theta 5,9 --outputs transition_welfare";

  @TempDir Path dir;

  /** Each '|' ends a line. */
  private Path file(String name, String lines) throws IOException {
    return Files.writeString(dir.resolve(name), lines.replace('|', '\n') + "\n");
  }

  private String info(String flags, Object... files) {
    Path out = dir.resolve("out.parquet");
    Cli.ok(flags.replace("OUT", out.toString()), files);
    return Cli.ok("info {} --format csv", out).out();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SHOCKS,
        "Technology;Monetary shock;date|1%;-0;2020Q4|0;-0,0025;2021Q1",
        "quarter,monetary_shock,technology_shock,remark|0,0,1e-2,news|1,-0.25%,0,cut"
      })
  void everyFormIsStoredAlike(String lines) throws IOException {
    Path shocks = file("s.csv", lines);
    assertThat(info(SWEEP + " --shocks {} --out OUT", shocks))
        .contains(STORED, "--shocks " + shocks);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      value = {
        "monetary|0|0.25 > line 3, column monetary: '0.25' must be above -0.1 and below 0.1",
        "technology|-1 > for one percent, write 0.01",
        "monetary,technology|0,|0,0 > line 2, column technology: the cell is empty",
        "monetary|NA > 'NA' is not a finite number",
        "monetary|0||0.001 > line 4: an empty row above leaves a gap",
        "monetary,tecnology|0,0.01 > Did you mean 'technology'?",
        "monetary,monetary_shock|0,0 > are the same shock",
        "date,rate|2020Q1,0 > there is no column among: monetary, technology",
        "quarter,monetary|0,0|2,0.001 > line 3"
      })
  void aBadFileIsRefusedWithItsPlace(String lines, String words) throws IOException {
    Cli run = Cli.run("solve --shocks {}" + WELFARE, file("s.csv", lines));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("s.csv", words);
  }

  @Test
  void aFileHasAtMostTenThousandRows() throws IOException {
    assertThat(Cli.run("solve --shocks {}", file("s.csv", "monetary" + "|0".repeat(10_001))).err())
        .contains("at most 10000 quarters");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      value = {
        "monetary,tfp|0,0.01 > transition_welfare > If it is a shock, add --rename tfp=NEW",
        "technology|0|0.25 > transition_welfare > line 3: a technology shock of 0.25 is very large",
        "monetary|0 > markup > --shocks has no effect on these outputs",
        "monetary|0 > transition_welfare --rho-monetary 0.5 > --rho-monetary has no effect on these outputs"
      })
  void whatMayMisleadGetsOneWarning(String lines, String outputs, String words) throws IOException {
    assertThat(Cli.run("solve --shocks {} --outputs " + outputs, file("s.csv", lines)).err())
        .containsOnlyOnce("Warning")
        .contains(words);
  }

  @Test
  void persistenceStillMovesALinearResponse() throws IOException {
    String solve = "solve --rho-monetary 0.5 --outputs transition_welfare,monetary_output_q1";
    assertThat(Cli.ok(solve + " --shocks {}", file("s.csv", SHOCKS)).err()).isEmpty();
    assertThat(Cli.ok("transition --shocks {}", file("s.csv", SHOCKS)).err())
        .doesNotContain("no effect");
  }

  @Test
  void whatItReplacesIsRefused() throws IOException {
    Path shocks = file("s.csv", SHOCKS);
    assertThat(Cli.run("solve --shock-delay 2 --shocks {}", shocks).err())
        .contains("--shock-delay", "use one or the other");
    assertThat(
            Cli.run("sweep --points {} --shocks {}", file("p.csv", "monetary_shock|0"), shocks)
                .err())
        .contains("give it in one place");
    assertThat(Cli.run("dynare --model firm --shocks {}", shocks).err())
        .contains("only with --model economy");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Points.of(
                    List.of("wage_markup_shock"),
                    Map.of("shocks", List.of("s.csv")),
                    dir.toString()))
        .withMessageContaining("leave out wage_markup_shock");
  }

  @Test
  void eachOfThreeTablesGetsItsOwnNames() throws IOException {
    file("p.csv", "a|5|9");
    Path costs = file("c.csv", "b|1.05|1");
    Path shocks = file("s.csv", SHOCKS.replace("monetary", "c"));
    Path spec =
        file(
            "s.toml",
            "points = 'p.csv'|costs = 'c.csv'|shocks = 's.csv'|rename = 'a=theta,b=cost,c=monetary'");
    String outputs = " --outputs price_q0,transition_welfare";

    assertThat(info("sweep --spec {} --out OUT" + outputs, spec)).contains(STORED, "1.05,1");
    String both = "sweep --costs {} --shocks {}" + outputs;
    Cli.ok(both + " --rename b=cost,c=monetary", costs, shocks);
    assertThat(Cli.run(both + " --sheet 2", costs, shocks).err()).contains("either series");
  }

  @Test
  void aFolderResumesOnlyWithTheSameShocks() throws IOException {
    String shard = SWEEP + " --part-rows 1 --out {} --shocks {} --shard ";
    Path folder = dir.resolve("folder");
    Cli.ok(shard + "0/2", folder, file("s.csv", SHOCKS));

    assertThat(Cli.run(shard + "1/2", folder, file("s.csv", SHOCKS + "|0.001,0")).err())
        .contains("the series of shocks differs");
    Cli.ok(shard + "1/2", folder, file("renamed.csv", SHOCKS));
    Cli.ok("info --verify {}", folder);
  }

  @Test
  void aCaptionNamesTheFile() throws IOException {
    Path result = dir.resolve("r.parquet");
    Cli.ok(SWEEP + " --shocks {} --out {}", file("guidance.csv", SHOCKS), result);
    Cli.ok("plot {} --x theta --y transition_welfare --out {}", result, dir.resolve("r.svg"));
    assertThat(dir.resolve("r.svg")).content().contains("guidance.csv");
  }

  @Test
  void everyCommandFollowsTheFile() throws IOException {
    Path shocks = file("s.csv", "monetary|0.0025");
    double expected =
        Cli.ok("solve --monetary-shock 0.0025 --rho-monetary 0" + WELFARE)
            .number("transition_welfare", 0);

    for (String command : List.of("solve", "sweep", "transition")) {
      assertThat(Cli.ok(command + " --shocks {}" + WELFARE, shocks).number("transition_welfare", 0))
          .isCloseTo(expected, within(1e-12));
    }
    assertThat(Cli.ok("transition --rho-monetary 0.5 --shocks {}", shocks).err())
        .containsOnlyOnce("--rho-monetary has no effect");
    Cli indices = Cli.ok("sensitivity --theta 5..9 --samples 16 --shocks {}" + WELFARE, shocks);
    assertThat(indices.err()).doesNotContain("no effect");
  }
}
