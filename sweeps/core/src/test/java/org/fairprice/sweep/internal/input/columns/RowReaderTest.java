package org.fairprice.sweep.internal.input.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.sweep.DuckDb;
import org.fairprice.sweep.internal.input.Dialect;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.Renaming;
import org.fairprice.sweep.internal.input.TableSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RowReaderTest {
  private static final List<String> KNOWN = List.of("theta", "gamma", "cost_shock");
  private static final String CLEAN = "theta,gamma,cost_shock\n9,0.8,0.01\n2.5,0.125,-0.1\n";
  private static final List<Double> VALUES = List.of(9.0, 0.8, 0.01, 2.5, 0.125, -0.1);

  private static final Dialect DETECT =
      new Dialect(Optional.empty(), Optional.empty(), Optional.empty(), Renaming.NONE, Set.of());

  @TempDir Path dir;

  private List<Object> read(byte[] content, Dialect dialect, String... keep) throws IOException {
    return read(
        Files.write(dir.resolve("points.csv"), content),
        new Expectation(KNOWN, List.of(keep), List.of(), false, dialect));
  }

  private List<Object> read(String content, String... keep) throws IOException {
    return read(content.getBytes(StandardCharsets.UTF_8), DETECT, keep);
  }

  private static List<Object> read(Path file, Expectation expected) throws IOException {
    List<Object> cells = new ArrayList<>();
    try (RowReader reader = RowReader.open(new TableSource.Stored(file), expected, note -> {})) {
      while (reader.next()) {
        KNOWN.stream()
            .filter(reader::has)
            .forEach(column -> cells.add(reader.number(column, NumberText::parse)));
        reader.keptColumns().forEach(column -> cells.add(reader.keptText(column)));
      }
    }
    return cells;
  }

  /** pyarrow wrote this with version 2 pages, which its footer does not own up to. */
  @Test
  void readsPagesThatOnlyLookLikeOurs() throws IOException {
    assertThat(
            read(
                Path.of("src/test/resources/pyarrow-v2-pages.parquet"),
                new Expectation(KNOWN, List.of("demand"), List.of(), false, DETECT)))
        .containsExactly(1.0, "published", 2.0, "derived");
  }

  static Stream<Arguments> forms() {
    return Stream.of(
        Arguments.of("CRLF", CLEAN.replace("\n", "\r\n")),
        Arguments.of("CR", CLEAN.replace("\n", "\r")),
        Arguments.of("no last newline", CLEAN.strip()),
        Arguments.of("semicolons with decimal commas", CLEAN.replace(',', ';').replace('.', ',')),
        Arguments.of("semicolons with points", CLEAN.replace(',', ';')),
        Arguments.of("Excel's sep line", "sep=;\n" + CLEAN.replace(',', ';')),
        Arguments.of("tabs", CLEAN.replace(',', '\t')),
        Arguments.of("tabs with decimal commas", CLEAN.replace(',', '\t').replace('.', ',')),
        Arguments.of("aligned with spaces", CLEAN.replace(",", "   ")),
        Arguments.of("quoted numbers", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
        Arguments.of(
            "quoted decimal commas", CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ',')),
        Arguments.of("exponent", CLEAN.replace("0.01", "1E-02")),
        Arguments.of("percent", CLEAN.replace("0.01", "1%").replace("0.125", "12.5\u00a0%")),
        Arguments.of("Unicode minus", CLEAN.replace('-', '\u2212')),
        Arguments.of(
            "any case", CLEAN.replace("theta", "THETA").replace("cost_shock", "Cost Shock")),
        Arguments.of("Greek", CLEAN.replace("theta", "θ").replace("gamma", "Γ")),
        Arguments.of("stray spaces", CLEAN.replace(",", " ,\u00a0").replace("\n", " \n ")),
        Arguments.of("blank rows", "\n,,\n" + CLEAN.replace("\n", "\n\n,,\n")),
        Arguments.of("title", "Grid of theta and gamma, March 2026\n\n" + CLEAN),
        Arguments.of("padded title", "theta, gamma and more,\n2026,,\n" + CLEAN),
        Arguments.of("comments", "# theta gamma\n" + CLEAN + "# the end\n"),
        Arguments.of(
            "a quotation mark in a comment",
            CLEAN.replace("0.01\n", "0.01\n# from Smith, \"Pricing\n# under fairness\n")),
        Arguments.of(
            "commented-out rows",
            ",theta,gamma,cost_shock\n0,9,0.8,0.01\n# 1,1,0,0\n#2,1,0,0\n####\n3,2.5,0.125,-0.1\n"),
        Arguments.of("empty last column", CLEAN.replace("\n", ",\n")),
        Arguments.of("pandas index", ",theta,gamma,cost_shock\n0,9,0.8,0.01\n1,2.5,0.125,-0.1\n"),
        Arguments.of(
            "pandas index saved twice",
            "Unnamed: 0,theta,gamma,cost_shock\n0,9,0.8,0.01\n1,2.5,0.125,-0.1\n"),
        Arguments.of(
            "R write.csv",
            "\"\",\"theta\",\"gamma\",\"cost_shock\"\n\"1\",9,0.8,0.01\n\"2\",2.5,0.125,-0.1\n"),
        Arguments.of(
            "R write.table",
            "\"theta\" \"gamma\" \"cost_shock\"\n\"1\" 9 0.8 0.01\n\"2\" 2.5 0.125 -0.1\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void readsEachFormAsTheCleanFile(String name, String content) throws IOException {
    assertThat(read(content)).as(name).isEqualTo(VALUES);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void readsEachEncoding(String charset, boolean marked) throws IOException {
    // The first letter beyond ASCII comes long after the part of the file that is sniffed.
    String content =
        (marked ? "\ufeff" : "") + "theta,name\n" + "1,plain\n".repeat(40_000) + "2,Café – €\n";
    assertThat(read(content.getBytes(charset), DETECT, "name"))
        .hasSize(80_002)
        .endsWith(2.0, "Café – €");
  }

  @Test
  void optionsSettleWhatTheFileCannot() throws IOException {
    Dialect russian =
        new Dialect(
            Optional.of(Charset.forName("windows-1251")),
            Optional.of(','),
            Optional.empty(),
            Renaming.NONE,
            Set.of());
    assertThat(read("theta\tname\n1,234\tсталь\n".getBytes("windows-1251"), russian, "name"))
        .containsExactly(1.234, "сталь");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, сталь", "GBK, 钢铁", "ISO-8859-1, é and Ã©"})
  void anotherCodePageIsNotTakenForWindows1252(String charset, String name) {
    assertThatThrownBy(() -> read(("theta,name\n1," + name).getBytes(charset), DETECT, "name"))
        .hasMessageContaining("line 2")
        .hasMessageContaining("--encoding");
  }

  @Test
  void aCommentThatCouldBeANamedRowIsRefused() {
    assertThatThrownBy(() -> read("id,theta\nA,1\n# B,2\n", "id"))
        .hasMessageContaining("line 3: this may be a comment");
  }

  @Test
  void numberSyntaxMatchesItsGrammar() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 50_000; i++) {
      String text =
          random
              .ints(random.nextInt(8), 0, 12)
              .mapToObj(k -> "0159+-..eD% ".substring(k, k + 1))
              .collect(Collectors.joining())
              .strip();
      assertThat(NumberText.isNumber(text))
          .as(text)
          .isEqualTo(text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eD][-+]?0*\\d{1,3})?( *%)?"));
    }
  }

  @Test
  void keptTextStaysAsWritten() throws IOException {
    assertThat(read("ID,theta\n007,1\n#2,2\n\"a, \"\"b\"\"\nc\",3\n", "id"))
        .containsExactly(1.0, "007", 2.0, "#2", 3.0, "a, \"b\"\nc");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      theta,gama~9,0.8                | line 1: unknown column 'gama'. Did you mean 'gamma'?
      thta~9                          | Did you mean 'theta'?
      theta,θ~9,9                     | appears twice
      9,0.8~2,0.5                     | a header of column names is needed
      9,0.8~theta,gamma~2,0.5         | line 1: numbers come before the header
      theta,gamma                     | no rows
      ~~                              | is empty
      theta,gamma~9,0.8~9             | line 3: 1 values, where 2 are expected
      theta,gamma~9,0,8               | line 2: 3 values
      theta,gamma~9,                  | line 2, column gamma: the cell is empty
      theta,gamma~#N/A,0.8            | line 2, column theta: '#N/A'
      theta~1~#N/A                    | line 3, column theta
      theta,gamma~9,0.8~theta,gamma   | line 3, column theta
      theta,gamma,~9,0.8,7            | column 3, which has no name
      theta;gamma~1.234;0,5           | has ',' where the decimal mark is '.'
      theta;gamma~1.234;0             | line 2: '1.234' is ambiguous
      theta,gamma~"1,234",0           | line 2: '1,234' is ambiguous
      theta,gamma~"1,234.5",0         | line 2, column theta
      theta,gamma~10²,0               | line 2, column theta
      theta,gamma~1,"0.5~2,0.6~3,0.7  | line 2: a quotation mark is not closed
      """)
  void refusesWithTheLineAndCause(String content, String message) {
    assertThatThrownBy(() -> read(content.replace('~', '\n')))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("points.csv")
        .hasMessageContaining(message);
  }

  @Test
  void refusesOverlongLinesAndBinaryData() {
    assertThatThrownBy(() -> read(CLEAN + "1".repeat(70_000)))
        .hasMessageContaining("line 4: the line is longer than the limit of 65536");
    assertThatThrownBy(() -> read(CLEAN + "1,0,0\n".repeat(60_000) + "1".repeat(70_000)))
        .hasMessageContaining("line 60004: the line is longer");
    assertThatThrownBy(() -> read("\1\2\3\4\0\0\0\0 a picture"))
        .hasMessageContaining("binary data");
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", ",", "\t", ", "})
  void readsAHeaderlessMatrix(String separator) throws IOException {
    Path file =
        Files.writeString(
            dir.resolve("X.txt"),
            "9.00000000e+00 8.00000000e-01 1.0e-02\n2.5 0.125 -0.1\n".replace(" ", separator));
    assertThat(read(file, new Expectation(KNOWN, List.of(), KNOWN, true, DETECT)))
        .isEqualTo(VALUES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DOUBLE | snappy",
        "FLOAT | gzip",
        "DECIMAL(6,3) | zstd",
        "DECIMAL(15,3) | lz4_raw",
        "DECIMAL(30,10) | uncompressed",
        "VARCHAR | snappy"
      })
  void readsParquetOfAnyNumericTypeAndCodec(String type, String codec) throws IOException {
    Path file = dir.resolve("points.parquet");
    DuckDb.query(
        "COPY (SELECT COLUMNS('^[tgc]')::"
            + type
            + ", id, 5 AS __index_level_0__ FROM (VALUES (9, 0.8, 0.01, 9007199254740993), (2.5, 0.125, -0.1, NULL)) AS v(theta, gamma, cost_shock, id)) TO '"
            + file
            + "' (COMPRESSION "
            + codec
            + ")");
    assertThat(read(file, new Expectation(KNOWN, List.of("id"), List.of(), false, DETECT)))
        .containsExactly(9.0, 0.8, 0.01, "9007199254740993", 2.5, 0.125, -0.1, "");
  }
}
