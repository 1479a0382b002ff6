package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairprice.sweep.DuckDb.assertSameTable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.fairprice.sweep.DuckDb;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes, started from the release archive in a folder whose name has a space. */
@Timeout(300)
class ReleaseIT {
  private static final String SWEEP =
      "sweep --theta 1..20x60 --gamma 0.1..0.95x50 --epsilon 1.5..10x50 --chi 0:0.5:1";
  private static final String IN_PARTS = SWEEP + " --part-rows 2000 --out parts";
  private static final int PARTS = 225;

  @TempDir static Path home;
  private static Path launcher;
  private static Path undisturbed;

  @TempDir Path dir;
  private final Map<Process, Path> logs = new HashMap<>();

  @BeforeAll
  static void unpack() throws IOException, InterruptedException {
    Path folder = Files.createDirectory(home.resolve("my tools"));
    ArchiveIT.unpackInto(folder);
    launcher = Files.createSymbolicLink(home.resolve("link"), folder.resolve("bin/fairprice"));
    undisturbed = home.resolve("undisturbed.parquet");
    assertThat(
            new ProcessBuilder(
                    "sh",
                    "-c",
                    "exec \"$0\" " + SWEEP + " --out \"$1\"",
                    launcher.toString(),
                    undisturbed.toString())
                .start()
                .waitFor())
        .isZero();
  }

  @AfterEach
  void endWhatIsStillRunning() {
    logs.keySet().forEach(Process::destroyForcibly);
  }

  private Process start(String prelude, String arguments) throws IOException {
    Path log = Files.createTempFile(home, "run", ".log");
    Process process =
        new ProcessBuilder("sh", "-c", prelude + " exec \"$0\" " + arguments, launcher.toString())
            .directory(dir.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    logs.put(process, log);
    return process;
  }

  private String finish(Process process, int status) throws IOException, InterruptedException {
    int actual = process.waitFor();
    String log = Files.readString(logs.get(process));
    assertThat(actual).as(log).isEqualTo(status);
    return log;
  }

  private static void await(Process process, BooleanSupplier condition)
      throws InterruptedException {
    while (!condition.getAsBoolean()) {
      assertThat(process.isAlive()).as("the sweep is still running").isTrue();
      Thread.sleep(2);
    }
  }

  private long partsDone() {
    String[] names = dir.resolve("parts").toFile().list();
    return names == null
        ? 0
        : Arrays.stream(names).filter(name -> name.endsWith(".parquet")).count();
  }

  private void assertARerunCompletesIt() throws IOException, InterruptedException {
    long done = partsDone();
    assertThat(done).isLessThan(PARTS);
    assertThat(finish(start("", IN_PARTS), 0))
        .contains(done == 0 ? "450,000 rows" : done + " of " + PARTS + " parts are already done");
    assertSameTable(dir.resolve("parts"), undisturbed);
    assertThat(dir.resolve("parts").toFile().list()).hasSize(PARTS + 1);
  }

  @Test
  void onePointCommandsPrintNothingButTheirResult() throws Exception {
    assertThat(finish(start("", "solve --outputs markup --format csv"), 0))
        .matches("markup,status\n1\\.4995196926\\d+,ok\n");
    assertThat(finish(start("", "--version"), 0))
        .matches("fairprice \\d[^ ]* \\(commit [^)]+\\)\n");
  }

  @Test
  void survivesSigkillAtSeededMoments() throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    for (int kill = 0; kill < 4; kill++) {
      long target = partsDone() + random.nextInt(1, 6);
      Process process = start("", IN_PARTS);
      await(process, () -> partsDone() >= target);
      Thread.sleep(random.nextInt(20));
      process.destroyForcibly();
      finish(process, 137);
    }
    assertARerunCompletesIt();
  }

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143"})
  void anInterruptSaysHowToResume(String signal, int status) throws Exception {
    // A background job inherits an ignored SIGINT, which a shell cannot restore but Perl can.
    Process process =
        start(
            "exec perl -e '$SIG{INT} = \"DEFAULT\"; exec @ARGV' \"$0\" " + IN_PARTS + " --force #",
            "");
    await(process, () -> partsDone() >= 2);
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
                .start()
                .waitFor())
        .isZero();
    assertThat(finish(process, status))
        .contains("To resume, run:", "fairprice sweep --theta 1..20x60", "--out parts")
        .doesNotContain("--force", "Exception");
    assertARerunCompletesIt();
  }

  @Test
  void anInterruptedFileLeavesNothing() throws Exception {
    Process process =
        start("", "sweep --theta 1..20x100000 --gamma 0.1..0.9x10000 --out huge.parquet");
    await(
        process, () -> Arrays.stream(dir.toFile().listFiles()).anyMatch(file -> file.length() > 0));
    process.destroy();
    assertThat(finish(process, 143)).contains("huge.parquet was not written");
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void aFailedWriteIsReportedAndCostsNothingDone() throws Exception {
    finish(start("", IN_PARTS + " --shard 0/8"), 0);
    // Past this limit on a file's size, a write fails just as it does on a full disk.
    assertThat(finish(start("ulimit -f 40;", IN_PARTS), 1))
        .contains("cannot write parts/part-00000001.parquet", "To resume")
        .doesNotContain("Exception");
    assertARerunCompletesIt();
  }

  @Test
  void worksWithoutATemporaryFolder() throws Exception {
    finish(start("export JAVA_OPTS=-Djava.io.tmpdir=absent;", SWEEP + " --out file.parquet"), 0);
    assertSameTable(dir.resolve("file.parquet"), undisturbed);
  }

  @Test
  void threeShardsAndADuplicateShareAFolder() throws Exception {
    List<Process> shards = new ArrayList<>();
    for (int shard : new int[] {0, 1, 2, 1}) {
      shards.add(start("", IN_PARTS + " --shard " + shard + "/3"));
    }
    for (Process shard : shards) {
      finish(shard, 0);
    }
    assertSameTable(dir.resolve("parts"), undisturbed);
    finish(start("", "info parts --verify"), 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:MaxVectorSize=32", "-XX:MaxVectorSize=16"})
  void narrowerVectorsGiveTheSameBits(String option) throws Exception {
    assertThat(
            finish(start("export JAVA_OPTS=" + option + ";", SWEEP + " --out narrow.parquet"), 0))
        .contains("vector kernel");
    assertSameTable(dir.resolve("narrow.parquet"), undisturbed);
  }

  @ParameterizedTest
  @CsvSource({"-XX:-UseFMA, no fused multiply-add", "-XX:TieredStopAtLevel=1, optimising compiler"})
  void autoFallsBackAndSaysWhy(String option, String reason) throws Exception {
    assertThat(
            finish(
                start("export JAVA_OPTS=" + option + ";", "sweep --outputs passthrough_impact"), 0))
        .contains("0.3953671058", "scalar kernel", reason);
  }

  @Test
  void zstandardWorksWithoutATemporaryFolder() throws Exception {
    String absent = "export JAVA_OPTS=-Djava.io.tmpdir=absent;";
    finish(start(absent, SWEEP + " --compression zstd --out zstd.parquet"), 0);
    assertSameTable(dir.resolve("zstd.parquet"), undisturbed);
    finish(start(absent, "export zstd.parquet --out copy.parquet"), 0);
    assertSameTable(dir.resolve("copy.parquet"), undisturbed);
  }

  @Test
  void aFullTemporaryFolderIsNamed() throws Exception {
    Files.writeString(dir.resolve("points.csv"), "theta\n" + "1\n".repeat(20_000));
    Path scratch = Files.createDirectory(dir.resolve("my scratch"));
    assertThat(
            finish(
                start(
                    "ulimit -f 40; export TMPDIR='" + scratch + "';",
                    "sweep --points points.csv --out x.csv"),
                1))
        .contains("cannot write in the temporary folder " + scratch);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ulimit -v 2000000;", "export JAVA_OPTS=-Xmx32m;"})
  void runsInLittleMemory(String limit) throws Exception {
    finish(start(limit, SWEEP + " --out small.parquet"), 0);
    assertSameTable(dir.resolve("small.parquet"), undisturbed);
  }

  @Test
  void aJvmThatCannotStartSaysSoOnStandardError() throws Exception {
    assertThat(finish(start("export JAVA_OPTS=-Xmx1k;", "solve >out.txt"), 1)).contains("heap");
    assertThat(dir.resolve("out.txt")).isEmptyFile();
  }

  @Test
  void aClosedPipeIsNoErrorInAnyLanguage() throws Exception {
    assertThat(
            finish(
                start(
                    "export LC_ALL=C.UTF-8 LANGUAGE=de; {",
                    "path --quarters 50000 --format csv; } | head -n 1"),
                0))
        .hasLineCount(1);
  }

  @Test
  void standardOutputIsNeverReplaced() throws Exception {
    Files.writeString(dir.resolve("log.txt"), "precious");
    finish(start("", "sweep --format csv --out /dev/fd/1 --force >>log.txt"), 2);
    assertThat(dir.resolve("log.txt")).hasContent("precious");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      points.csv     | sweep --points -
      points.parquet | sweep --points /dev/stdin
      spec.toml      | sweep --spec /dev/stdin
      problem.txt    | sweep --problem - --points matrix.txt
      result.parquet | export -
      """)
  void readsEachInputFromAPipe(String file, String command) throws Exception {
    Files.writeString(dir.resolve("points.csv"), "theta\n9\n");
    Files.writeString(dir.resolve("spec.toml"), "points = 'points.csv'");
    Files.writeString(dir.resolve("problem.txt"), "theta 1 20");
    Files.writeString(dir.resolve("matrix.txt"), "9");
    DuckDb.query("COPY (SELECT 9 AS theta) TO '" + dir + "/points.parquet'");
    Cli.ok("sweep --out {}", dir.resolve("result.parquet"));
    assertThat(finish(start("cat " + file + " |", command), 0)).contains("0.3953671058");
  }
}
