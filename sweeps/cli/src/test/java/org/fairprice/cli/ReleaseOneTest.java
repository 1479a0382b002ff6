package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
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

  /**
   * These targets cannot be met. The closest fit lies wherever a search stalls, so another search
   * may print other parameters.
   */
  private static final String CLOSEST_FIT =
      "calibrate --markup 1.3 --impact 0.5 --later 0.65 --quarter 4 --demand derived";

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
    if (command.equals(CLOSEST_FIT)) {
      assertFitsAsWell(run.out(), expected);
      return;
    }
    double[] actual = numbers(run.out());
    double[] released = numbers(expected);
    for (int k = 0; k < released.length; k++) {
      assertThat(actual[k])
          .isCloseTo(released[k], within(2e-9 * Math.max(1, Math.abs(released[k]))));
    }
  }

  private static void assertFitsAsWell(String table, String released) {
    assertThat(table.lines().findFirst().orElseThrow().strip().split(" +"))
        .containsExactly(released.lines().findFirst().orElseThrow().strip().split(" +"));
    Fit fit = Fit.of(table);
    Parameters point =
        Parameters.defaults()
            .with(Demand.DERIVED)
            .with(Parameter.THETA, fit.theta)
            .with(Parameter.GAMMA, fit.gamma)
            .with(Parameter.EPSILON, fit.epsilon);
    List<PricePath.Quarter> path = PricePath.solve(point, 5);
    // The parameters are printed to ten digits, and the path magnifies their rounding.
    Offset<Double> rounding = within(1e-6);

    assertThat(fit.quarter).isEqualTo(4);
    assertThat(fit.markup).isCloseTo(1.3, within(1e-9));
    assertThat(SteadyState.of(point).markup()).isCloseTo(1.3, within(1e-8));
    assertThat(fit.impact).isCloseTo(path.get(0).passthrough(), rounding);
    assertThat(fit.later).isCloseTo(path.get(4).passthrough(), rounding);
    assertThat(fit.distance()).isLessThanOrEqualTo(1.001 * Fit.of(released).distance());
  }

  /** The row that {@link #CLOSEST_FIT} prints. */
  private record Fit(
      double theta,
      double gamma,
      double epsilon,
      double markup,
      double impact,
      double later,
      double quarter) {
    static Fit of(String table) {
      double[] row = numbers(table.substring(table.indexOf('\n')));
      return new Fit(row[0], row[1], row[2], row[3], row[4], row[5], row[6]);
    }

    double distance() {
      return Math.hypot(impact - 0.5, later - 0.65);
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
