package org.fairprice.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
  private static final Machine MACHINE = new Machine("cpu", 2, "os", "jvm", "");

  @TempDir Path dir;
  private final SplittableRandom random = new SplittableRandom(1);
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  /** Ten benchmarks of four rounds, with this much noise in log score. */
  private Run run(String unit, double score, double noise, Machine machine, double iterations) {
    Run run =
        new Run(
            1,
            "abc",
            "2026-01-01",
            "quick",
            machine,
            new LinkedHashMap<>(),
            Map.of("Newton iterations", iterations));
    for (int i = 0; i < 40; i++) {
      run.add(
          "b" + i % 10,
          new Run.Measurement(
              unit, List.of(score * Math.exp(noise * random.nextGaussian())), List.of(0.0)));
    }
    return run;
  }

  private int compare(Path a, Path b) {
    PrintStream out = new PrintStream(printed, true, StandardCharsets.UTF_8);
    return new Tracker(dir, out, out).run(List.of("compare", a.toString(), b.toString()));
  }

  private int compare(Run a, Run b) throws IOException {
    a.write(dir.resolve("a.json"), true);
    b.write(dir.resolve("b.json"), true);
    return compare(dir.resolve("a.json"), dir.resolve("b.json"));
  }

  @ParameterizedTest
  @CsvSource({"ops/s, 0.7, 1", "ops/s, 1.4, 0", "s/op, 1.4, 1", "s/op, 0.7, 0", "ops/s, 0.98, 0"})
  void knowsWhichDirectionIsBetter(String unit, double score, int status) throws IOException {
    assertThat(compare(run(unit, 1, 0.005, MACHINE, 1), run(unit, score, 0.005, MACHINE, 1)))
        .isEqualTo(status);
  }

  @Test
  void noiseAloneIsRarelyARegression() {
    long alarms =
        IntStream.range(0, 400)
            .filter(
                i ->
                    new Comparison(
                            run("ops/s", 1, 0.2, MACHINE, 1), run("ops/s", 1, 0.2, MACHINE, 1), 0)
                        .regressed())
            .count();
    assertThat(alarms).isBetween(2L, 20L);
  }

  @Test
  void reportsOtherMachinesAndChangedIterations() throws IOException {
    compare(
        run("ops/s", 1, 0, MACHINE, 1),
        run("ops/s", 1, 0, new Machine("other", 2, "os", "jvm", ""), 2));
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .contains("the machines differ", "Newton iterations: 1 -> 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "[]", "{}", "{\"format_version\": 2}", "not json"})
  void refusesWhatIsNotARun(String content) throws IOException {
    Path file = Files.writeString(dir.resolve("bad.json"), content);
    assertThat(compare(file, file)).isEqualTo(2);
  }

  @Test
  void aFormatVersionOneRecordOpensWhole() throws IOException {
    Path stored = Path.of("src/test/resources/format-1/run.json");
    Run.read(stored).write(dir.resolve("copy.json"), false);
    assertThat(new ObjectMapper().readTree(dir.resolve("copy.json").toFile()))
        .isEqualTo(new ObjectMapper().readTree(stored.toFile()));
    assertThat(compare(stored, Path.of("../results/benchmarks/baseline.json"))).isLessThan(2);
  }
}
