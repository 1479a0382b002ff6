package org.fairprice.spark;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.fairprice.sweep.internal.spec.Setting;
import org.fairprice.sweep.internal.spec.Settings;

/** Brings the files that a sweep reads to the driver, and from there to the executors. */
final class InputFiles implements Closeable {
  private final Configuration configuration;
  private final Path scratch = Files.createTempDirectory("fairprice");
  private final Map<String, Path> fetched = new HashMap<>();

  InputFiles(Configuration configuration) throws IOException {
    this.configuration = configuration;
  }

  Configuration configuration() {
    return configuration;
  }

  /** A plain path is the driver's own file; a URL is fetched from the cluster's storage. */
  Path localCopy(String name) {
    return name.contains(":/") ? fetched.computeIfAbsent(name, this::fetch) : Path.of(name);
  }

  private Path fetch(String url) {
    org.apache.hadoop.fs.Path source = new org.apache.hadoop.fs.Path(url);
    Path copy = scratch.resolve(fetched.size() + "-" + source.getName());
    try (InputStream in = source.getFileSystem(configuration).open(source)) {
      Files.copy(in, copy);
      return copy;
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read it: " + e.getMessage(), e);
    }
  }

  /** Executors read the points, and the problem file that names their columns, themselves. */
  void distribute(Settings settings, JavaSparkContext spark) throws IOException {
    for (Setting setting :
        settings.has(Setting.POINTS)
            ? List.of(Setting.POINTS, Setting.PROBLEM)
            : List.<Setting>of()) {
      Optional<String> name = settings.text(setting);
      if (name.isPresent()) {
        spark.addFile(
            Files.copy(localCopy(name.get()), scratch.resolve(sharedName(name.get())))
                .toUri()
                .toString());
      }
    }
  }

  static Path onExecutor(String name) {
    return Path.of(SparkFiles.get(sharedName(name)));
  }

  /** Spark gives meaning to '#' and '%' in a file's name, and unpacks some extensions. */
  private static String sharedName(String name) {
    return "fairprice-" + UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> copies = Files.list(scratch)) {
      for (Path copy : copies.toList()) {
        Files.delete(copy);
      }
    }
    Files.delete(scratch);
  }
}
