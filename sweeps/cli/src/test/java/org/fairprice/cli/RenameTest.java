package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns under other names than ours. Each | ends a line. */
class RenameTest {
  @TempDir Path dir;

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(dir.resolve(name), lines.replace("|", "\n") + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          path --costs                            > date,cost  > date,SERIES1 > 2020Q1,1.02|2020Q2,1.05 > SERIES1=cost
          solve --outputs price_q1 --costs        > cost       > Unit price   > 1.02|1.05               > unit_price=cost
          sensitivity --theta 5..9 --samples 16 --outputs price_q0 --costs > cost > x > 1.02|1.05      > x=cost
          sweep --points                          > theta,chi  > chi,theta    > 9,0.5|2,1               > chi=theta,theta=chi
          sweep --keep firm --points              > firm;theta > id;a, b=c    > A;9|B;2                 > a, b=c=theta,id=firm
          sweep --points                          > theta;chi  > Table 1|a;b  > 9;0,5|2;1               > a=theta,b=chi
          calibrate --targets                     > markup     > mu           > 1.3|1.5                 > mu=markup
          calibrate --curve                       > quarter,passthrough,se > h,b,s > 0,.4,.02|8,.7,.04  > h=quarter,b=passthrough,s=se
          """)
  void aRenamedFileReadsAsOneWithOurNames(
      String command, String ours, String theirs, String rows, String pairs) throws IOException {
    assertThat(
            Cli.ok(command + " {} --rename {}", file("theirs.csv", theirs + "|" + rows), pairs)
                .out())
        .isEqualTo(Cli.ok(command + " {}", file("ours.csv", ours + "|" + rows)).out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          sweep --rename x=theta --points             > a,b|1,2           > no column 'x'. The columns are: a, b.
          sweep --rename a --points                   > a|1               > write OLD=NEW
          sweep --rename a= --points                  > a|1               > write OLD=NEW
          sweep --rename a=theta,a=chi --points       > a|1               > 'a' is renamed twice
          sweep --rename a=theta --points             > a,theta|1,2       > 'theta' appears twice
          sweep --points                              > theta,sigma|1,2   > --rename sigma=NEW
          sweep --rename a=theta --spec               > theta = 1         > applies only with --points FILE or --costs FILE
          path --columns cost --costs                 > SERIES1|1         > --rename SERIES1=cost in place of --columns
          calibrate --curve                           > h,coef,se|0,.4,.1 > --rename OLD=quarter,OLD=passthrough
          calibrate --curve                           > var,coef,N|L0,.4,9 > no column named quarter or passthrough
          """)
  void aRefusalSaysWhatToRename(String command, String lines, String words) throws IOException {
    Cli run = Cli.run(command + " {}", file("bad.csv", lines));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  @Test
  void aFolderRemembersTheNamesOfBothItsFiles() throws IOException {
    file("p.csv", "a,b|9,0.8|2,0.5");
    file("v.csv", "v|1.05|1");
    Path spec =
        file(
            "s.toml",
            "points = 'p.csv'|costs = 'v.csv'|outputs = 'price_q1'|rename = ['a=theta,b=gamma', 'v=cost']");
    Path out = dir.resolve("run");
    Cli.ok("sweep --spec {} --out {} --part-rows 1 --shard 0/2", spec, out);
    assertThat(Cli.run("sweep --spec {} --out {} --rename a=theta,b=chi,v=cost", spec, out).err())
        .contains("the points differ");

    String command =
        Cli.ok("info {}", out).out().replaceFirst("(?s).*\ncommand +fairprice ([^\n]*).*", "$1");
    assertThat(command).contains("--rename 'a=theta,b=gamma' --rename 'v=cost'");
    Cli.ok(command.replace("'", "") + " --out {}", out);

    assertThat(Cli.ok("export {} --format csv", out).out())
        .isEqualTo(
            Cli.ok(
                    "sweep --points {} --costs {} --outputs price_q1 --format csv",
                    file("q.csv", "theta,gamma|9,0.8|2,0.5"),
                    file("d.csv", "cost|1.05|1"))
                .out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"stderror", "Std. Err.", "std.error", "Standard Error", "=\"se\""})
  void aClearNameForTheErrorsWeightsTheFit(String name) throws IOException {
    String curve = Files.readString(Path.of("../../docs/examples/curve.csv"));

    Cli fit =
        Cli.ok(
            "calibrate --curve {} --format csv", file("c.csv", curve.replace(",se", "," + name)));

    assertThat(fit.number("theta", 0)).isCloseTo(7.929, within(5e-4));
    assertThat(fit.number("theta_se", 0)).isCloseTo(1.21, within(5e-3));
  }

  @Test
  void anUnweightedFitBesideUnusedNumbersGetsAWarning() throws IOException {
    String rows = "|0,.42,.02|4,.56,.03|8,.68,.04";

    assertThat(
            Cli.ok("calibrate --curve {}", file("a.csv", "quarter,passthrough,noise" + rows)).err())
        .contains("Warning", "the same weight", "--rename noise=se");
    assertThat(
            Cli.ok(
                    "calibrate --curve {}",
                    file("b.csv", "quarter,passthrough,note|0,.42,a|4,.56,b|8,.68,c"))
                .err())
        .doesNotContain("the same weight");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quarter,inflation,chi,status|1,0.02,0,ok|2,0.04,0,ok",
        "chi,quarter,inflation,status|0,1,0.02,ok|0,2,0.04,ok",
        "inflation,chi,quarter,fairness,status|0.02,0,1,,ok|0.04,0,2,,ok",
        "quarter,inflation|1,0.02|2,0.04"
      })
  void inflationThatMayBeTheTrendIsNeverDropped(String lines) throws IOException {
    Path points = file("p.csv", lines);
    String sweep = "sweep --points {} --outputs markup --format csv";

    assertThat(Cli.run(sweep, points).err()).contains("If it is the trend, add --keep quarter");
    assertThat(Cli.ok(sweep + " --keep quarter", points).column("inflation"))
        .containsExactly("0.02", "0.04");
  }

  @Test
  void ourOwnPathOfInflationIsNeverTheTrend() throws IOException {
    String paths = "transition --inflation 0.02 --theta 1,2 --quarters 1 --format csv";
    String sweep = "sweep --points {} --outputs markup --format csv";
    String expected = Cli.ok("sweep --theta 1,2 --outputs markup --format csv").out();
    Path lone = file("lone.csv", Cli.ok(paths + " --outputs inflation").out());

    assertThat(Cli.ok(sweep, file("all.csv", Cli.ok(paths).out())).out()).isEqualTo(expected);
    assertThat(Cli.run(sweep, lone).err()).contains("--rename inflation=path --keep path");
    assertThat(Cli.ok(sweep + " --rename inflation=path --keep path", lone).out())
        .startsWith("theta,path,markup,");
  }
}
