package org.fairprice.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairprice.sweep.DuckDb.assertSameTable;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.sweep.Sweep;
import org.fairprice.sweep.internal.store.Manifest;
import org.junit.jupiter.api.Test;

/** Runs the jar through spark-submit, with real executor processes on loopback. */
class SparkSweepIT extends SparkHarness {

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

    Process job = submit(2, "--spec", spec.toString(), "--out", folder.toUri().toString());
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
    Path costs = Files.writeString(dir.resolve("vat.csv"), "cost\n0.95\n0.95\n1\n");
    Path folder = dir.resolve("the folder");
    assertThat(
            finish(
                submit(
                    2,
                    "--points",
                    points.toString(),
                    "--costs",
                    costs.toString(),
                    "--initial-inflation",
                    "0.001",
                    "--outputs",
                    "markup,price_q1,transition_welfare",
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

    Sweep sweep =
        Sweep.create()
            .with("points", points.toString())
            .with("keep", "name")
            .with("costs", costs.toString())
            .with("initial_inflation", "0.001")
            .with("outputs", "markup,price_q1,transition_welfare");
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

  /**
   * Spark's folder is finished for a local run too, and has that run's table. These sweeps have one
   * part, so a second executor would stand idle.
   */
  private void assertSameAsLocal(Map<String, String> settings) throws Exception {
    Path folder = dir.resolve("folder");
    List<String> flags = new ArrayList<>(List.of("--out", folder.toString()));
    Sweep sweep = Sweep.create();
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      flags.addAll(List.of("--" + setting.getKey().replace('_', '-'), setting.getValue()));
      sweep = sweep.with(setting.getKey(), setting.getValue());
    }
    finish(submit(1, flags.toArray(String[]::new)), 0);

    assertThat(sweep.writeTo(folder).rows()).isZero();
    sweep.writeTo(dir.resolve("single.parquet"));
    assertSameTable(folder, dir.resolve("single.parquet"));
  }

  @Test
  void followsAFileOfShocksAndComputesTheLikelihoodOfDataWithGaps() throws Exception {
    String shocks = Files.writeString(dir.resolve("cut.csv"), "monetary\n0\n-0.0025\n").toString();
    String rows = "inflation\n2\n3.1\nNA\n2.5\n1.2\n4\n3\n2.2\n1.8\n";
    String data = Files.writeString(dir.resolve("data.csv"), rows).toString();
    assertSameAsLocal(
        Map.of(
            "theta",
            "1..9x20",
            "shocks",
            shocks,
            "data",
            data,
            "units",
            "annual-percent",
            "outputs",
            "transition_welfare,log_likelihood"));
  }

  @Test
  void computesMomentsUnderEveryPolicy() throws Exception {
    assertSameAsLocal(
        Map.of(
            "policy",
            "rule,commitment,discretion",
            "sigma_wage_markup",
            "0..0.02x20",
            "outputs",
            "sd_inflation,textbook_share_output_monetary,policy_loss"));
  }

  @Test
  void executorsGetAModelFileAndItsParametersFromTheFolder() throws Exception {
    Path model = Files.copy(Path.of("../../docs/examples/habit.mod"), dir.resolve("habit.mod"));
    Path points = Files.writeString(dir.resolve("points.csv"), "habit,theta\n0,2\n0.6,9\n");
    assertSameAsLocal(
        Map.of(
            "model",
            model.toString(),
            "points",
            points.toString(),
            "set",
            "beta=0.98",
            "outputs",
            "sd_inflation,passthrough_impact"));
  }

  @Test
  void refusesBadInputBeforeAnyExecutorStarts() throws Exception {
    assertThat(finish(submit(2, "--gamma", "1.2", "--out", "folder"), 2))
        .contains("gamma = 1.2 is out of range")
        .doesNotContain("Executor added");
  }

  @Test
  void executorsThatCannotSeeTheFolderDeleteNothing() throws Exception {
    Sweep sweep = Sweep.create().with("theta", "1..20x60").with("part_rows", "10");
    sweep.writeTo(dir.resolve("folder"));
    // Executors have working folders of their own, so for them this names a folder that is not
    // there.
    assertThat(finish(submit(1, "--theta", "1..20x60", "--out", "file:///proc/self/cwd/folder"), 1))
        .contains("fairprice: an executor does not see this sweep");
    assertThat(sweep.writeTo(dir.resolve("folder")).rows()).isZero();
  }

  @Test
  void aRestartedDriverDoesNotForceAgain() throws Exception {
    String flags = "--theta 1..20x60 --part-rows 10 --force --out folder";
    Path folder = dir.resolve("folder");
    Sweep.create().writeTo(folder);
    assertThat(finish(driver(List.of("spark.yarn.app.id=first"), flags), 0))
        .contains("0 of 6 parts are already done");
    Files.delete(folder.resolve(Manifest.partName(3)));
    assertThat(finish(driver(List.of("spark.yarn.app.id=retry"), flags), 0))
        .contains("5 of 6 parts are already done");
    Sweep other = Sweep.create().with("gamma", "0.1,0.2");
    other.with("force", "true").writeTo(folder);
    assertThat(finish(driver(List.of("spark.yarn.app.id=first"), flags), 2))
        .contains("holds a different sweep");
    assertThat(other.writeTo(folder).rows()).isZero();
  }

  @Test
  void inClusterModeTheContextComesBeforeThePointsEvenInADryRun() throws Exception {
    Files.writeString(dir.resolve("points.csv"), "theta,gamma\n1,0.5\n,\n2,0.5\n");
    assertThat(
            finish(
                driver(
                    List.of("spark.submit.deployMode=cluster"),
                    "--points points.csv --dry-run --out folder"),
                0))
        .containsSubsequence("Running Spark version", "distinct paths");
  }

  @Test
  void meetsTargetsAndKeepsEarlierStatuses() throws Exception {
    Path points =
        Files.writeString(
            dir.resolve("targets.csv"),
            "target_impact,status\n"
                + IntStream.range(20, 90)
                    .mapToObj(i -> i % 7 == 0 ? ",missing_input\n" : i + "e-2,ok\n")
                    .collect(Collectors.joining()));
    Path spec =
        Files.writeString(
            dir.resolve("spec.toml"),
            "points = 'targets.csv'\ntarget_markup = 1.5\ntarget_two_year = 0.7\n");
    Path folder = dir.resolve("folder");

    assertThat(
            finish(
                submit(
                    1, "--spec", spec.toString(), "--part-rows", "30", "--out", folder.toString()),
                0))
        .contains("ok 43, targets_not_met 17, missing_input 10");

    Sweep.create()
        .with("points", points.toString())
        .with("spec", spec.toString())
        .writeTo(dir.resolve("single.parquet"));
    assertSameTable(folder, dir.resolve("single.parquet"));
  }
}
