package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From estimates to results: targets in sweeps, curves, and results that come back as points. */
class EvidenceTest {
  private static final String TARGETS =
      "--target-markup 1.3,1.5 --target-impact 0.4,0.8 --target-two-year 0.7";
  private static final Path CURVE = Path.of("../../docs/examples/curve.csv");

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aSweepFindsWhatCalibrateFinds() {
    Cli sweep =
        Cli.ok(
            "sweep " + TARGETS + " --chi 0,1 --outputs passthrough_2y,textbook_slope --format csv");

    assertThat(sweep.out())
        .startsWith(
            "target_markup,target_impact,chi,theta,gamma,epsilon,passthrough_2y,textbook_slope,status\n")
        .contains("\n1.5,0.8,1.0,,,,,,targets_not_met\n");
    assertThat(sweep.column("theta").get(5))
        .isEqualTo(Cli.ok("calibrate --format csv").column("theta").get(0));
    assertThat(sweep.number("theta", 5)).isCloseTo(9.04820, within(5e-6));
    assertThat(sweep.number("passthrough_2y", 0)).isCloseTo(0.7, within(1e-9));
    assertThat(sweep.err()).doesNotContain("Warning");
  }

  @Test
  void targetsMayBeSampledOrListed() throws IOException {
    Cli sample =
        Cli.ok(
            "sweep --design lhs --samples 5 --target-markup 1.2..1.6 --theta 2..9 --outputs markup --format csv");
    Path points = file("p.csv", "Target impact;target-two-year\n0,4;0,7\n");

    assertThat(sample.number("markup", 3))
        .isCloseTo(sample.number("target_markup", 3), within(1e-14));
    assertThat(
            Cli.ok(
                    "sweep --points {} --target-markup 1.5 --demand derived --outputs markup --format csv",
                    points)
                .number("theta", 0))
        .isCloseTo(12.51166, within(5e-6));
    assertThat(Cli.run("sweep --points {} --target-markup 1.5 --gamma 0.5", points).err())
        .contains("--gamma '0.5': gamma is implied");
    assertThat(Cli.run("sweep --points {}", points).err())
        .contains("p.csv, column target_two_year: give target_markup alone");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sweep --target-markup 1.5 --epsilon 2                | --epsilon '2': epsilon is implied by target_markup
          sweep --target-impact 0.4                            | --target-impact '0.4': give target_markup alone
          sweep --target-markup none,1.5                       | 'none' is not a number
          sweep --target-markup 1                              | must be in (1, 1000000]
          sensitivity --target-markup 1.2..1.5 --epsilon 2..3  | epsilon is implied
          path --target-markup 1.5 --epsilon 2                 | epsilon is implied
          calibrate --outputs markup                           | applies only with --curve
          calibrate --curve x.csv --impact 0.4                 | use one or the other
          """)
  void refusesWhatContradictsTheTargets(String command, String message) {
    Cli run = Cli.run(command);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aFolderOfTargetsShardsResumesAndNamesItsCommand() {
    Path out = folder.resolve("run");
    String sweep = "sweep " + TARGETS + " --inflation 0,0.01 --outputs long_run_slope";
    Cli.ok(sweep + " --out {} --part-rows 3 --shard 1/2", out);
    assertThat(Cli.run(sweep.replace("0.7", "0.6") + " --out {}", out).err())
        .contains("target_two_year is 0.7 there");
    Cli.ok(sweep + " --out {}", out);

    String command =
        Cli.ok("info {}", out).out().replaceFirst("(?s).*\ncommand +fairprice ([^\n]*).*", "$1");
    assertThat(Cli.ok("export {} --format csv", out).out())
        .isEqualTo(Cli.ok(sweep + " --format csv").out())
        .isEqualTo(Cli.ok(command + " --format csv").out());
  }

  @Test
  void onlyItsOwnTargetMovesAMoment() {
    Cli run =
        Cli.ok(
            "sensitivity --target-markup 1.3..1.7 --target-impact 0.3..0.5 --target-two-year 0.6..0.8 --outputs passthrough_impact --samples 256 --format csv");

    assertThat(run.column("parameter"))
        .containsExactly("target_markup", "target_impact", "target_two_year");
    assertThat(run.number("st", 0) + run.number("st", 2)).isLessThan(1e-15);
    assertThat(run.number("st", 1)).isCloseTo(1, within(0.1));
  }

  @Test
  void modelCommandsTakeTargets() {
    String targets = " --target-markup 1.3 --target-impact 0.5 --target-two-year 0.8 --format csv";

    assertThat(Cli.ok("path" + targets).number("passthrough", 8)).isCloseTo(0.8, within(1e-10));
    assertThat(Cli.ok("solve" + targets).out()).startsWith("theta,gamma,epsilon,markup,");
    assertThat(Cli.ok("long-run --inflation 0 --target-shock 0.02" + targets).err()).isEmpty();
    assertThat(Cli.run("irf" + targets.replace("0.8", "0.2")).status()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "table"})
  void failedCalibrationsStayFailed(String format) throws IOException {
    Path targets =
        file(
            "t.csv",
            "industry,markup,impact,two_year\nA,1.5,0.4,0.7\nB,1.5,0.9,0.2\nC,NA,0.4,0.7\nD,1.5,0.4,0.7\n");
    Path fits =
        file(
            "fits",
            Cli.ok("calibrate --targets {} --keep industry --format " + format, targets).out());

    Cli sweep =
        Cli.ok("sweep --points {} --outputs passthrough_2y,textbook_slope --format csv", fits);

    assertThat(sweep.column("status"))
        .containsExactly("ok", "targets_not_met", "missing_input", "ok");
    assertThat(sweep.column("industry")).containsExactly("A", "B", "C", "D");
    assertThat(sweep.column("textbook_slope").subList(1, 3)).containsOnly("");
    assertThat(sweep.number("passthrough_2y", 3)).isCloseTo(0.7, within(1e-8));
    assertThat(sweep.err())
        .contains("Passed over", "markup, passthrough_impact, passthrough_2y, quarter");
  }

  @ParameterizedTest
  @ValueSource(strings = {"r.csv", "r.parquet", "r.json", "r"})
  void aSweepsOwnResultGivesItAgain(String name) {
    String outputs = " --outputs markup,quarters_at_floor,determinacy";
    String sweep =
        "sweep --theta 0,9 --inflation 0,0.5 --rate-floor none,0 --demand published,derived"
            + outputs;
    Cli.ok(sweep + " --out {}", folder.resolve(name));

    Cli again = Cli.ok("sweep --points {} --format csv" + outputs, folder.resolve(name));

    Cli first = Cli.ok(sweep + " --format csv");
    for (String column : List.of("theta", "rate_floor", "demand", "status")) {
      assertThat(again.column(column)).isEqualTo(first.column(column));
    }
    assertThat(first.column("status")).contains("ok", "no_steady_state");
  }

  @Test
  void aSweepOverTargetsComesBackWithOrWithoutThem() {
    Path result = folder.resolve("r.csv");
    Cli.ok("sweep " + TARGETS + " --outputs markup --out {}", result);

    Cli found = Cli.ok("sweep --points {} --outputs passthrough_2y --format csv", result);
    Cli again =
        Cli.ok(
            "sweep --points {} --target-two-year 0.9 --outputs passthrough_2y --format csv",
            result);

    assertThat(found.out()).startsWith("theta,gamma,epsilon,");
    assertThat(found.number("passthrough_2y", 2)).isCloseTo(0.7, within(1e-9));
    assertThat(again.number("passthrough_2y", 2)).isCloseTo(0.9, within(1e-9));
    assertThat(again.column("status"))
        .isEqualTo(found.column("status"))
        .contains("targets_not_met");
  }

  @Test
  void aStrangeStatusOrAMisspeltParameterIsRefused() throws IOException {
    assertThat(Cli.run("sweep --points {}", file("a.csv", "theta,status\n9,ok\n8,active\n")).err())
        .contains("a.csv, line 3", "unknown status 'active'");
    assertThat(Cli.run("sweep --points {}", file("b.csv", "theta,gama,status\n9,0.5,ok\n")).err())
        .contains("Did you mean 'gamma'?");
    assertThat(Cli.run("sweep --points {}", file("c.csv", "theta,gamma,status\n9,,ok\n")).err())
        .contains("the cell is empty");
  }

  /** The p-value is scipy.stats.chi2.sf(1.486132081, 5). */
  @Test
  void aFitReportsItsDegreesOfFreedomAndPValue() throws IOException {
    Cli fit =
        Cli.ok(
            "calibrate --curve {} --outputs p-value,markup,degrees_of_freedom --format csv", CURVE);
    Path plain = file("plain.csv", "quarter,passthrough\n0,0.42\n2,0.52\n4,0.56\n8,0.68\n");
    Cli unweighted =
        Cli.ok("calibrate --curve {} --outputs degrees_of_freedom,p_value --format csv", plain);

    assertThat(fit.out()).contains("chi_square,markup,markup_se,degrees_of_freedom,p_value\n");
    assertThat(fit.column("degrees_of_freedom")).containsExactly("5");
    assertThat(fit.number("p_value", 0)).isCloseTo(0.9146646, within(1e-7));
    assertThat(Cli.ok("calibrate --curve {}", CURVE).err())
        .contains("degrees_of_freedom 5 and p_value 0.9147");
    assertThat(unweighted.out()).endsWith(",2,\n");
    assertThat(
            Cli.ok("sweep --points {} --outputs markup --format csv", file("fit.csv", fit.out()))
                .number("markup", 0))
        .isCloseTo(1.5, within(1e-9));
  }

  @Test
  void fitsACurveAndDrawsIt() throws IOException {
    Path picture = folder.resolve("fit.svg");

    Cli fit =
        Cli.ok(
            "calibrate --curve {} --outputs monetary_output_peak --plot {} --format csv",
            CURVE,
            picture);

    assertThat(fit.out())
        .startsWith(
            "theta,gamma,epsilon,theta_se,gamma_se,epsilon_se,chi_square,monetary_output_peak,monetary_output_peak_se\n");
    assertThat(fit.number("monetary_output_peak_se", 0)).isCloseTo(0.0000864, within(5e-8));
    assertThat(Files.readString(picture)).contains("Fitted path", "Bars are 95%");
    assertThat(
            Cli.ok("sweep --points {} --outputs markup --format csv", file("fit.csv", fit.out()))
                .number("markup", 0))
        .isCloseTo(1.5, within(1e-12));
    Cli inflating =
        Cli.ok("calibrate --curve {} --outputs markup --inflation 0.02 --format csv", CURVE);
    assertThat(inflating.column("theta")).isEqualTo(fit.column("theta"));
    assertThat(inflating.number("markup", 0)).isLessThan(1.45);
    assertThat(inflating.err()).doesNotContain("Warning");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          quarter,passthrough,se/0,0.4,0.02                      | 2 | too few points
          quarter,passthrough/0,0.4/8,0.7                        | 2 | 3 without
          quarter,passthrough,se/0,0.4,0/8,0.7,0.1               | 2 | line 2, column se: se = 0 is out of range
          quarter,passthrough,se/0,0.4,0.1/8,0.7,                | 2 | line 3, column se: the cell is empty
          quarter,passthrough,se/0,42,2/8,70,4                   | 2 | write 0.42 or 42%
          quarter,passthrough,se/0,0.42,2/8,0.7,4                | 2 | percentages
          quarter,passthrough/0,-0.4/4,-0.5/8,-0.7               | 2 | positive after a cut too
          quarter,passthrough/0,0.4/0,0.5/8,0.7                  | 2 | line 3: quarter 0 appears twice
          quarter,passthrough/-1,0/0,0.5/8,0.7                   | 2 | from 0 to 1000
          passthrough/0.4/0.5/0.7                                | 2 | no column named quarter
          quarter,passthrough/0,0.7/4,0.6/8,0.55                 | 3 | boundary
          quarter,passthrough,se/0,0.4,0.6/8,0.7,0.6             | 3 | cannot tell
          quarter,passthrough,se/0,.4,.01/4,.7,.01/8,.6,.01      | 0 | Warning: the model misses
          """)
  void aDoubtfulCurveGetsNoConfidentNumber(String lines, int status, String message)
      throws IOException {
    Cli run = Cli.run("calibrate --curve {}", file("curve.csv", lines.replace('/', '\n')));

    assertThat(run.err()).contains(message);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out().isEmpty()).isEqualTo(status != 0);
  }

  @Test
  void quantilesAreThoseOfTheSortedValues() {
    Path result = folder.resolve("r.parquet");
    Cli.ok(
        "sweep --theta 0:1:12 --inflation -0.02:0.01:0.1 --outputs employment_gain,short_run_slope --out {}",
        result);
    List<String> cells = Cli.ok("export {} --format csv", result).column("employment_gain");
    double[] values =
        cells.stream().filter(cell -> !cell.isEmpty()).mapToDouble(Double::parseDouble).toArray();

    Cli run = Cli.ok("info {} --quantiles 0,0.025,50%,0.9,1 --format csv", result);

    Percentile expected = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    for (String percent : List.of("2.5", "50", "90", "100")) {
      assertThat(run.number("p" + percent, 0))
          .isCloseTo(expected.evaluate(values, Double.parseDouble(percent)), within(1e-15));
    }
    assertThat(run.number("p0", 0))
        .isEqualTo(Arrays.stream(values).min().orElseThrow())
        .isNegative();
    assertThat(run.number("nulls", 0)).isEqualTo(cells.size() - values.length).isPositive();
    assertThat(run.column("p100").get(1)).isEqualTo("Infinity");
    assertThat(
            Cli.ok("info {} --quantiles 0.5 --columns theta --where theta>9 --format csv", result)
                .number("p50", 0))
        .isEqualTo(11);
    assertThat(Cli.run("info {} --quantiles 5,95", result).err()).contains("in [0, 1]");
  }

  @Test
  void anOutputOrAnImpliedParameterCanBeAnAxis() throws IOException {
    Path result = folder.resolve("r.parquet");
    Path picture = folder.resolve("p.svg");
    Cli.ok("sweep " + TARGETS + " --out {}", result);

    assertThat(
            Cli.ok(
                    "plot {} --x theta --output short_run_slope --by target_markup --out {}",
                    result,
                    picture)
                .err())
        .contains("short_run_slope over theta", "Rows with no finite θ are left out");
    assertThat(Cli.ok("plot {} --output gamma --out {} --force", result, picture).err())
        .contains("gamma over target_markup and target_impact");
    assertThat(Files.readString(picture)).contains("targets not met");
  }

  @Test
  void aCalibrationsOwnParametersComeBackOrAreMissedAloud() throws IOException {
    Path targets = file("t.csv", "markup,impact,two_year,delta\n1.5,0.4,0.7,0.95\n");
    Path listed = file("listed.csv", Cli.ok("calibrate --targets {} --format csv", targets).out());
    Path flagged = file("flagged.csv", Cli.ok("calibrate --delta 0.95 --format csv").out());
    String sweep = "sweep --points {} --outputs markup --format csv";

    assertThat(Cli.ok(sweep, listed).number("markup", 0)).isCloseTo(1.5, within(1e-12));
    assertThat(Cli.ok(sweep + " --inflation 0.02", listed).err()).doesNotContain("Warning");
    assertThat(Cli.ok(sweep + " --delta 0.95", flagged).err()).doesNotContain("Warning");
    assertThat(Cli.ok(sweep, flagged).err())
        .contains("Warning", "line 2 has markup = 1.5, but its parameters give 1.");
    assertThat(Cli.ok(sweep, file("own.csv", "theta,markup\n9,1.2\n")).err())
        .contains("Warning", "target_markup");
  }

  @Test
  void sensitivityTakesAnImpliedParameterAsAnOutput() {
    Cli run =
        Cli.ok(
            "sensitivity --target-markup 1.3..1.7 --target-impact 0.4 --target-two-year 0.6..0.8 --outputs gamma --samples 256 --format csv");

    // On the linear path, γ follows from the two passthroughs alone.
    assertThat(run.number("st", 0)).isLessThan(1e-3);
  }

  /** As release 1 finds them, where the targets have several roots or barely any. */
  @ParameterizedTest
  @CsvSource({
    "1.3901, 0.9831, 0.9962, 0, derived",
    "1.167, 1.006, 0.9456, 0.1, derived",
    "1.29, 1.138, 1.0043, 0.1, derived",
    "1.5, 0.95, 1, 0.01, published"
  })
  void sweepAndCalibrateAgreeNearFullPassthrough(
      String markup, String impact, String later, String shock, String demand) {
    String flags =
        " --@markup "
            + markup
            + " --@impact "
            + impact
            + " --@two-year "
            + later
            + " --cost-shock "
            + shock
            + " --demand "
            + demand
            + " --format csv";

    Cli single = Cli.ok("calibrate" + flags.replace("@", ""));

    assertThat(Cli.ok("sweep" + flags.replace("@", "target-")).column("theta"))
        .isEqualTo(single.column("theta"));
    if (shock.equals("0")) {
      assertThat(single.number("theta", 0)).isCloseTo(0.403, within(1e-3));
    }
  }

  @Test
  void aResultMayComeBackWithItsHeadingsRetyped() throws IOException {
    Path points =
        file(
            "r.csv",
            "My Firm,THETA,Passthrough Impact,Status\na,9,0.3953671,ok\nb,8,,not_converged\n");

    assertThat(Cli.ok("sweep --points {} --outputs fairness --format csv", points).out())
        .isEqualTo("theta,My Firm,fairness,status\n9.0,a,1.0,ok\n8.0,b,,not_converged\n");
    assertThat(Cli.run("sweep --points {}", file("s.csv", "Status\nok\n")).err())
        .contains("there is no column among");
  }
}
