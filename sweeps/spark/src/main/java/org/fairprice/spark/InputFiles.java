package org.fairprice.spark;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.fairprice.sweep.internal.design.PointsFile;
import org.fairprice.sweep.internal.system.Reasons;
import org.fairprice.sweep.internal.system.Scratch;

/** Brings the files that a sweep reads to the driver, and from there to the executors. */
final class InputFiles implements Closeable {
  private final Configuration configuration;
  private final Path scratch;
  private final Map<String, Path> fetched = new HashMap<>();

  InputFiles(Configuration configuration) throws IOException {
    this.configuration = configuration;
    try {
      scratch = Files.createTempDirectory("fairprice");
    } catch (IOException e) {
      throw Scratch.failure(e);
    }
  }

  /** A plain path is the driver's own file; a URL is fetched from the cluster's storage. */
  Path localCopy(String name) {
    return name.contains(":/") ? fetched.computeIfAbsent(name, this::fetch) : Path.of(name);
  }

  private Path fetch(String url) {
    org.apache.hadoop.fs.Path source = new org.apache.hadoop.fs.Path(url);
    Path copy = scratch.resolve(fetched.size() + "-" + source.getName());
    try {
      source
          .getFileSystem(configuration)
          .copyToLocalFile(false, source, new org.apache.hadoop.fs.Path(copy.toUri()), true);
      return copy;
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot copy it to the temporary folder " + scratch.getParent() + ": " + Reasons.of(e),
          e);
    }
  }

  /**
   * Sends the executors the points as the driver checked them, whatever file or pipe they came
   * from.
   */
  void distribute(PointsFile points, JavaSparkContext spark) throws IOException {
    Path copy = scratch.resolve(sharedName(points.index()));
    try {
      points.copyTo(copy);
    } catch (IOException e) {
      throw Scratch.failure(e);
    }
    spark.addFile(copy.toUri().toString());
  }

  static PointsFile onExecutor(PointsFile.Index index) throws IOException {
    return PointsFile.open(Path.of(SparkFiles.get(sharedName(index))), index);
  }

  private static String sharedName(PointsFile.Index index) {
    return "fairprice-" + index.fingerprint();
  }

  @Override
  public void close() throws IOException {
    FileUtil.fullyDelete(scratch.toFile());
  }
}
