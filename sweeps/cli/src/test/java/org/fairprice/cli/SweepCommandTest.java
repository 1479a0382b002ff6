package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairprice.sweep.DuckDb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepCommandTest {
  @TempDir Path dir;

  @Test
  void aSmallSweepPrintsItsTableAndASummary() {
    Cli run = Cli.ok("sweep --inflation -0.02:0.06:0.1 --chi 0,1 --outputs passthrough_impact");
    assertThat(run.out().lines().map(line -> line.strip().replaceAll(" +", " ")))
        .hasSize(7)
        .startsWith("chi inflation passthrough_impact status")
        .contains("0 0.1 - no_steady_state");
    assertThat(run.err())
        .contains("6 rows, 6 distinct paths", "vector kernel", "status: ok 5, no_steady_state 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      sweep --gamma 1.2                                   | --gamma '1.2': gamma = 1.2 is out of range: it must be in [0, 1)
      sweep --epsilon 1                                   | must be > 1
      sweep --theta NaN                                   | 'NaN' is not a number: theta must be >= 0
      sweep --theta 5:1:1                                 | empty
      sweep --theta 1..20                                 | a grid needs a count
      sweep --theta 1 --theta 2                           | given twice
      sweep --theta 1 2                                   | unexpected argument '2'
      sweep --theta --force                               | needs a value
      sweep --thetta 2                                    | Did you mean '--theta'?
      sweep --outputs markpu                              | Did you mean 'markup'?
      sweep --demand derivd                               | Did you mean 'derived'?
      sweep --threads 0                                   | from 1 to
      sweep --theta 1..2x1e7 --gamma 0..0.5x1e7           | the limit is 10^13
      sweep --theta 1..2x20000                            | too many to print
      sweep --out no/such/folder/x.parquet                | there is no folder
      sweep --out pom.xml/x                               | cannot make the folder
      sweep --out x.xlsx                                  | unknown kind of file
      sweep --out run.v2                                  | end the name with a slash: 'run.v2/'
      sweep --out x.parquet --shard 0/2                   | needs a folder
      sweep --out x --shard 2/2                           | from 0 to 1
      sweep --design sobol --theta 1..2                   | needs --samples
      sweep --samples 5                                   | only with --design
      sweep --points absent.csv                           | no such file
      solve --theta 1,2                                   | takes one value
      path --quarters 0                                   | from 1 to
      calibrate --markup 1                                | markup = 1 is out of range
      sensitivity                                         | nothing is sampled
      info pom.xml                                        | not Parquet
      swep                                                | Did you mean 'sweep'?
      """)
  void badInputIsRefusedInOneLine(String command, String message) {
    Cli run = Cli.run(command);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(message);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void dryRunEstimatesTheSizeAndWritesNothing() throws IOException {
    String sweep =
        "sweep --theta 1..20x30 --gamma 0.1..0.9x30 --epsilon 2..9x30 --chi 0:0.1:1 --out {}";
    Path out = dir.resolve("x.parquet");
    String report = Cli.ok(sweep + " --dry-run", out).out();
    assertThat(report).contains("297,000", "27,000", "time");
    assertThat(dir).isEmptyDirectory();
    Cli.ok(sweep, out);
    assertThat(Double.parseDouble(report.replaceAll("(?s).*about ([0-9.]+) MB.*", "$1")) * 1e6)
        .isCloseTo(Files.size(out), withinPercentage(15));
  }

  @Test
  void salibSamplesGivePlainOutputsInTheirOrder() throws IOException {
    Path problem = Files.writeString(dir.resolve("problem.txt"), "gamma 0 1\ntheta 1 20\n");
    Path samples = Files.writeString(dir.resolve("X.txt"), "8.0e-01 9.0e+00\n0.5 0\n");
    Path out = dir.resolve("Y.txt");
    Cli.ok(
        "sweep --problem {} --points {} --outputs passthrough_impact,lambda1 --format plain --out {}",
        problem,
        samples,
        out);
    assertThat(Files.readString(out))
        .matches(
            "0\\.395367105\\d+ 0\\.276486254\\d+\n(1\\.0|0\\.9{12}\\d*|1\\.0{12}\\d*) Infinity\n");
  }

  @Test
  void keptTextCannotBecomeAFormula() throws IOException {
    Path points =
        Files.writeString(dir.resolve("p.csv"), "theta,@name\n1,=1+1\n2,-5\n3,\"+a,b\"\n4,007\n");
    Path stored = dir.resolve("p.parquet");
    Cli.ok("sweep --points {} --keep @name --out {}", points, stored);
    assertThat(DuckDb.query("SELECT list(\"@name\")::VARCHAR FROM '" + stored + "'").toString())
        .contains("=1+1")
        .doesNotContain("''=");
    assertThat(Cli.ok("export {} --columns theta,@name --format csv", stored).out())
        .isEqualTo("theta,'@name\n1.0,'=1+1\n2.0,-5\n3.0,\"'+a,b\"\n4.0,007\n");
    assertThat(Cli.run("sweep --points {} --keep @name --out {} --force", points, points).err())
        .contains("own input");
  }

  @Test
  void aSampleDependsOnlyOnItsSeed() {
    String sample =
        "sweep --design sobol --samples 8 --theta 1..20 --outputs markup --format csv --seed {}";
    assertThat(Cli.ok(sample, 1).out())
        .isEqualTo(Cli.ok(sample, 1).out())
        .isNotEqualTo(Cli.ok(sample, 2).out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json"})
  void aColumnThatStartsWithWholeNumbersIsNotTakenForIntegers(String format) {
    Path out = dir.resolve("x." + format);
    Cli.ok(
        "sweep --theta 1,1.5 --gamma 0.1..0.9x21000 --outputs markup,monetary_output_peak_quarter --out {}",
        out);
    assertThat(
            DuckDb.query(
                "SELECT max(theta), typeof(max(monetary_output_peak_quarter)) FROM '" + out + "'"))
        .containsExactly(List.of(1.5, "BIGINT"));
  }
}
