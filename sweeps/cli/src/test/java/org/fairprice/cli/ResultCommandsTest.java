package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fairprice.sweep.DuckDb;
import org.fairprice.sweep.internal.store.Manifest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultCommandsTest {
  private static final String SWEEP =
      "sweep --theta 0..20x7 --gamma 0.1..0.9x9 --chi 0:0.1:1 --inflation 0.03 --out {}";

  @TempDir static Path shared;
  @TempDir Path dir;
  private static Path result;

  @BeforeAll
  static void sweep() {
    result = shared.resolve("result");
    Cli.ok(SWEEP + " --part-rows 200", result);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "info URL",
        "export URL",
        "plot URL --out {}",
        "sweep --points URL",
        "sweep --spec URL",
        "sensitivity --problem URL",
        "path --costs URL",
        "history --data URL",
        "calibrate --curve URL",
        "sweep --out URL",
        "path --plot URL.png",
        "dynare --out URL.mod",
        "reproduce --out URL",
        "estimate --draws URL.csv"
      })
  void aUrlIsRefusedWithWhatToDo(String command) {
    for (String url : List.of("s3a://bucket/x", "hdfs:///x")) {
      Cli refused = Cli.run(command.replace("URL", url), dir.resolve("picture.png"));

      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains(url.substring(0, 6), "Spark jar", "local path");
    }
  }

  @Test
  void linesAreToldApartByTheModelOrAKeptColumn() throws IOException {
    Path points = Files.writeString(dir.resolve("p.csv"), "firm,theta\nmy_bakery,2\nmill,9\n,4\n");
    Path paths = dir.resolve("paths.parquet");
    Path picture = dir.resolve("lines.svg");
    Cli.ok("irf --points {} --keep firm --model fairness,textbook --out {}", points, paths);

    assertThat(Cli.ok("plot {} --by firm --out {}", paths, picture).err())
        .contains("over quarter and firm", "model = fairness");
    assertThat(picture).content().contains("firm = my_bakery", "firm = mill");
    Cli.ok("plot {} --by model --force --out {}", paths, picture);
    assertThat(picture).content().contains("model = fairness", "model = textbook");
  }

  @Test
  void aFileThatAnotherProgramRewroteHasNoStaleCounts() {
    Path part = result.resolve(Manifest.partName(0));
    Path cut = dir.resolve("cut.parquet");
    String keys =
        DuckDb.query("SELECT decode(key), decode(value) FROM parquet_kv_metadata('" + part + "')")
            .stream()
            .map(pair -> "'%s': $$%s$$".formatted(pair.get(0), pair.get(1)))
            .collect(Collectors.joining(", "));
    DuckDb.query(
        "COPY (FROM '%s' LIMIT 10) TO '%s' (KV_METADATA {%s})".formatted(part, cut, keys),
        "SELECT 1");

    Cli info = Cli.ok("info {} --format csv", cut);

    assertThat(info.out()).contains("rows,10\n", "rewritten_by,").doesNotContain("status.");
    assertThat(info.err()).contains("another program rewrote it");
    assertThat(Cli.run("info {} --verify", cut).status()).isEqualTo(1);
    for (String command : List.of("export {}", "info {} --quantiles 0.5", "plot {} --out {}")) {
      assertThat(Cli.run(command, cut, dir.resolve("cut.png")).err())
          .contains("another program rewrote it")
          .doesNotContain("damaged");
    }
    assertThat(Cli.ok("sweep --points {} --inflation 0.03 --format csv", cut).column("theta"))
        .hasSize(10);
  }

  @Test
  void infoAgreesWithDuckDb() {
    List<Object> expected =
        DuckDb.query(
                "SELECT count(*) FILTER (status = 'ok'), count(*) - count(markup), min(markup) FROM "
                    + DuckDb.table(result))
            .get(0);
    assertThat(Cli.ok("info {} --verify --format csv", result).out())
        .contains(
            "rows,693\n",
            "state,complete\n",
            "specification.chi,0:0.1:1\n",
            "status.ok," + expected.get(0) + "\n",
            "nulls.markup," + expected.get(1) + "\n",
            "min.markup," + expected.get(2) + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      chi=0.3                   | chi = 0.3
      χ=30%,gamma=0.2,0.7       | chi = 0.3 AND gamma IN (0.2, 0.7)
      theta=3.333333333         | theta BETWEEN 3 AND 4
      gamma=0.3..0.5,theta!=0   | gamma BETWEEN 0.3 AND 0.5 AND theta <> 0
      markup<1.5,chi>=0.7       | markup < 1.5 AND chi >= 0.7
      status!=ok                | status <> 'ok'
      markup=null,inflation=3%  | markup IS NULL
      """)
  void exportSelectsWhatSqlDoes(String where, String sql) {
    Path out = dir.resolve("slice.parquet");
    Cli.ok("export {} --where {} --columns markup,theta,status --out {}", result, where, out);
    assertThat(DuckDb.rows(out))
        .isNotEmpty()
        .isEqualTo(
            DuckDb.query(
                "SELECT markup, theta, status FROM " + DuckDb.table(result) + " WHERE " + sql));
    assertThat(Cli.ok("info {} --verify", out).out()).contains(where);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "chi=0.33 | the nearest value is 0.3",
        "chii=0 | Did you mean 'chi'?",
        "status=okay | Did you mean 'ok'?",
        "delta=0.9 | does not vary",
        "chi | looks like"
      })
  void aBadConditionIsExplained(String where, String message) {
    Cli run = Cli.run("export {} --where {}", result, where);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aPieceOfAResultIsNotTakenForTheWhole() {
    Path cut = dir.resolve("cut.parquet");
    Cli.ok("export {} --columns theta,gamma,markup --out {}", result, cut);
    assertThat(Cli.run("plot {} --out {}", cut, dir.resolve("a.png")).err())
        .contains("no column for chi");
    Cli.ok("export {} --columns theta,gamma,markup --where chi=0.3 --force --out {}", result, cut);
    assertThat(Cli.ok("plot {} --out {}", cut, dir.resolve("a.png")).err())
        .contains("An export: where chi=0.3.");
    assertThat(Cli.ok("info {} --verify", result.resolve(Manifest.partName(1))).err())
        .contains("only one part")
        .doesNotContain("nothing is missing");
    assertThat(
            Cli.run("export {} --force --out {}", result, result.resolve("_manifest.json"))
                .status())
        .isEqualTo(2);
    assertThat(Cli.ok(SWEEP + " --dry-run", result).out()).contains("4 are there already");
  }

  @Test
  void anEmptySelectionIsAnEmptyTable() {
    assertThat(Cli.ok("export {} --where theta>99 --columns theta --format csv", result).out())
        .isEqualTo("theta\n");
    Cli.ok("export {} --where theta>99 --out {}", result, dir.resolve("empty.parquet"));
    assertThat(DuckDb.rows(dir.resolve("empty.parquet"))).isEmpty();
  }

  @Test
  void anUnfinishedOrDamagedFolderIsNeverTakenAsWhole() throws IOException {
    Path folder = dir.resolve("folder");
    Cli.ok(SWEEP + " --part-rows 200 --shard 0/2", folder);
    assertThat(Cli.ok("info {}", folder).out())
        .contains("unfinished", "2 of 4 done")
        .containsPattern("parts_missing +1, 3");
    assertThat(Cli.run("info {} --verify", folder).status()).isEqualTo(1);
    assertThat(Cli.run("export {}", folder).err()).contains("unfinished");
    assertThat(Cli.run("plot {} --out {}", folder, dir.resolve("x.png")).err())
        .contains("unfinished");

    Cli.ok(SWEEP, folder);
    Path part = folder.resolve(Manifest.partName(1));
    byte[] bytes = Files.readAllBytes(part);
    bytes[bytes.length / 3] ^= 1;
    Files.write(part, bytes);
    for (String command : List.of("info {} --verify", "export {} --format csv")) {
      assertThat(Cli.run(command, folder))
          .matches(
              run -> run.status() == 1 && run.err().contains("part-00000001.parquet is damaged"));
    }
  }

  @Test
  void aHeatMapMarksMissingPointsAndNamesWhatItHolds() throws Exception {
    Path svg = dir.resolve("map.svg");
    Cli.ok(
        "plot {} --x theta --y chi --output markup --title {} --out {}", result, "<script>&", svg);
    assertThat(
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("<script>&", "At γ = 0.8, inflation = 0.03.", "no solution");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--x gamma --where chi=0.3",
        "--x theta --by gamma --output long_run_slope",
        "--output status",
        "--x theta --output status",
        "--output lambda1 --where theta=0"
      })
  void drawsEachKindOfPicture(String flags) throws IOException {
    Path png = dir.resolve("picture.png");
    Cli.ok("plot {} --out {} " + flags, result, png);
    BufferedImage image = ImageIO.read(png.toFile());
    assertThat(
            Arrays.stream(
                    image.getRGB(
                        0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .mapToObj(Color::new)
                .filter(c -> c.getRed() != c.getBlue())
                .count())
        .isGreaterThan(50);
  }

  private String picture(Path stored, String flags) throws IOException {
    Path svg = dir.resolve("picture.svg");
    Cli.ok("plot {} --force --out {} " + flags, stored, svg);
    return Files.readString(svg);
  }

  @Test
  void theCaptionHasEveryCondition() throws IOException {
    assertThat(picture(result, "--output markup --where markup>1.3 --where status=ok"))
        .contains("markup &gt; 1.3 and status = ok");
  }

  @Test
  void aGapIsNamedForItsOwnOutputsReasonNotTheRows() throws IOException {
    Path stored = dir.resolve("mixed.parquet");
    // Where both outputs are missing, the row's status is the peak's.
    Cli.ok(
        "sweep --psi 0.5,0.9,1.5 --cost-shock 0.1,0.3 --outputs passthrough_impact,monetary_output_peak --out {}",
        stored);
    assertThat(picture(stored, "--output passthrough_impact"))
        .contains("fairness reaches zero")
        .doesNotContain("indeterminate", "no stable path");
    assertThat(picture(stored, "--output monetary_output_peak --x psi"))
        .contains("2 of 3 points are indeterminate")
        .doesNotContain("no solution");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--output markup",
        "--output markup --x theta --by chi",
        "--output status",
        "--output status --x theta --by chi"
      })
  void aStatusHasOneHatchingInEveryPicture(String flags) throws IOException {
    assertThat(picture(result, flags)).contains("stroke=\"rgb(80,80,80)\"");
  }

  @Test
  void gapsLieInABandOfTheirOwnAndLeaveTheAxisAlone() throws IOException {
    assertThat(picture(result, "--output markup --x theta"))
        .contains("The band below the chart", "no steady state");
  }
}
