package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.fairprice.sweep.DuckDb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as pandas, R, NumPy, Octave, Excel and SALib write them. In the tables, ~ ends a line. */
class InputFormsTest {
  private static final String CLEAN = "theta,gamma\n9,0.8\n2.5,0.4\n";
  private static final String SWEEP = "sweep --outputs markup --format csv --points {} ";

  @TempDir Path dir;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(
        dir.resolve(name),
        content.replace('~', '\n').replace("\\t", "\t"),
        StandardCharsets.ISO_8859_1);
  }

  private static Cli assertReadsClean(Path points, String flags, Object... more) {
    Cli run = Cli.ok(SWEEP + flags, Stream.concat(Stream.of(points), Stream.of(more)).toArray());
    assertThat(run.column("theta")).containsExactly("9.0", "2.5");
    assertThat(run.column("gamma")).containsExactly("0.8", "0.4");
    return run;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      `# theta,gamma~9,0.8~2.5,0.4`                          | ``
      `# made today~#theta gamma~9 0.8~2.5 0.4`              | ``
      `# theta,gamma~gamma,theta~0.8,9~0.4,2.5`              | ``
      theta\\tgamma~1\\t9\\t0.8~2\\t2.5\\t0.4                | ``
      `# Created by Octave script~# type: A~theta,gamma~9,0.8~# type: B~2.5,0.4` | ``
      "V1" "V2"~"1" 9 0.8~"2" 2.5 0.4                        | --columns theta,gamma
      theta,gamma~bread,9,0.8~steel,2.5,0.4                  | ``
      "","X.1","X","theta","gamma"~"1",1,1,9,0.8~"2",2,2,2.5,0.4 | ``
      ,,theta,gamma~a,0,9,0.8~a,1,2.5,0.4                    | ``
      level_0,index,theta,gamma~0,0,9,0.8~1,1,2.5,0.4        | ``
      theta gamma~9.0D+00 8.0D-01~2.5d0 4d-1                 | ``
      9,0.8~2.5,0.4                                          | --columns theta,gamma
      "V1","V2"~0.8,9~0.4,2.5                                | --columns γ,θ
      gamma,theta~0.8,9~0.4,2.5                              | --columns theta,gamma
      a;9;0,8~b;2,5;0,4                                      | --columns id,theta,gamma --keep id
      `# Created by Octave~# name: X~# type: matrix~ 9 0.8~ 2.5 0.4~~` | --columns theta,gamma
      """)
  void readsAsTheCleanFile(String content, String flags) throws IOException {
    assertReadsClean(file("points.txt", content), flags);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      9,0.8~2.5,0.4                           | as in --columns theta,gamma,epsilon
      `# my points~9,0.8~2.5,0.4`             | as in --columns
      `# name: X~# type: matrix~# rows: 1`    | Octave's text format, which has no column names
      `# name: r~# type: double_range~# base` | holds no plain matrix
      theta epsilon~9 2.5 3~4 3.5 5           | If the first value is a row name
      <stata_dta><header>                     | a Stata dataset: in Stata, run: export delimited
      `r\2\1\0\4`                             | a Stata dataset
      MATLAB 5.0 MAT-file                     | writetable
      {"theta": [9]}                          | is JSON
      theta,gamma~1,0,8~2,0,9                 | 3 values, where 2 are expected
      """)
  void refusesWithAdviceThatWorks(String content, String message) throws IOException {
    Cli run = Cli.run(SWEEP, file("points", content));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(message).doesNotContain("--keep");
  }

  @Test
  void twoOctaveMatricesAreNotJoined() throws IOException {
    String matrix = "# name: X~# type: matrix~ 9 0.8~~";
    assertThat(Cli.run(SWEEP + "--columns theta,gamma", file("two.txt", matrix + matrix)).err())
        .contains("a second variable");
  }

  @Test
  void emptyRowsBetweenDataAreCounted() throws IOException {
    assertThat(assertReadsClean(file("p.csv", "theta,gamma~,~9,0.8~,~~2.5,0.4~,~~"), "").err())
        .contains("3 empty rows are skipped, the first at line 2");
  }

  @Test
  void readsRsBackslashQuotesButLeavesOtherBackslashes() throws IOException {
    Path points =
        file("p.csv", "id,theta~\"12\\\" pipes\",1~\"14\\\"\",2~\"C:\\dir\\\",3~\"a\\\"\"b\",4");
    Path out = dir.resolve("out.parquet");
    Cli.ok("sweep --points {} --keep id --out {}", points, out);
    assertThat(DuckDb.query("SELECT id FROM '" + out + "'"))
        .flatExtracting(row -> row)
        .containsExactly("12\" pipes", "14\"", "C:\\dir\\", "a\\\"b");
  }

  @Test
  void readsGzipOfSeveralMembersAndRefusesOneCutShort() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (String piece : List.of(CLEAN.substring(0, 18), CLEAN.substring(18))) {
      try (OutputStream member = new GZIPOutputStream(packed)) {
        member.write(piece.getBytes(StandardCharsets.UTF_8));
      }
    }
    Path points = Files.write(dir.resolve("p.csv.gz"), packed.toByteArray());
    assertReadsClean(points, "");
    Files.write(points, Arrays.copyOf(packed.toByteArray(), packed.size() - 12));
    assertThat(Cli.run(SWEEP, points).err()).contains("cut short");
  }

  @Test
  void readsAFolderOfPartsInOrderWithItsPartitions() throws IOException {
    Path parts = Files.createDirectory(dir.resolve("parts"));
    DuckDb.query(
        "COPY (SELECT 9 AS theta, 0.8 AS gamma) TO '" + parts + "/data_9.parquet'",
        "COPY (SELECT 2.5 AS theta, 0.4 AS gamma) TO '" + parts + "/data_10.parquet'");
    Files.createFile(parts.resolve("_SUCCESS"));
    assertReadsClean(parts, "");
    DuckDb.query(
        "COPY (FROM '"
            + parts
            + "/*.parquet') TO '"
            + dir
            + "/split' (FORMAT parquet, PARTITION_BY gamma)");
    assertThat(Cli.ok(SWEEP, dir.resolve("split")).out()).contains("9.0,0.8,1.4995", "2.5,0.4,");
    DuckDb.query("COPY (SELECT 1 AS theta) TO '" + parts + "/data_11.parquet'");
    assertThat(Cli.run(SWEEP, parts).err()).contains("data_11.parquet: its columns");
  }

  @Test
  void readsTheFirstSheetWithDataOrTheOneNamed() throws IOException {
    Path book = dir.resolve("points.xlsx");
    try (OutputStream out = Files.newOutputStream(book);
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      workbook.newWorksheet("Cover").value(0, 0, "theta");
      Worksheet sheet = workbook.newWorksheet("Points");
      sheet.value(0, 0, "Table 1");
      List.of("theta", "gamma", "day")
          .forEach(
              name -> sheet.value(2, 1 + List.of("theta", "gamma", "day").indexOf(name), name));
      sheet.value(3, 1, 9);
      sheet.value(3, 2, 0.8);
      sheet.value(3, 3, LocalDate.of(2026, 3, 31));
      sheet.style(3, 3).format("yyyy-mm-dd").set();
      sheet.value(4, 1, "2.5");
      sheet.value(4, 2, 0.4);
      Worksheet other = workbook.newWorksheet("Other");
      other.value(0, 0, "gamma");
      other.value(4, 0, 1.5);
    }
    assertThat(assertReadsClean(book, "--keep day").column("day"))
        .containsExactly("2026-03-31", "");
    assertThat(Cli.run(SWEEP + "--sheet other", book).err())
        .contains("sheet 'Other', row 5, column gamma");
    assertThat(Cli.run(SWEEP + "--sheet 9", book).err()).contains("Allowed: Cover, Points, Other");
  }

  @Test
  void rowNamesCanBeKeptAndAMissingTargetCostsOnlyItsRow() throws IOException {
    Path targets =
        file(
            "t.csv",
            "\"\",\"markup\",\"impact\",\"two_year\"~\"Bread\",1.5,0.4,0.7~\"Steel\",1.2,0.6,NA");
    Cli fits = Cli.ok("calibrate --targets {} --keep {} --format csv", targets, "");
    assertThat(fits.out())
        .startsWith("row_name,theta")
        .contains("\nBread,9.048")
        .endsWith("\nSteel,,,,,,,,missing_input\n");
    assertThat(fits.err()).contains("line 3: two_year has no value");
    assertThat(Cli.ok("calibrate --targets {}", targets).err()).contains("--keep '' carries them");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      `theta,1,20,Block #1~gamma,0.1,0.9,Block #1~epsilon,2,3,Block #2`  | `Block #1,Block #2`
      theta,1,20,Fairness block~epsilon,2,3,Market block                 | Fairness block,Market block
      theta 1 20 "Fairness block"~epsilon 2 3 "Market block" unif        | Fairness block,Market block
      `theta 1 20 G#1~epsilon 2 3 G#2 # the market`                      | `G#1,G#2`
      `theta,1,20,mind # beliefs, tastes~gamma,0.1,0.9,mind # more`      | mind
      `theta 1 20 #tastes~gamma;0,1;0,9 # beliefs`                       | theta,gamma
      `theta,1,20,#2019 estimate~gamma,0.1,0.9,#2019 estimate`           | theta,gamma
      `theta 1 20 NA#log scale is better~gamma 0.1 0.9 A#wide range`     | theta,A
      theta 2 0.3 NA lognorm~gamma 0.1 0.9 0.5 NA triang~epsilon 2 3 2.2 1 NA truncnorm~eta 2 1 NA weibull | theta,gamma,epsilon,eta
      """)
  void groupsAreThoseThatSalibSees(String problem, String factors) throws IOException {
    for (String method : List.of("sobol", "morris")) {
      assertThat(
              Cli.ok(
                      "sensitivity --problem {} --method {} --samples 16 --outputs lambda1 --format csv",
                      file("p.txt", problem),
                      method)
                  .column("parameter"))
          .containsExactly(factors.split(","));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"weibull", "LogNorm", "unif"})
  void aDistributionInTheGroupsPlaceGetsAWarning(String name) throws IOException {
    assertThat(
            Cli.ok(
                    "sensitivity --problem {} --samples 16 --outputs markup",
                    file("p.txt", "theta 2 9 " + name))
                .err())
        .contains("Warning", "line 1: '" + name + "' stands in the fourth field");
  }

  @Test
  void aDrawnMatrixNeedsNoDistributionAndIsCheckedAgainstItsBounds() throws IOException {
    Path problem = file("p.txt", "theta 2 0.3 NA cauchy~gamma 0.5 0.9");
    assertThat(assertReadsClean(file("X.csv", "0,1~9,0.8~2.5,0.4"), "--problem {}", problem).err())
        .contains(
            "line 1: '0,1' is a header, and is skipped",
            "gamma in [0.5, 0.9], but 1 row lies outside",
            "0.4 at",
            "line 3");
    Cli whole = Cli.ok(SWEEP + "--columns theta,chi", file("X.csv", "0,1~2,0"));
    assertThat(whole.column("theta")).containsExactly("0.0", "2.0");
    assertThat(whole.err()).contains("is read as a point");
  }

  @Test
  void theExampleProblemHasTheEvenLinesThatSalibsDialectGuessNeeds() throws IOException {
    assertThat(Files.readAllLines(Path.of("../../docs/examples/problem.txt")))
        .isNotEmpty()
        .allMatch(line -> line.matches("[a-z]+( [0-9.]+){2} \\w+ \\w+"));
  }

  @Test
  void aLoneColumnKeepsItsZeroAndMayHaveRowNames() throws IOException {
    assertThat(
            Cli.ok(SWEEP + "--problem {}", file("X.csv", "0~0.25"), file("p.txt", "chi 0 1"))
                .column("chi"))
        .containsExactly("0.0", "0.25");
    for (String content : List.of("\"theta\"~\"1\",9~\"2\",4", "theta~1 9~2 4")) {
      assertThat(Cli.ok(SWEEP, file("r.txt", content)).column("theta"))
          .containsExactly("9.0", "4.0");
    }
    assertThat(Cli.ok(SWEEP, file("r.txt", "theta~1,5~2,5")).column("theta"))
        .containsExactly("1.5", "2.5");
  }

  @Test
  void aStrayCommaNeverShiftsTheColumns() throws IOException {
    for (String content :
        List.of(
            "theta,epsilon,name~1,2,23,Acme Inc.~2,3,5,Bolt",
            "name,theta~Smith, Inc,9~Jones, Ltd,3")) {
      assertThat(Cli.run(SWEEP + "--keep name", file("p.csv", content)).err())
          .contains("are expected");
    }
  }

  @Test
  void aFolderOfPointsIsNotWrittenInto() throws IOException {
    Path part = file("a.csv", CLEAN);
    assertThat(Cli.run("sweep --points {} --out {} --force", dir, part).status()).isEqualTo(2);
    assertThat(part).hasContent(CLEAN);
  }
}
