package org.fairprice.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.spark.ObjectStore.Step;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.BlockSize;
import org.fairprice.sweep.internal.run.Pipeline;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.store.FolderClaim;
import org.fairprice.sweep.internal.store.FolderLostException;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.Storage;
import org.fairprice.sweep.internal.store.SweepFolder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two runs on an object store. The second is tried between every two requests of the first. */
class ObjectStoreTest {
  private static final String PART = Manifest.partName(0);

  private final Configuration configuration = new Configuration(false);
  private final Plan first = sweep("1,2");
  private final Plan second = sweep("3,4");
  private final ObjectStore store;
  private final Storage storage;

  ObjectStoreTest() throws IOException {
    configuration.setClass("fs.objects.impl", ObjectStore.class, FileSystem.class);
    store = (ObjectStore) new Path(ObjectStore.FOLDER).getFileSystem(configuration);
    storage = HadoopStorage.at(ObjectStore.FOLDER, configuration);
  }

  @AfterEach
  void dropFromHadoopsCache() throws IOException {
    store.close();
  }

  private static Plan sweep(String theta) throws IOException {
    return ModelCommands.sweep(Settings.of(Map.of("theta", theta, "outputs", "markup")), note -> {})
        .open(note -> {});
  }

  private FolderClaim claim(Plan sweep) {
    return new FolderClaim(storage, sweep, Optional.empty());
  }

  private static void fill(SweepFolder folder, Plan sweep) throws IOException {
    new Pipeline(sweep, Kernel.SCALAR, 1, BlockSize.forParquet(sweep, 2))
        .run(folder, BitSet.valueOf(new long[] {1}), Compression.SNAPPY, Progress.SILENT);
  }

  /** Repeats a run on a store prepared anew, interrupting it ever later until it ends first. */
  private void atEveryMoment(Step prepare, Step run, Step other, Step check) throws IOException {
    for (int requests = 0; ; requests++) {
      for (String name : storage.list()) {
        storage.delete(name);
      }
      prepare.run();
      store.after(requests, other);
      run.run();
      if (!store.wasInterrupted()) {
        assertThat(requests).isGreaterThan(10);
        return;
      }
      check.run();
    }
  }

  /** Writes the first sweep's part as a task does, which ends if the folder is not its own. */
  private void fillUnlessLost(Manifest begun) throws IOException {
    try {
      fill(new SweepFolder(storage, begun), first);
    } catch (IOException stopped) {
      assertThat(SweepFolder.open(storage).manifest()).isNotEqualTo(begun);
    }
  }

  private void damagePart() throws IOException {
    try (OutputStream out =
        store.create(new Path(ObjectStore.FOLDER, PART), null, true, 1, (short) 1, 1, null)) {
      out.write(1);
    }
  }

  private void assertWhole() throws IOException {
    assertThat(storage.list()).containsExactly(Manifest.NAME, PART);
    assertThat(SweepFolder.open(storage).damage(0)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void aRunWhoseFolderIsForcedLeavesNoRowThere(boolean repairing, boolean secondWrites)
      throws IOException {
    atEveryMoment(
        () -> {
          claim(first).join();
          if (repairing) {
            damagePart();
          }
        },
        () -> fillUnlessLost(Manifest.plan(first, Optional.empty())),
        () -> {
          SweepFolder forced = claim(second).replace(Optional.empty());
          if (secondWrites) {
            fill(forced, second);
          }
        },
        () -> {
          if (storage.list().contains(PART)) {
            assertWhole();
          } else {
            assertThat(storage.list()).containsExactly(Manifest.NAME);
          }
        });
  }

  @Test
  void forceDuringAnUploadStopsTheRunBeforeItsPartIsEverSeen() throws IOException {
    SweepFolder old = claim(first).join();
    store.duringUpload(() -> claim(second).replace(Optional.empty()));
    assertThatThrownBy(() -> fill(old, first)).isInstanceOf(FolderLostException.class);
    assertThat(store.everStored()).doesNotContain(PART);
  }

  @Test
  void forceDeletesNothingIfItsManifestCannotBeStored() throws IOException {
    fill(claim(first).join(), first);
    store.duringUpload(
        () -> {
          throw new IOException("over quota");
        });
    assertThatThrownBy(() -> claim(second).replace(Optional.empty())).hasMessage("over quota");
    assertWhole();
  }

  @Test
  void twoShardsThatStartTogetherBothJoin() throws IOException {
    atEveryMoment(
        () -> {},
        () -> claim(first).join(),
        () -> claim(first).join(),
        () -> assertThat(storage.list()).containsExactly(Manifest.NAME));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void twoAttemptsAtOnePartBothSucceed(boolean repairing) throws IOException {
    Step attempt = () -> fill(SweepFolder.open(storage), first);
    atEveryMoment(
        () -> {
          claim(first).join();
          if (repairing) {
            damagePart();
          }
        },
        attempt,
        attempt,
        this::assertWhole);
  }
}
