package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** CI runs our files on Dynare 5.3 alone, and later versions reserve more words. */
class DynareNamesTest {
  /** A list of variables or parameters, or a name defined inside the model. */
  private static final Pattern DECLARATION =
      Pattern.compile("(?m)^\\s*(?:var |varexo |parameters |#)([^;=]+)");

  private static List<String> words(Stream<String> texts) {
    return texts.flatMap(Pattern.compile("[\\s,]+")::splitAsStream).toList();
  }

  private static void assertDeclaresNoReservedWord(String file) throws IOException {
    List<String> reserved =
        words(
            Files.readAllLines(Path.of("src/test/resources/dynare-reserved.txt")).stream()
                .filter(line -> !line.startsWith("#")));
    List<String> declared =
        words(DECLARATION.matcher(file).results().map(m -> m.group(1).toLowerCase(Locale.ROOT)));
    assertThat(declared).contains("delta");
    assertThat(declared.stream().filter(reserved::contains)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "firm",
        "economy",
        "textbook",
        "economy --stochastic",
        "textbook --stochastic",
        "economy --policy commitment",
        "textbook --policy discretion"
      })
  void anExportedFileDeclaresNoReservedWord(String model) throws IOException {
    assertDeclaresNoReservedWord(Cli.ok("dynare --model " + model).out());
  }

  @Test
  void norDoesABenchmarksFile() throws IOException {
    try (Stream<Path> peers = Files.list(Path.of("../../benchmarks/peers"))) {
      List<Path> models = peers.filter(file -> file.toString().endsWith(".mod")).toList();
      assertThat(models).isNotEmpty();
      for (Path model : models) {
        assertDeclaresNoReservedWord(Files.readString(model));
      }
    }
  }
}
