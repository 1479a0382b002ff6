package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Observed series that are well formed, and yet are not what the model needs. */
class DataShapeTest {
  private static final Path US = Path.of("../../docs/examples/us-quarterly.csv");
  private static final String SOLVE =
      "solve --sigma-natural-rate 0.002 --sigma-wage-markup 0.01 --outputs log_likelihood --start 1984 --end 2007 --data {}";

  @TempDir Path dir;

  private static double[] series(String name) throws IOException {
    List<String> lines = Files.readAllLines(US);
    int column = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",")[column]))
        .toArray();
  }

  /** The American data from their fourth row, with one series replaced. */
  private Path with(String name, IntToDoubleFunction value) throws IOException {
    List<String> lines = Files.readAllLines(US);
    int column = List.of(lines.get(0).split(",")).indexOf(name);
    List<String> changed = new ArrayList<>(lines.subList(0, 1));
    for (int t = 3; t < lines.size() - 1; t++) {
      String[] cells = lines.get(t + 1).split(",");
      cells[column] = Double.toString(value.applyAsDouble(t));
      changed.add(String.join(",", cells));
    }
    return Files.write(dir.resolve("d.csv"), changed);
  }

  @ParameterizedTest
  @CsvSource({"interest_rate", "inflation", "output_growth"})
  void aGrossRateIsCalledOneUnderAnyUnits(String name) throws IOException {
    double[] net = series(name);
    for (int[] form : new int[][] {{1, 1}, {1, 4}, {100, 1}, {100, 4}, {400, 1}}) {
      Path data = with(name, t -> form[0] * Math.pow(1 + net[t], form[1]));
      for (String units : List.of("quarterly-fraction", "quarterly-percent", "annual-percent")) {
        Cli run = Cli.run(SOLVE + " --units " + units, data);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
            .contains(name + " looks like", "gross rate", "subtracting " + form[0]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"output_growth, an autocorrelation of 0.9", "inflation, reverses each surprise"})
  void aChangeOverFourQuartersGetsAWarning(String name, String sign) throws IOException {
    double[] change = series(name);
    Path data = with(name, t -> (change[t] + change[t - 1] + change[t - 2] + change[t - 3]) / 4);
    assertThat(Cli.ok(SOLVE, data).err())
        .containsOnlyOnce("Warning")
        .contains(sign, "four quarters");
  }

  @Test
  void standardDeviationsShowTheUnitsOfDataWithNoMean() throws IOException {
    double[] growth = series("output_growth");
    DescriptiveStatistics sample = new DescriptiveStatistics();
    IntStream.range(99, 195).forEach(t -> sample.addValue(growth[t]));
    assertThat(Cli.ok(SOLVE, with("output_growth", t -> growth[t] - sample.getMean())).err())
        .contains("output_growth 0.00%")
        .contains(
            "standard deviations: " + Math.round(40_000 * sample.getStandardDeviation()) / 100.0);
  }

  @Test
  void quartersThatAreFarOutAreNamed() throws IOException {
    double[] growth = series("output_growth");
    assertThat(Cli.ok(SOLVE, with("output_growth", t -> t == 100 ? -0.084 : growth[t])).err())
        .containsOnlyOnce("Warning")
        .contains(
            "far out", "output_growth in 1984Q2 (-33.60% a year)", "An empty cell leaves one out");
  }
}
