package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairprice.sweep.DuckDb.assertSameTable;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.fairprice.sweep.DuckDb;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the release archive holds, and that nothing it needs was left out. */
@Timeout(300)
class ArchiveIT {
  private static final String VERSION = System.getProperty("fairprice.version");
  private static final Path ARCHIVE = Path.of("target/fairprice-" + VERSION + ".tar.gz");
  private static final String IMPACT_AT_THETA_9 = "0.3953671058";

  @TempDir static Path home;
  @TempDir Path dir;

  static void unpackInto(Path folder) throws IOException, InterruptedException {
    String[] tar = {"tar", "-xzf", ARCHIVE.toString(), "--strip-components=1", "-C", folder + ""};
    assertThat(new ProcessBuilder(tar).start().waitFor()).isZero();
  }

  @BeforeAll
  static void unpack() throws IOException, InterruptedException {
    unpackInto(home);
  }

  private String run(String arguments) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", "exec \"$0\" " + arguments, home + "/bin/fairprice")
            .directory(dir.toFile())
            .redirectErrorStream(true);
    // With no archive of classes, each one is loaded from a jar and verified.
    builder.environment().put("FAIRPRICE_CACHE", "absent");
    Process process = builder.start();
    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(log).isZero();
    return log;
  }

  @Test
  void hasAVersionOfItsOwn() throws Exception {
    assertThat(VERSION).as("releases 1 and 2 were both 1.0.0").isNotEqualTo("1.0.0");
    assertThat(run("--version")).startsWith("fairprice " + VERSION + " ");
    assertThat(home.resolve("docs/java-api.md")).content().contains(">" + VERSION + "</version>");
  }

  @Test
  void staysSmall() throws IOException {
    assertThat(Files.size(ARCHIVE)).isLessThan(35_000_000);
  }

  @Test
  void namesEveryLibraryAndGivesItsLicence() throws IOException {
    String notices = Files.readString(home.resolve("LICENSE-THIRD-PARTY.txt"));
    List<String> withATextOfTheirLicence =
        Pattern.compile("(?m)^\\S+:(\\S+):(\\S+)\n(  .*\n)+?  \\[\\d+]")
            .matcher(notices)
            .results()
            .map(match -> match.group(1) + "-" + match.group(2) + ".jar")
            .toList();
    assertThat(
            Stream.of(home.resolve("lib").toFile().list())
                .filter(name -> !name.startsWith("fairprice-")))
        .isNotEmpty()
        .isSubsetOf(withATextOfTheirLicence);
    assertThat(notices)
        .contains("hadoop-client-api", "Luben Karavelov", "Bitstream", "Optimatika")
        .contains("GNU LESSER GENERAL PUBLIC LICENSE", "Apache Commons Math\nCopyright")
        .doesNotContain("junit", "duckdb");
  }

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "zstd", "none"})
  void writesAndReadsItsOwnParquet(String codec) throws Exception {
    run("sweep --theta 1..20x20 --compression " + codec + " --out result.parquet");
    run("export result.parquet --out copy.parquet");
    assertSameTable(dir.resolve("copy.parquet"), dir.resolve("result.parquet"));
    assertThat(run("export result.parquet --where theta=9")).contains(IMPACT_AT_THETA_9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw"})
  void readsAnotherProgramsParquet(String codec) throws Exception {
    DuckDb.query(
        "COPY (SELECT 9 AS theta) TO '" + dir + "/points.parquet' (COMPRESSION " + codec + ")");
    assertThat(run("sweep --points points.parquet")).contains(IMPACT_AT_THETA_9);
  }

  @Test
  void estimatesFromItsOwnExample() throws Exception {
    assertThat(
            run(
                "estimate --particles 64 --moves 1 --draws draws.parquet --plot posterior.pdf --width 8.5cm --spec "
                    + home
                    + "/docs/examples/priors.toml"))
        .contains("log_marginal_likelihood");
  }

  @Test
  void readsAWorkbook() throws Exception {
    try (OutputStream out = Files.newOutputStream(dir.resolve("points.xlsx"));
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("Points");
      sheet.value(0, 0, "theta");
      sheet.value(1, 0, 9);
    }
    assertThat(run("sweep --points points.xlsx")).contains(IMPACT_AT_THETA_9);
  }

  @Test
  void drawsEachKindOfPicture() throws Exception {
    run("sweep --theta 1..20x4 --gamma 0.1..0.9x4 --out grid.parquet");
    for (String kind : List.of("png", "svg", "pdf")) {
      run("plot grid.parquet --output passthrough_impact --x theta --y gamma --out map." + kind);
    }
    assertThat(ImageIO.read(dir.resolve("map.png").toFile()).getWidth()).isGreaterThan(500);
    assertThat(dir.resolve("map.svg")).content().contains("θ", "</svg>");
    try (PDDocument pdf = Loader.loadPDF(dir.resolve("map.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf)).contains("θ");
    }
  }
}
