package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.request.Setting;

/** What a release printed and the flags that it took, as its folder of test resources has them. */
final class Transcript {
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?");

  private Transcript() {}

  /** A command, its standard output and its exit status. */
  record Entry(String command, String out, int status) {
    void requireSameWords(Cli run) {
      assertThat(run.status()).as(run.err()).isEqualTo(status);
      assertThat(words(run.out())).isEqualTo(words(out));
    }

    /** Numbers may differ within the accuracy promised, and with them the padding of a table. */
    void requireSame(Cli run) {
      if (out.startsWith("\\begin{tabular}")) {
        requireSameCells(run);
        return;
      }
      requireSameWords(run);
      double[] actual = numbers(run.out());
      double[] released = numbers(out);
      for (int k = 0; k < released.length; k++) {
        assertThat(actual[k])
            .isCloseTo(released[k], within(2e-9 * Math.max(1, Math.abs(released[k]))));
      }
    }

    /** LaTeX is laid out for the page, so a cell may move; but it is there, digit for digit. */
    private void requireSameCells(Cli run) {
      assertThat(run.status()).as(run.err()).isEqualTo(status);
      List<String> words = new ArrayList<>(cellWords(run.out()));
      List<String> lost = new ArrayList<>();
      for (String word : cellWords(out.substring(out.indexOf("\\midrule")))) {
        if (!words.remove(word)) {
          lost.add(word);
        }
      }
      assertThat(lost).isEmpty();
    }

    @Override
    public String toString() {
      return command;
    }
  }

  static List<Entry> read(Path release) throws IOException {
    return Pattern.compile("(?ms)^\\$ (.*?)\n(.*?)^exit ([0-9]+)$")
        .matcher(Files.readString(release.resolve("transcript.txt")))
        .results()
        .map(run -> new Entry(run.group(1), run.group(2), Integer.parseInt(run.group(3))))
        .toList();
  }

  static void requireFlags(Path release) throws IOException {
    for (String line : Files.readAllLines(release.resolve("flags.txt"))) {
      List<String> words = List.of(line.split(" "));
      assertThat(
              Stream.concat(
                  Stream.of(words.get(0)),
                  Main.require(words.get(0)).usage().accepted().stream().map(Setting::flag)))
          .containsAll(words);
    }
  }

  /** Without the marks of empty cells, or the parentheses of standard errors. */
  private static List<String> cellWords(String latex) {
    return Stream.of(latex.toLowerCase(Locale.ROOT).split("[\\s&();{}]+"))
        .filter(word -> !word.matches("--|\\\\\\\\"))
        .toList();
  }

  private static String words(String text) {
    return NUMBER.matcher(text).replaceAll("#").replaceAll("(?m)^ +", "").replaceAll(" +", " ");
  }

  static double[] numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }
}
