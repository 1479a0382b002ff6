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
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Any text or workbook gives a result or a one-line refusal. The inputs are mutations of good ones,
 * and long runs of one token, on which a quadratic parser would not finish.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ParserFuzzTest {
  private static final int MUTATIONS = Integer.getInteger("mutations", 300);

  private static final List<String> TOKENS =
      List.of(
          " ", "\t", "\n", "\r", ",", ";", "\"", "'", "\\\"", "#", "=", ".", "..", ":", "x", "log",
          "(", ")", "[", "]", "{a=", "{", "}", "null", "a.", "<", "!", "0", "1,", "9", "-", "e",
          "D", "%", "1e999", "1e-999", "NA", "θ", "\u00a0", "\u2212", "\ufeff", "\0", "all,",
          "theta", "theta,", "norm");

  private static final String POINTS = "sweep --outputs markup --format csv --points {}";

  /** The tokens above, and those of XML and of a sheet's cell addresses. */
  private static final List<String> XML_TOKENS =
      Stream.concat(TOKENS.stream(), Stream.of(">", "/", "&", "&#0;", "ZZZ", "99999999")).toList();

  @TempDir static Path dir;
  private static Path result;
  private static int runs;

  /**
   * A parser, a command that reaches it, and a good input. A command with no {} takes the text as
   * its last word. FOLDER is new at each run.
   */
  static Stream<Arguments> parsers() {

    return Stream.of(
        Arguments.of("solve --outputs markup --theta", "9"),
        Arguments.of("sweep --outputs markup --theta", "1..20x10log"),
        Arguments.of("sweep --outputs markup --chi", "0:0.1:1"),
        Arguments.of(
            "sweep --design lhs --samples 4 --outputs markup --theta", "truncnorm(1,20,9,2)"),
        Arguments.of("solve --outputs", "default,passthrough_q4"),
        Arguments.of("sweep --theta 1..20x8 --outputs markup --out FOLDER --shard", "0/8"),
        Arguments.of("export RESULT --format csv --where", "theta=1,2,markup>=1,status!=ok"),
        Arguments.of(
            "sweep --outputs markup --spec {}",
            "[parameters]\ntheta = '1,2' # two\ngamma = [0.5, 0.7]\n"),
        Arguments.of(
            "sweep --design lhs --samples 4 --outputs markup --problem {}",
            "theta,1,20,Block #1,unif\ngamma 0.1 0.9 \"a b\" # c\n"),
        Arguments.of(
            POINTS + " --keep id",
            "Title\n,id,theta,gamma\n0,\"a\\\"b\",9,0.8\n# c\n1,b,1%,1D-1\n"),
        Arguments.of(
            POINTS + " --keep id",
            "[{\"id\": \"a\\u00e9\", \"theta\": 9, \"gamma\": 8e-1},\n {\"id\": null, \"theta\": \"2\", \"gamma\": 0.5}]"),
        Arguments.of(POINTS, "# theta;gamma\n9;0,8\n"),
        Arguments.of(POINTS + " --columns theta,gamma", "0,1\n9.0,0.8\n"));
  }

  @BeforeAll
  static void store() {
    result = dir.resolve("result.parquet");
    Cli.ok("sweep --theta 1,2 --outputs markup --out {}", result);
  }

  private static Cli check(String command, String text) throws IOException {
    Path file = Files.writeString(dir.resolve("input"), text);
    Cli run =
        command.contains("{}")
            ? Cli.run(command, file)
            : Cli.run(
                command
                        .replace("RESULT", result.toString())
                        .replace("FOLDER", dir.resolve("shards" + ++runs) + "/")
                    + " {}",
                text);
    return check(run, text.length() > 200 ? text.substring(0, 200) : text);
  }

  private static Cli checkWorkbook(byte[] book, String shown) throws IOException {
    return check(
        Cli.run(POINTS + " --keep id --keep day", Files.write(dir.resolve("input.xlsx"), book)),
        shown);
  }

  private static Cli check(Cli run, String shown) {
    assertThat(run.status()).as("%s%n%s", shown, run.err()).isIn(0, 2, 3);
    if (run.status() == 2) {
      assertThat(run.err().substring(run.err().indexOf("fairprice: ")))
          .as(shown)
          .hasLineCount(1)
          .hasSizeLessThan(10_000)
          .doesNotContain("Exception", "Index ");
    }
    return run;
  }

  private static void assertAccepted(Cli run) {
    assertThat(run.status()).as(run.err()).isZero();
  }

  private static String mutate(String good, List<String> tokens, SplittableRandom random) {
    StringBuilder text = new StringBuilder(good);
    for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(
          at,
          at + random.nextInt(3),
          random.nextInt(5) == 0 ? "" : tokens.get(random.nextInt(tokens.size())));
    }
    return text.toString();
  }

  /** Mutations of an input that is refused anyway would test little beyond that refusal. */
  @ParameterizedTest
  @MethodSource("parsers")
  void theGoodInputIsAccepted(String command, String good) throws IOException {
    assertAccepted(check(command, good));
  }

  @ParameterizedTest
  @MethodSource("parsers")
  void mutationsGiveAResultOrOneLine(String command, String good) throws IOException {
    SplittableRandom random = new SplittableRandom(good.hashCode());
    for (int i = 0; i < MUTATIONS; i++) {
      check(command, mutate(good, TOKENS, random));
    }
  }

  /** The XML files of a good workbook, by name, with text, numbers and a date. */
  private static Map<String, String> workbookParts() throws IOException {
    Path file = dir.resolve("good.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Points");
      List<String> header = List.of("id", "theta", "gamma", "day");
      header.forEach(name -> sheet.value(0, header.indexOf(name), name));
      for (int row = 1; row <= 2; row++) {
        sheet.value(row, 0, "firm " + row);
        sheet.value(row, 1, row);
        sheet.value(row, 2, 0.8);
        sheet.value(row, 3, LocalDate.of(2026, 3, row));
        sheet.style(row, 3).format("yyyy-mm-dd").set();
      }
    }
    Map<String, String> parts = new TreeMap<>();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        parts.put(
            entry.getName(),
            new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    // These hold the time of writing, which would make each run try other bytes.
    parts.keySet().removeIf(name -> name.startsWith("docProps"));
    return parts;
  }

  private static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTimeLocal(LocalDate.of(2026, 1, 1).atStartOfDay());
        zip.putNextEntry(entry);
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void damagedBytesOfAWorkbookGiveAResultOrOneLine() throws IOException {
    byte[] good = zip(workbookParts());
    assertAccepted(checkWorkbook(good, "the good workbook"));
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < MUTATIONS; i++) {
      int at = random.nextInt(good.length);
      if (i % 10 == 0) {
        checkWorkbook(Arrays.copyOf(good, at), "cut at byte " + at);
      } else {
        byte[] book = good.clone();
        book[at] = (byte) random.nextInt(256);
        checkWorkbook(book, "byte " + at + " set to " + book[at]);
      }
    }
  }

  /**
   * Damaged bytes seldom get past the unpacking, so here the archive is sound and its XML is not.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "xl/worksheets/sheet1.xml",
        "xl/sharedStrings.xml",
        "xl/styles.xml",
        "xl/workbook.xml",
        "xl/_rels/workbook.xml.rels"
      })
  void damagedXmlOfAWorkbookGivesAResultOrOneLine(String part) throws IOException {
    Map<String, String> parts = workbookParts();
    String good = Objects.requireNonNull(parts.get(part));
    // Most edits break the syntax, so every other one stays within a value, and gets further.
    List<MatchResult> values =
        Pattern.compile("(?<==\")[^\"]+|(?<=>)[^<]+").matcher(good).results().toList();
    SplittableRandom random = new SplittableRandom(part.hashCode());
    for (int i = 0; i < MUTATIONS / 3; i++) {
      MatchResult value = values.get(random.nextInt(values.size()));
      String xml =
          i % 2 == 0
              ? mutate(good, XML_TOKENS, random)
              : good.substring(0, value.start())
                  + mutate(value.group(), XML_TOKENS, random)
                  + good.substring(value.end());
      parts.put(part, xml);
      checkWorkbook(zip(parts), xml);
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
    assertAccepted(
        check(
            "sweep --spec {}",
            "theta = 9\n"
                + ("gamma = 0.5" + padding + "# a comment\n")
                + ("#" + padding + "x\n").repeat(15)));
    assertAccepted(
        check("sweep --design lhs --samples 4 --problem {}", "theta" + padding + "1 20"));
  }
}
