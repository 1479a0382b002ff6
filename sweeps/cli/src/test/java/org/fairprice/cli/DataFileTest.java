package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fairprice.sweep.Sweep;
import org.fairprice.sweep.internal.store.StoredResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file of observed series, as a user meets it. */
class DataFileTest {
  private static final Path US = Path.of("../../docs/examples/us-quarterly.csv").toAbsolutePath();
  private static final String ASK =
      " --sigma-natural-rate 0.002 --sigma-wage-markup 0.01 --outputs log_likelihood";
  private static final String SAMPLE = " --start 1984Q1 --end 2007Q4";
  private static final String LIKELIHOOD = "527.15594";

  @TempDir Path dir;

  /** Each '|' ends a line. */
  private Path file(String lines) throws IOException {
    return Files.writeString(dir.resolve("d.csv"), lines.replace('|', '\n') + "\n");
  }

  /** The American data, with growth and the two rates multiplied. */
  private Path scaled(int growth, int rates, String suffix) throws IOException {
    List<String> lines = Files.readAllLines(US);
    StringBuilder text = new StringBuilder(lines.get(0));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      text.append('|').append(cells[0]);
      for (int c = 1; c < cells.length; c++) {
        BigDecimal factor = BigDecimal.valueOf(c == 1 ? growth : rates);
        text.append(',').append(new BigDecimal(cells[c]).multiply(factor)).append(suffix);
      }
    }
    return file(text.toString());
  }

  private static void assertRefused(Cli run, String words) {
    assertThat(run.err()).contains(words);
    assertThat(run.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "1 > 1 > '' > quarterly-fraction",
        "4 > 4 > '' > annual_fraction",
        "100 > 100 > '' > quarterly-percent",
        "400 > 400 > '' > annual-percent",
        "400 > 400 > % > annual-percent",
        "100 > 100 > % > quarterly-fraction",
        "100 > 400 > '' > annual-percent,output_growth=quarterly-percent"
      })
  void everyUnitGivesTheSameDigits(int growth, int rates, String suffix, String units)
      throws IOException {
    String solve = "solve --format csv --data {}" + SAMPLE + ASK;
    Cli run = Cli.ok(solve + " --units " + units, scaled(growth, rates, suffix));
    assertThat(run.out()).contains(LIKELIHOOD).isEqualTo(Cli.ok(solve, US).out());
    assertThat(run.err())
        .contains("96 quarters, 1984Q1 to 2007Q4", "inflation 3.05%, interest_rate 4.87%")
        .doesNotContain("Warning");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "100 > 100 > quarterly-fraction > output_growth is too large",
        "1 > 100 > quarterly-fraction > inflation is too large",
        "400 > 400 > annual-fraction > output_growth is too large",
        "1 > 1 > quarterly-percent > too small for percent",
        "4 > 4 > annual-percent > too small for percent",
        "1 > 1 > percent > quarterly-percent or annual-percent",
        "1 > 1 > inflaton=annual-percent > Did you mean",
        "1 > 1 > annual-percent,quarterly-percent > one unit"
      })
  void aWrongUnitIsRefused(int growth, int rates, String units, String words) throws IOException {
    Path data = scaled(growth, rates, "");
    assertRefused(Cli.run("solve --data {} --units " + units + ASK, data), words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "--start 1984 --end 2007 > 1984Q1 to 2007Q4",
        "--start 1984-01-01 --end 2007-12-31 > 1984Q1 to 2007Q4",
        "--start 1959 --end 2009 > 1959Q2 to 2009Q3",
        "--start 1959Q1 > which runs from 1959Q2 to 2009Q3",
        "--end 2010 > this is outside",
        "--start 1990 --end 1989 > is after --end",
        "--start 4/1/1990 > ambiguous",
        "--start 84 > not a date",
        "--start 2009 > too few quarters: 3"
      })
  void datesChooseTheSample(String flags, String words) {
    assertThat(Cli.run("solve --data {} " + flags + ASK, US).err()).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "inflation|100|101|101.5|102|103|103.2|104|105 > looks like a level",
        "output_growth|9.1|9.11|9.1|9.12|9.13|9.15|9.15|9.16 > looks like a level",
        "interest_rate|2|2|2|2|NA|2|2|2|2 > is constant",
        "inflation|1|2|NA|.|3 > too few quarters: 3",
        "inflation|1|2|3|-999|3|2|1|2 > line 5, column inflation",
        "inflation|1||2 > give a number, or NA,",
        "inflation,interest_rat|1,2 > Did you mean",
        "date,cpi|2020Q1,1 > there is no column among"
      })
  void aBadFileIsRefused(String lines, String words) throws IOException {
    assertRefused(Cli.run("solve --data {} --units annual-percent" + ASK, file(lines)), words);
  }

  @ParameterizedTest
  @CsvSource({
    "inflation|150|400|900|2500|300|80|600|1200",
    "inflation|-0.3|0.2|0.4|-0.1|0|-0.5|0.2|0.1",
    "interest_rate|0.001|0.002|0.001|0.03|0.02|-0.05|0|0.001"
  })
  void unusualSamplesAreRead(String lines) throws IOException {
    Cli run = Cli.ok("solve --data {} --units annual-percent" + ASK, file(lines));
    assertThat(run.err()).contains("8 quarters, with no dates");
  }

  @Test
  void onlyTheSampleIsChecked() throws IOException {
    Path data = file(Files.readString(US).strip().replace("0.0210883", "-999"));
    assertThat(Cli.ok("solve --data {}" + SAMPLE + ASK, data).out()).contains(LIKELIHOOD);
    Path undated = file("inflation|0.01|0.02");
    assertRefused(Cli.run("solve --data {}" + SAMPLE + ASK, undated), "has no dates");
  }

  @ParameterizedTest
  @CsvSource({
    "sweep",
    "solve",
    "sensitivity --theta 1..9",
    "irf",
    "long-run",
    "calibrate --curve ../../docs/examples/curve.csv"
  })
  void aLikelihoodNeedsData(String command) {
    assertRefused(Cli.run(command + " --outputs log_likelihood"), "give --data FILE");
  }

  @Test
  void whatCannotMatterIsNamed() {
    assertThat(Cli.ok("sweep --data {}", US).err()).contains("--data has no effect");
    assertRefused(Cli.run("sweep --start 1984"), "only with --data");
    String sweep = "sweep --data {} --outputs log_likelihood --theta 5,9";
    assertRefused(Cli.run(sweep, US), "fewer shocks (2) than observed series (3)");
    assertThat(Cli.ok(sweep + " --rename interest_rate=unused", US).err()).contains("not used");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Points.of(List.of(), Map.of("outputs", List.of("log_likelihood")), "."))
        .withMessageContaining("--data");
  }

  @Test
  void aFolderRecordsItsSampleAndResumesOnlyWithTheSameNumbers() throws IOException {
    Path data = file(Files.readString(US).strip().replaceFirst("1990Q1,[^,]*", "1990Q1,"));
    Path out = dir.resolve("surface");
    String sweep = "sweep --theta 1..9x4 --part-rows 2 --data {} --out {}" + ASK;
    Cli.ok(sweep + SAMPLE + " --units quarterly-fraction --shard 0/2", data, out);
    assertRefused(Cli.run(sweep + SAMPLE, US, out), "the series of data differs");
    Cli.ok(sweep + " --start 1984 --end 2007", data, out);

    assertThat(Cli.ok("info {} --format csv", out).out())
        .contains(",NaN,", SAMPLE + " --units quarterly-fraction");
    assertThat(StoredResult.open(out).specification().series().get(0).dates())
        .hasSize(96)
        .startsWith("1984Q1", "1984Q2")
        .endsWith("2007Q4");
  }

  @Test
  void aPlotNamesTheSampleAndExplainsItsGaps() throws IOException {
    Path out = dir.resolve("surface.parquet");
    Path picture = dir.resolve("surface.svg");
    Cli.ok("sweep --psi 0.2,1.5,2 --data {} --out {}" + SAMPLE + ASK, US, out);
    Cli.ok("plot {} --out {}", out, picture);
    assertThat(Files.readString(picture)).contains("1984Q1", "indeterminate");
  }

  @Test
  void specFilesPointsAndSensitivityTakeData() throws IOException {
    Files.copy(US, dir.resolve("us.csv"));
    Path spec =
        Files.writeString(
            dir.resolve("s.toml"), "data = 'us.csv'\nstart = 1984-01-01\nend = 2007\n");
    Path points = file("theta,inflation|9,0");
    assertThat(Cli.ok("sweep --spec {} --points {}" + ASK, spec, points).out())
        .contains(LIKELIHOOD);
    assertThat(Cli.ok("sensitivity --spec {} --theta 1..9 --samples 64" + ASK, spec).out())
        .contains("log_likelihood");

    Path out = dir.resolve("out.csv");
    Sweep.create()
        .with("spec", spec.toString())
        .with("sigma_natural_rate", "0.002")
        .with("sigma_wage_markup", "0.01")
        .with("outputs", "log_likelihood")
        .writeTo(out);
    assertThat(Files.readString(out)).contains(LIKELIHOOD);
  }
}
