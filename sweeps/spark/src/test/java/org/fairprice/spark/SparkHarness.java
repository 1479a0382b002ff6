package org.fairprice.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Starts spark-submit on loopback, and ends whatever a test leaves running. */
@Timeout(600)
abstract class SparkHarness {
  private static final Path SPARK_HOME = Path.of("test-cluster/target/spark-home").toAbsolutePath();
  static final Path JAR = Path.of("target/fairprice-spark.jar").toAbsolutePath();
  private static final String JARS = SPARK_HOME + "/jars/*";

  /** Spark's classes, loaded and verified once. Each JVM would spend most of its time on that. */
  private static final Path CLASSES = Path.of("target/spark-classes.jsa").toAbsolutePath();

  private static final String USE_CLASSES = "-XX:SharedArchiveFile=" + CLASSES;
  private static final String SPARE_COMPILER =
      "-XX:CompilerDirectivesFile=" + Path.of("../../.mvn/test-compiler.json").toAbsolutePath();
  private static boolean rehearsed;

  @TempDir Path dir;
  private final List<ProcessHandle> started = new ArrayList<>();

  /** Java ignores an archive that is missing or does not fit, so a failure here only costs time. */
  @BeforeEach
  void archiveSparksClassesOnce() throws IOException, InterruptedException {
    if (!rehearsed) {
      rehearsed = true;
      Files.deleteIfExists(CLASSES);
      start("-XX:ArchiveClassesAtExit=" + CLASSES, submission("local[1]", "--out", "rehearsal"))
          .waitFor();
    }
  }

  @AfterEach
  void endWhatIsStillRunning() {
    started.forEach(process -> process.descendants().forEach(ProcessHandle::destroyForcibly));
    started.forEach(ProcessHandle::destroyForcibly);
  }

  Process java(String... arguments) throws IOException {
    return start(USE_CLASSES, arguments);
  }

  private Process start(String archiveOption, String... arguments) throws IOException {
    Files.writeString(SPARK_HOME.resolve("RELEASE"), "");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-cp",
                JARS,
                archiveOption,
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                // The archive fits only a class path that begins as its own did.
                "-Dspark.executor.extraClassPath=" + JARS,
                "-Dspark.executor.extraJavaOptions=-XX:+UseSerialGC -XX:+UnlockDiagnosticVMOptions '%s' '%s'"
                    .formatted(USE_CLASSES, SPARE_COMPILER),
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

  /** Runs the jar with this many executors, each a process of its own. */
  Process submit(int executors, String... flags) throws IOException {
    return java(submission("local-cluster[" + executors + ",1,1024]", flags));
  }

  private static String[] submission(String master, String... flags) {
    return Stream.concat(
            Stream.of("org.apache.spark.deploy.SparkSubmit", "--master", master, JAR.toString()),
            Stream.of(flags))
        .toArray(String[]::new);
  }

  String finish(Process process, int status) throws IOException, InterruptedException {
    int actual = process.waitFor();
    String log = Files.readString(dir.resolve("log"));
    assertThat(actual).as(log).isEqualTo(status);
    return log;
  }

  /** The jar's main class on Spark's local master, as a cluster manager starts a driver. */
  Process driver(List<String> properties, String flags) throws IOException {
    return java(
        Stream.of(
                Stream.of("-cp", JARS + File.pathSeparator + JAR, "-Dspark.master=local[2]"),
                properties.stream().map(property -> "-D" + property),
                Stream.of(SparkSweep.class.getName()),
                Stream.of(flags.split(" ")))
            .flatMap(words -> words)
            .toArray(String[]::new));
  }
}
