package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Any text gives a result or a one-line refusal. The inputs are mutations of good ones, and long
 * runs of one token, on which a quadratic parser would not finish.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ParserFuzzTest {
  private static final List<String> TOKENS =
      List.of(
          " ", "\t", "\n", "\r", ",", ";", "\"", "'", "\\\"", "#", "=", ".", "..", ":", "x", "log",
          "(", ")", "[", "]", "{a=", "a.", "<", "!", "0", "1,", "9", "-", "e", "D", "%", "1e999",
          "1e-999", "NA", "θ", "\u00a0", "\u2212", "\ufeff", "\0", "all,", "theta", "theta,",
          "norm");

  @TempDir static Path dir;
  private static Path result;

  /**
   * A parser, a command that reaches it, and a good input. A command with no {} takes the text as
   * its last word.
   */
  static Stream<Arguments> parsers() {
    String points = "sweep --outputs markup --format csv --points {}";
    return Stream.of(
        Arguments.of("solve --outputs markup --theta", "9"),
        Arguments.of("solve --theta", "1..20x100log"),
        Arguments.of("solve --chi", "0:0.1:1"),
        Arguments.of(
            "sweep --design lhs --samples 4 --outputs markup --theta", "truncnorm(1,20,9,2)"),
        Arguments.of("solve --outputs", "default,passthrough_q4"),
        Arguments.of("sweep --out absent/x --shard", "0/8"),
        Arguments.of("export RESULT --format csv --where", "theta=1,2,markup>=1,status!=ok"),
        Arguments.of(
            "sweep --outputs markup --spec {}",
            "[parameters]\ntheta = '1,2' # two\ngamma = [0.5, 0.7]\n"),
        Arguments.of(
            "sweep --design lhs --samples 4 --outputs markup --problem {}",
            "theta,1,20,Block #1,unif\ngamma 0.1 0.9 \"a b\" # c\n"),
        Arguments.of(
            points + " --keep id",
            "Title\n,id,theta,gamma\n0,\"a\\\"b\",9,0.8\n# c\n1,b,1%,1D-1\n"),
        Arguments.of(points, "# theta;gamma\n9;0,8\n"),
        Arguments.of(points + " --columns theta,gamma", "0,1\n9.0,0.8\n"));
  }

  @BeforeAll
  static void store() {
    result = dir.resolve("result.parquet");
    Cli.ok("sweep --theta 1,2 --outputs markup --out {}", result);
  }

  private static int check(String command, String text) throws IOException {
    Path file = Files.writeString(dir.resolve("input"), text);
    Cli run =
        command.contains("{}")
            ? Cli.run(command, file)
            : Cli.run(command.replace("RESULT", result.toString()) + " {}", text);
    String shown = text.length() > 200 ? text.substring(0, 200) : text;
    assertThat(run.status()).as("%s%n%s", shown, run.err()).isIn(0, 2, 3);
    if (run.status() == 2) {
      assertThat(run.err().substring(run.err().indexOf("fairprice: ")))
          .as(shown)
          .hasLineCount(1)
          .hasSizeLessThan(10_000)
          .doesNotContain("Exception", "Index ");
    }
    return run.status();
  }

  @ParameterizedTest
  @MethodSource("parsers")
  void mutationsGiveAResultOrOneLine(String command, String good) throws IOException {
    SplittableRandom random = new SplittableRandom(good.hashCode());
    for (int i = 0; i < 400; i++) {
      StringBuilder text = new StringBuilder(good);
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(
            at,
            at + random.nextInt(3),
            random.nextInt(5) == 0 ? "" : TOKENS.get(random.nextInt(TOKENS.size())));
      }
      check(command, text.toString());
    }
  }

  @ParameterizedTest
  @MethodSource("parsers")
  void longRunsOfOneTokenFinish(String command, String good) throws IOException {
    SplittableRandom random = new SplittableRandom(good.hashCode());
    for (String token : TOKENS) {
      check(
          command,
          new StringBuilder(good)
              .insert(random.nextInt(good.length() + 1), token.repeat(60_000 / token.length()))
              .toString());
    }
  }

  @Test
  void paddedLinesAreRead() throws IOException {
    String padding = " ".repeat(60_000);
    assertThat(
            check(
                "sweep --spec {}",
                "theta = 9\n"
                    + ("gamma = 0.5" + padding + "# a comment\n")
                    + ("#" + padding + "x\n").repeat(15)))
        .isZero();
    assertThat(check("sweep --design lhs --samples 4 --problem {}", "theta" + padding + "1 20"))
        .isZero();
  }
}
