package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is within a command's limits fits in a small heap. */
class SmallHeapIT {
  @Test
  void aMillionRowsOfTransitionsArePrintedAsTheyCome(@TempDir Path dir) throws Exception {
    Path table = dir.resolve("table.txt");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of("transition --quarters 100000 --theta 1..9x10".split(" ")));
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(table.toFile())
            .redirectError(dir.resolve("errors").toFile())
            .start();
    assertThat(process.waitFor()).as(Files.readString(dir.resolve("errors"))).isZero();
    try (Stream<String> lines = Files.lines(table)) {
      assertThat(lines.count()).isEqualTo(1_000_001);
    }
  }
}
