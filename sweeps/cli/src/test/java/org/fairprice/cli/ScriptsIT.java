package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The checkout's launcher and the Slurm example, with stand-ins for the programs that they call.
 */
@Timeout(120)
class ScriptsIT {
  @TempDir Path dir;
  private final List<ProcessHandle> started = new ArrayList<>();

  @AfterEach
  void endWhatIsStillRunning() {
    started.forEach(ProcessHandle::destroyForcibly);
  }

  private void script(String name, String body) throws IOException {
    Path file = dir.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + body).toFile().setExecutable(true)).isTrue();
  }

  private Process start(Path script, Map<String, String> variables) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", script.toAbsolutePath().toString())
            .directory(dir.toFile())
            .redirectErrorStream(true);
    builder.environment().putAll(variables);
    builder.environment().merge("PATH", dir + "/tools", (old, tools) -> tools + ":" + old);
    Process process = builder.start();
    started.add(process.toHandle());
    return process;
  }

  /** A checkout whose Maven logs its start and end, and ends when the file "go" appears. */
  private Path checkout() throws IOException {
    script(
        "tools/mvn",
        "echo start >>builds; for _ in $(seq 1000); do [ -e go ] || sleep 0.1; done; mkdir -p sweeps/cli/target/lib; echo end >>builds");
    script("sweeps/cli/src/dist/bin/fairprice", "echo ran");
    return Files.copy(Path.of("../../fairprice"), dir.resolve("fairprice"));
  }

  @Test
  void aKilledLaunchersBuildIsWaitedFor() throws Exception {
    Path launcher = checkout();
    Process first = start(launcher, Map.of());
    while (!Files.exists(dir.resolve("builds"))) {
      Thread.sleep(10);
    }
    first.descendants().forEach(started::add);
    first.destroyForcibly().waitFor();
    BufferedReader second = start(launcher, Map.of()).inputReader();
    assertThat(second.readLine()).contains("waiting for the build");
    Files.createFile(dir.resolve("go"));
    assertThat(second.lines()).endsWith("ran");
    assertThat(dir.resolve("builds")).hasContent("start\nend\nstart\nend");
  }

  @Test
  void anotherNodesLockIsNamedAtOnce() throws Exception {
    Path launcher = checkout();
    Files.createSymbolicLink(
        Files.createDirectory(dir.resolve(".build")).resolve("lock"), Path.of("node17 4242"));
    assertThat(start(launcher, Map.of()).inputReader().readLine())
        .contains("process 4242 on node17", ".build/lock");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 | 3  | 1 | 3 | 1  | --shard 0/3
      0 | 99 | 1 | 100 | 99 | --shard 99/100
      4 | 12 | 4 | 3 | 8  | --shard 1/3
      1 | 7  | 1 | 3 | 7  | one range
      """)
  void theSlurmExampleCoversEveryShard(
      String min, String max, String step, String count, String id, String expected)
      throws Exception {
    script("tools/fairprice", "echo \"$@\"");
    Map<String, String> task =
        Map.of(
            "SLURM_ARRAY_TASK_MIN",
            min,
            "SLURM_ARRAY_TASK_MAX",
            max,
            "SLURM_ARRAY_TASK_STEP",
            step,
            "SLURM_ARRAY_TASK_COUNT",
            count,
            "SLURM_ARRAY_TASK_ID",
            id);
    assertThat(start(Path.of("../../docs/examples/slurm.sh"), task).inputReader().readLine())
        .contains(expected);
  }
}
