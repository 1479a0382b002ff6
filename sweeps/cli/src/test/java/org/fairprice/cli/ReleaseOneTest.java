package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.sweep.internal.request.Setting;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Scripts written against release 1 keep working. The files in {@code release-1} hold what it
 * printed, and must never be regenerated.
 */
class ReleaseOneTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-1");
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?");

  static Stream<Arguments> transcript() throws IOException {
    return Pattern.compile("(?ms)^\\$ (.*?)\n(.*?)^exit ([0-9]+)$")
        .matcher(Files.readString(RELEASE.resolve("transcript.txt")))
        .results()
        .map(run -> Arguments.of(run.group(1), run.group(2), Integer.parseInt(run.group(3))));
  }

  /** Numbers may differ within the accuracy promised, and with them the padding of a table. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("transcript")
  void printsWhatItPrinted(String command, String expected, int status) {
    Cli run =
        Cli.run(
            command
                .replace("EXAMPLES", RELEASE + "/examples")
                .replace("STORED", "../core/src/test/resources/format-1"));
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(words(run.out())).isEqualTo(words(expected));
    double[] actual = numbers(run.out());
    double[] released = numbers(expected);
    for (int k = 0; k < released.length; k++) {
      assertThat(actual[k])
          .isCloseTo(released[k], within(2e-9 * Math.max(1, Math.abs(released[k]))));
    }
  }

  private static String words(String text) {
    return NUMBER.matcher(text).replaceAll("#").replaceAll("(?m)^ +", "").replaceAll(" +", " ");
  }

  private static double[] numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }

  static Stream<String> flags() throws IOException {
    return Files.readAllLines(RELEASE.resolve("flags.txt")).stream();
  }

  @ParameterizedTest
  @MethodSource("flags")
  void takesEveryFlagThatItTook(String line) {
    List<String> words = List.of(line.split(" "));
    assertThat(Main.COMMANDS).contains(words.get(0));
    Subcommand command = Main.create(words.get(0));
    assertThat(
            Stream.concat(
                    command.usage().settings().stream(),
                    command.tolerated().stream().map(Setting::of))
                .map(Setting::flag))
        .containsAll(words.subList(1, words.size()));
  }
}
