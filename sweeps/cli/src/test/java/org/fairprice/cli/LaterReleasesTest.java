package org.fairprice.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Scripts written against release 2 or later keep working, and what those stored opens and resumes.
 * The files in their folders must never be regenerated.
 */
class LaterReleasesTest {
  private static final List<String> RELEASES = List.of("release-2", "release-3");

  /** Shared, because a command may read what an earlier one wrote. */
  @TempDir static Path written;

  private static Path folder(String release) {
    return Path.of("src/test/resources", release);
  }

  @BeforeAll
  static void copyWhatIsResumed() throws IOException {
    for (String release : RELEASES) {
      Path stored = folder(release).resolve("stored");
      Path copy = Files.createDirectory(written.resolve(release)).resolve("copy");
      try (Stream<Path> files = Files.walk(stored)) {
        for (Path file : files.toList()) {
          Files.copy(file, copy.resolve(stored.relativize(file).toString()));
        }
      }
    }
  }

  static List<Arguments> transcripts() throws IOException {
    List<Arguments> all = new ArrayList<>();
    for (String release : RELEASES) {
      Transcript.read(folder(release)).forEach(entry -> all.add(Arguments.of(release, entry)));
    }
    return all;
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("transcripts")
  void printsWhatItPrinted(String release, Transcript.Entry entry) throws IOException {
    Cli run =
        run(
            entry
                .command()
                .replace("EXAMPLES", folder(release) + "/examples")
                .replace("STORED", folder(release) + "/stored")
                .replace("COPY", "OUT/copy")
                .replace("OUT", written.resolve(release).toString()));
    // A better sampler may draw other numbers.
    if (entry.command().startsWith("estimate")) {
      entry.requireSameWords(run);
    } else {
      entry.requireSame(run);
    }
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
    for (String release : RELEASES) {
      Transcript.requireFlags(folder(release));
    }
  }
}
