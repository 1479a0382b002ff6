package org.fairprice.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.fairprice.sweep.DuckDb;
import org.fairprice.sweep.Sweep;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.store.Draft;
import org.fairprice.sweep.internal.store.FolderClaim;
import org.fairprice.sweep.internal.store.FolderLostException;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.Storage;
import org.fairprice.sweep.internal.store.SweepFolder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps into real HDFS: Hadoop's mini-cluster, on loopback. */
class HdfsIT extends SparkHarness {
  @TempDir static File disks;
  private static MiniDFSCluster cluster;
  private static FileSystem hdfs;

  @BeforeAll
  static void start() throws IOException {
    cluster = new MiniDFSCluster.Builder(new Configuration(), disks).build();
    cluster.waitActive();
    hdfs = cluster.getFileSystem();
    hdfs.setPermission(new Path("/"), new FsPermission("777"));
  }

  @AfterAll
  static void stop() {
    cluster.shutdown();
  }

  private static void write(Path file, String content) throws IOException {
    try (OutputStream out = hdfs.create(file)) {
      out.write(content.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void keepsAPartThatCannotBeReadAndReplacesOneThatIsDamaged() throws Exception {
    String points =
        "theta\n" + IntStream.range(0, 60).mapToObj(i -> i + "\n").collect(Collectors.joining());
    write(new Path("/points.csv"), points);
    String flags =
        "--points "
            + hdfs.getUri()
            + "/points.csv --kernel scalar --part-rows 10 --out "
            + hdfs.getUri()
            + "/grid";
    // The test's own user owns the cluster, and may read anything.
    List<String> user = List.of("HADOOP_USER_NAME=economist");
    finish(driver(user, flags), 0);

    Path locked = new Path("/grid", Manifest.partName(1));
    Path damaged = new Path("/grid", Manifest.partName(4));
    long written = hdfs.getFileStatus(locked).getModificationTime();
    hdfs.setPermission(locked, new FsPermission("000"));
    write(damaged, "damaged");
    assertThat(finish(driver(user, flags), 1))
        .containsPattern("fairprice: cannot read .*part-00000001.parquet: Permission denied");
    assertThat(hdfs.listStatus(new Path("/grid"))).hasSize(7);

    hdfs.setPermission(locked, new FsPermission("644"));
    assertThat(finish(driver(user, flags), 0)).contains("5 of 6 parts are already done");
    assertThat(hdfs.getFileStatus(locked).getModificationTime()).isEqualTo(written);
    hdfs.copyToLocalFile(false, new Path("/grid"), new Path(dir.resolve("copy").toUri()), true);
    Sweep.create()
        .with("points", Files.writeString(dir.resolve("points.csv"), points).toString())
        .with("kernel", "scalar")
        .writeTo(dir.resolve("single.parquet"));
    DuckDb.assertSameTable(dir.resolve("copy"), dir.resolve("single.parquet"));
  }

  @Test
  void forceShutsOutADraftThatIsUnderWay() throws IOException {
    Storage storage = HadoopStorage.at(hdfs.getUri() + "/forced", hdfs.getConf());
    FolderClaim claim =
        new FolderClaim(
            storage,
            ModelCommands.sweep(Settings.of(Map.of()), note -> {}).open(note -> {}),
            Optional.empty());
    SweepFolder old = claim.join();
    Draft late = storage.draft(Manifest.partName(0));
    late.stream().write(1);
    claim.replace(Optional.empty());
    assertThatThrownBy(() -> late.publish(true)).isInstanceOf(IOException.class);
    assertThatThrownBy(old::requireOwn).isInstanceOf(FolderLostException.class);
    assertThat(storage.list()).containsExactly(Manifest.NAME);
  }
}
