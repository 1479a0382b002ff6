package org.fairprice.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Scripts written against release 2 keep working, and what it stored opens and resumes. The files
 * in {@code release-2} must never be regenerated.
 */
class ReleaseTwoTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-2");

  /** Shared, because a command may read what an earlier one wrote. */
  @TempDir static Path out;

  @BeforeAll
  static void copyWhatIsResumed() throws IOException {
    Path stored = RELEASE.resolve("stored");
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.toList()) {
        Files.copy(file, out.resolve("copy").resolve(stored.relativize(file).toString()));
      }
    }
  }

  static List<Transcript.Entry> transcript() throws IOException {
    return Transcript.read(RELEASE);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("transcript")
  void printsWhatItPrinted(Transcript.Entry entry) throws IOException {
    entry.requireSame(
        run(
            entry
                .command()
                .replace("EXAMPLES", RELEASE + "/examples")
                .replace("STORED", RELEASE + "/stored")
                .replace("COPY", "OUT/copy")
                .replace("OUT", out.toString())));
  }

  private static Cli run(String command) throws IOException {
    if (command.startsWith("cat ")) {
      return new Cli(0, Files.readString(Path.of(command.substring(4))), "");
    }
    if (command.startsWith("ls ")) {
      return new Cli(
          0,
          Arrays.stream(Path.of(command.substring(3)).toFile().list())
              .sorted()
              .collect(Collectors.joining("\n", "", "\n")),
          "");
    }
    return Cli.run(command);
  }

  @Test
  void takesEveryFlagThatItTook() throws IOException {
    Transcript.requireFlags(RELEASE);
  }
}
