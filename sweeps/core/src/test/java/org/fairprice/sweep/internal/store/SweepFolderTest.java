package org.fairprice.sweep.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fairprice.sweep.DuckDb.assertSameTable;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.DuckDb;
import org.fairprice.sweep.Sweep;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.SweepRequest;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.SweepRun;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.Printer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepFolderTest {
  private static final Sweep SWEEP =
      Sweep.create().with("theta", "1..20x10").with("gamma", "0.1..0.9x10").with("chi", "0:0.5:1");
  private static final Sweep IN_PARTS = SWEEP.with("part_rows", "70");

  @TempDir Path dir;
  private Path folder;
  private Path single;

  @BeforeEach
  void runUndisturbed() throws IOException {
    folder = dir.resolve("folder");
    single = dir.resolve("single.parquet");
    SWEEP.writeTo(single);
  }

  private Path part(int number) {
    return folder.resolve(Manifest.partName(number));
  }

  @Test
  void aRerunComputesOnlyMissingTruncatedAndMisplacedParts() throws IOException {
    IN_PARTS.writeTo(folder);
    assertThat(SWEEP.writeTo(folder).rows()).isZero();
    Files.delete(part(0));
    Files.write(part(1), Arrays.copyOf(Files.readAllBytes(part(1)), 900));
    Files.copy(part(3), part(2), StandardCopyOption.REPLACE_EXISTING);
    Files.writeString(
        folder.resolve(Draft.hiddenName(Manifest.partName(0))), "left by a killed process");
    assertThat(SWEEP.writeTo(folder).rows()).isEqualTo(3 * 70);
    assertSameTable(folder, single);
    assertThat(folder.toFile().list()).hasSize(6);
  }

  @Test
  void aFlippedBitIsFoundWhereverItIs() throws IOException {
    IN_PARTS.writeTo(folder);
    SweepFolder stored = SweepFolder.open(new LocalStorage(folder));
    byte[] sound = Files.readAllBytes(part(4));
    for (int at = 0; at < sound.length; at++) {
      byte[] flipped = sound.clone();
      flipped[at] ^= (byte) (1 << at % 8);
      Files.write(part(4), flipped);
      assertThat(stored.damage(4)).as("byte %d", at).isPresent();
    }
    assertThat(SWEEP.writeTo(folder).rows()).isEqualTo(20);
    assertSameTable(folder, single);
  }

  @Test
  void anotherShardCountFinishesWhatIsMissing() throws IOException {
    assertThat(IN_PARTS.with("shard", "1/3").writeTo(folder).rows()).isEqualTo(70 + 20);
    assertThatThrownBy(() -> StoredResult.open(folder).requireWhole())
        .hasMessageContaining("3 of 5 parts are missing");
    assertThat(SWEEP.with("shard", "0/2").writeTo(folder).rows()).isEqualTo(2 * 70);
    assertThat(SWEEP.writeTo(folder).rows()).isEqualTo(70);
    assertSameTable(folder, single);
  }

  @Test
  void aDifferentSweepIsRefusedByNameButAnotherSpellingIsNot() throws IOException {
    IN_PARTS.writeTo(folder);
    assertThatThrownBy(() -> SWEEP.with("delta", "0.98").writeTo(folder))
        .hasMessageContaining("delta is 0.99 there and 0.98 here");
    assertThatThrownBy(() -> SWEEP.with("outputs", "markup").writeTo(folder))
        .hasMessageContaining("outputs is");
    assertThatThrownBy(() -> SWEEP.with("part_rows", "71").writeTo(folder))
        .hasMessageContaining("part_rows is 70 there");
    assertThat(SWEEP.with("chi", "0,50%,1").writeTo(folder).rows()).isZero();
    assertThat(SWEEP.with("chi", "0").with("force", "true").writeTo(folder).rows()).isEqualTo(100);
    assertThat(DuckDb.rows(folder)).hasSize(100);
  }

  @Test
  void changedPointsAreRefusedButAnotherDialectIsNot() throws IOException {
    Path points =
        Files.writeString(
            dir.resolve("points.csv"),
            "theta,id\n"
                + IntStream.range(0, 3000)
                    .mapToObj(i -> i / 100.0 + ",n" + i + "\n")
                    .collect(Collectors.joining()));
    Sweep listed = Sweep.create().with("points", points.toString()).with("keep", "id");
    listed.with("part_rows", "700").writeTo(folder);
    listed.writeTo(dir.resolve("listed.parquet"));
    assertSameTable(folder, dir.resolve("listed.parquet"));
    Files.writeString(points, Files.readString(points).replace(',', '\t'));
    assertThat(listed.writeTo(folder).rows()).isZero();
    Files.writeString(points, Files.readString(points).replace("0.07", "0.08"));
    assertThatThrownBy(() -> listed.writeTo(folder)).hasMessageContaining("the points differ");
  }

  @Test
  void aDamagedManifestCostsNoPart() throws IOException {
    IN_PARTS.writeTo(folder);
    Path manifest = folder.resolve(Manifest.NAME);
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"part_rows\": 70", "\"part_rows\": 71"));
    assertThatThrownBy(() -> SWEEP.writeTo(folder)).hasMessageContaining("Delete that one file");
    Files.delete(manifest);
    assertThatThrownBy(() -> SWEEP.with("eta", "2").writeTo(folder))
        .hasMessageContaining("different sweep");
    assertThat(SWEEP.writeTo(folder).rows()).isZero();
  }

  @Test
  void otherFilesInASweepsFolderSurviveForceAndRecovery() throws IOException {
    IN_PARTS.with("eta", "2").writeTo(folder);
    Files.writeString(folder.resolve("map.png"), "precious");
    assertThat(IN_PARTS.with("force", "true").writeTo(folder).rows()).isEqualTo(300);
    Files.delete(folder.resolve(Manifest.NAME));
    Files.writeString(part(0), "damaged");
    assertThat(SWEEP.writeTo(folder).rows()).isEqualTo(70);
    assertSameTable(folder, single);
    assertThat(folder.resolve("map.png")).hasContent("precious");
  }

  @Test
  void someoneElsesFolderIsLeftAloneEvenWithForce() throws IOException {
    Files.writeString(Files.createDirectory(folder).resolve("thesis.tex"), "precious");
    assertThatThrownBy(() -> SWEEP.with("force", "true").writeTo(folder))
        .hasMessageContaining("thesis.tex");
    assertThat(folder.toFile().list()).containsExactly("thesis.tex");
  }

  @Test
  void rowIndicesPassTwoToThe31() throws IOException {
    Sweep huge =
        Sweep.create()
            .with("theta", "0:0.00001:19.99999")
            .with("gamma", "0:0.0001:0.9999")
            .with("outputs", "monopoly_markup");
    huge.with("part_rows", "5000").with("shard", "3000001/4000000").writeTo(folder);
    // Rows from 15,000,005,000: θ is 15, and γ runs from 0.5.
    assertThat(
            DuckDb.query(
                "SELECT count(*), min(theta), max(theta), min(gamma), max(abs(monopoly_markup - 1 - 1 / ((1 + gamma * theta) * 2.23 - 1))) < 1e-14 FROM "
                    + DuckDb.table(folder)))
        .containsExactly(List.of(5000L, 15.0, 15.0, 0.5, true));
  }

  /** A progress listener that does something once, after the first block is stored. */
  private static Progress afterFirstBlock(Executable action) {
    AtomicBoolean done = new AtomicBoolean();
    return new Progress() {
      @Override
      public void advance(long rows) {
        if (!done.getAndSet(true)) {
          assertThatCode(action::execute).doesNotThrowAnyException();
        }
      }
    };
  }

  private void runOld(String partRows, Progress progress) throws IOException {
    Settings settings =
        Settings.of(
            Map.of(
                "theta",
                "1..20x300",
                "gamma",
                "0.5",
                "part_rows",
                partRows,
                "out",
                folder.toString()));
    SweepRequest request = ModelCommands.sweep(settings, note -> {});
    try (Plan sweep = request.open(note -> {})) {
      new SweepRun(sweep, request.options())
          .run(Printer.to(OutputStream.nullOutputStream()), progress);
    }
  }

  /** With one part, the old run has published everything, and has only its report left to make. */
  @ParameterizedTest
  @ValueSource(strings = {"70", "300"})
  void aRunWhoseFolderIsForcedStopsAndLeavesNoRowThere(String partRows) throws IOException {
    assertThatThrownBy(
            () ->
                runOld(
                    partRows,
                    afterFirstBlock(() -> IN_PARTS.with("force", "true").writeTo(folder))))
        .isInstanceOf(FolderLostException.class);
    assertSameTable(folder, single);
    assertThat(folder.toFile().list()).hasSize(6);
  }

  @Test
  void aRunWhosePartsAreDeletedDoesNotReportThemDone() {
    assertThatThrownBy(() -> runOld("70", afterFirstBlock(() -> Files.delete(part(0)))))
        .hasMessageContaining("lacks 1 of the parts");
  }

  @Test
  void aDraftThatPassedItsCheckCannotBePublishedAfterForce() throws IOException {
    IN_PARTS.with("eta", "2").with("shard", "1/5").writeTo(folder);
    try (Draft late = new LocalStorage(folder).draft(Manifest.partName(0))) {
      IN_PARTS.with("force", "true").writeTo(folder);
      assertThatThrownBy(() -> late.publish(true)).isInstanceOf(IOException.class);
    }
    assertSameTable(folder, single);
  }

  @Test
  void evenTheSameSweepBegunAnewIsAnotherRunsFolder() throws IOException {
    IN_PARTS.writeTo(folder);
    SweepFolder earlier = SweepFolder.open(new LocalStorage(folder));
    IN_PARTS.with("force", "true").writeTo(folder);
    assertThatThrownBy(earlier::requireOwn).isInstanceOf(FolderLostException.class);
  }

  @Test
  void aStorageErrorAtAnyReadIsNotTakenForDamage() throws IOException {
    IN_PARTS.writeTo(folder);
    Manifest manifest = SweepFolder.open(new LocalStorage(folder)).manifest();
    FailingStorage healthy = new FailingStorage(folder, -1);
    assertThat(new SweepFolder(healthy, manifest).damage(1)).isEmpty();
    assertThat(healthy.accesses()).isGreaterThan(5);
    for (int failing = 0; failing < healthy.accesses(); failing++) {
      SweepFolder flaky = new SweepFolder(new FailingStorage(folder, failing), manifest);
      assertThatThrownBy(() -> flaky.damage(1))
          .hasMessageContaining("cannot read")
          .hasMessageContaining("Stale file handle");
    }
  }

  @Test
  void aPartThatCannotBeReadIsLeftAsItIs() throws IOException {
    IN_PARTS.writeTo(folder);
    Path away = Files.move(part(2), dir.resolve("unmounted.parquet"));
    Files.createSymbolicLink(part(2), dir.resolve("mount/part.parquet"));
    assertThatThrownBy(() -> SWEEP.writeTo(folder)).hasMessageContaining("cannot read");
    Files.move(away, Files.createDirectory(dir.resolve("mount")).resolve("part.parquet"));
    assertThat(SWEEP.writeTo(folder).rows()).isZero();
  }

  @Test
  void aPrivateFolderStaysPrivateUnderForce() throws IOException {
    IN_PARTS.writeTo(folder);
    Set<PosixFilePermission> secret = PosixFilePermissions.fromString("rw-------");
    for (File file : folder.toFile().listFiles()) {
      Files.setPosixFilePermissions(file.toPath(), secret);
    }
    IN_PARTS.with("force", "true").writeTo(folder);
    assertThat(folder.toFile().listFiles())
        .hasSize(6)
        .allSatisfy(
            file -> assertThat(Files.getPosixFilePermissions(file.toPath())).isEqualTo(secret));
  }

  /** Writes the manifest of another release, whose specification has other keys. */
  private void beginWith(Consumer<Map<String, String>> change) throws IOException {
    Map<String, String> stored =
        new LinkedHashMap<>(StoredResult.open(single).specification().stored());
    change.accept(stored);
    Files.writeString(
        Files.createDirectory(folder).resolve(Manifest.NAME),
        new Manifest(Specification.read(stored), 300, 70).toJson());
  }

  @Test
  void aKeyThatIsAbsentMeansItsDefault() throws IOException {
    beginWith(stored -> stored.keySet().removeAll(List.of("delta", "demand")));
    assertThatThrownBy(() -> SWEEP.with("delta", "0.98").writeTo(folder))
        .hasMessageContaining("delta is not set there and 0.98 here");
    SWEEP.with("shard", "0/2").writeTo(folder);
    assertThat(SWEEP.with("delta", "99%").writeTo(folder).rows()).isEqualTo(140);
    assertSameTable(folder, single);
    assertThat(StoredResult.open(folder).specification().fixedValue(Parameter.DELTA))
        .hasValue(0.99);
  }

  @Test
  void aKeyThatThisReleaseDoesNotKnowIsAnotherSweep() throws IOException {
    beginWith(stored -> stored.put("habit", "0.5"));
    assertThatThrownBy(() -> SWEEP.writeTo(folder))
        .hasMessageContaining("habit is 0.5 there and not set here");
  }
}
