package org.fairprice.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairprice.sweep.DuckDb.assertSameTable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.sweep.Sweep;
import org.fairprice.sweep.internal.store.Manifest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the jar through spark-submit, with two real executor processes on loopback. */
@Timeout(600)
class SparkSweepIT {
  private static final Path SPARK_HOME = Path.of("test-cluster/target/spark-home").toAbsolutePath();
  private static final Path JAR = Path.of("target/fairprice-spark.jar").toAbsolutePath();

  @TempDir Path dir;
  private final List<ProcessHandle> started = new ArrayList<>();

  @AfterEach
  void endWhatIsStillRunning() {
    started.forEach(process -> process.descendants().forEach(ProcessHandle::destroyForcibly));
    started.forEach(ProcessHandle::destroyForcibly);
  }

  private Process java(String... arguments) throws IOException {
    Files.writeString(SPARK_HOME.resolve("RELEASE"), "");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-cp",
                SPARK_HOME + "/jars/*",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-Dspark.ui.enabled=false",
                "-Dspark.driver.host=127.0.0.1",
                "-Dspark.driver.bindAddress=127.0.0.1"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(dir.toFile())
            .redirectErrorStream(true)
            .redirectOutput(dir.resolve("log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                SPARK_HOME.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "localhost"));
    Process process = builder.start();
    started.add(process.toHandle());
    return process;
  }

  private Process submit(String... flags) throws IOException {
    return java(
        Stream.concat(
                Stream.of(
                    "org.apache.spark.deploy.SparkSubmit",
                    "--master",
                    "local-cluster[2,1,1024]",
                    JAR.toString()),
                Stream.of(flags))
            .toArray(String[]::new));
  }

  private String finish(Process process, int status) throws IOException, InterruptedException {
    int actual = process.waitFor();
    String log = Files.readString(dir.resolve("log"));
    assertThat(actual).as(log).isEqualTo(status);
    return log;
  }

  private static long parts(Path folder) {
    String[] names = folder.toFile().list();
    return names == null
        ? 0
        : Arrays.stream(names).filter(name -> name.endsWith(".parquet")).count();
  }

  @Test
  void finishesALocalFolderThoughAnExecutorIsKilled() throws Exception {
    Path spec =
        Files.writeString(
            dir.resolve("spec.toml"),
            "theta = '1..20x60'\ngamma = '0.1..0.95x50'\nepsilon = '1.5..10x50'\nchi = '0:0.5:1'\n");
    Sweep sweep = Sweep.create().with("spec", spec.toString());
    Path folder = dir.resolve("folder");
    sweep.writeTo(dir.resolve("single.parquet"));
    sweep.with("part_rows", "7000").with("shard", "0/16").writeTo(folder);
    Files.writeString(folder.resolve(Manifest.partName(16)), "damaged");

    Process job = submit("--spec", spec.toString(), "--out", folder.toUri().toString());
    while (parts(folder) < 12 && job.isAlive()) {
      Thread.sleep(5);
    }
    // An executor's command line is too long to read here, but it is the driver's only kind of JVM
    // child.
    job.children()
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .min(Comparator.comparingLong(ProcessHandle::pid))
        .orElseThrow()
        .destroyForcibly();

    assertThat(finish(job, 0))
        .contains(
            "Lost executor",
            "part-00000016.parquet is damaged",
            "4 of 65 parts are already done",
            "vector kernel");
    assertSameTable(folder, dir.resolve("single.parquet"));
    assertThat(sweep.writeTo(folder).rows()).isZero();
  }

  @Test
  void beginsAFolderOfPointsThatALocalRunFinishesAndSparkReads() throws Exception {
    Path points =
        Files.writeString(
            dir.resolve("my points #1.csv"),
            "theta;name\n"
                + IntStream.range(0, 3000)
                    .mapToObj(i -> i + "e-2;n" + i + "\n")
                    .collect(Collectors.joining()));
    Path folder = dir.resolve("the folder");
    assertThat(
            finish(
                submit(
                    "--points",
                    points.toString(),
                    "--keep",
                    "name",
                    "--part-rows",
                    "700",
                    "--shard",
                    "1/2",
                    "--out",
                    folder.toString()),
                0))
        .contains("1,400 rows");

    Sweep sweep = Sweep.create().with("points", points.toString()).with("keep", "name");
    assertThat(sweep.writeTo(folder).rows()).isEqualTo(1600);
    sweep.writeTo(dir.resolve("single.parquet"));
    assertSameTable(folder, dir.resolve("single.parquet"));
    assertThat(
            finish(
                java(
                    Path.of("src/test/resources/ReadFolder.java").toAbsolutePath().toString(),
                    folder.toString()),
                0))
        .contains("[3000,n900]");
  }

  @Test
  void refusesBadInputBeforeAnyExecutorStarts() throws Exception {
    assertThat(finish(submit("--gamma", "1.2", "--out", "folder"), 2))
        .contains("gamma = 1.2 is out of range")
        .doesNotContain("Executor added");
  }
}
