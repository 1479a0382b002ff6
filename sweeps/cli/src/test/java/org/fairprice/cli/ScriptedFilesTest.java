package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks and JSON as scripts write them, and any text as LaTeX. */
class ScriptedFilesTest {
  private static final String USUAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String ON_LOAD = "<calcPr fullCalcOnLoad='1'/>";
  private static final String SWEEP = "sweep --outputs markup --format csv --points {}";

  @TempDir Path dir;

  /** A workbook whose one column, chi, has this one cell. */
  private Path workbook(String namespace, String settings, String cell) throws IOException {
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>",
            "xl/styles.xml",
            "<styleSheet/>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='sheet.xml'/></Relationships>",
            "xl/workbook.xml",
            "<workbook xmlns:r='"
                + namespace
                + "'><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets>"
                + settings
                + "</workbook>",
            "xl/sheet.xml",
            "<worksheet><sheetData><row r='1'><c r='A1' t='inlineStr'><is><t>chi</t></is></c></row><row r='2'>"
                + cell
                + "</row></sheetData></worksheet>");
    Path book = dir.resolve("book.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(book))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return book;
  }

  @ParameterizedTest
  @ValueSource(strings = {"<v>0</v>", "<v/>", ""})
  void aFormulaThatWasNeverComputedIsRefused(String value) throws IOException {
    Cli run = Cli.run(SWEEP, workbook(USUAL, ON_LOAD, "<c r='A2'><f>1/100</f>" + value + "</c>"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains("row 2, column chi", "'=1/100' was never computed", "recalculate");
  }

  @Test
  void aFormulaWithItsValueIsRead() throws IOException {
    assertThat(Cli.ok(SWEEP, workbook(USUAL, "", "<c r='A2'><f>1-1</f><v>0</v></c>")).column("chi"))
        .containsExactly("0.0");
    assertThat(
            Cli.ok(SWEEP, workbook(USUAL, ON_LOAD, "<c r='A2'><f>1/2</f><v>0.5</v></c>"))
                .column("chi"))
        .containsExactly("0.5");
  }

  @Test
  void aSoundWorkbookIsNotCalledDamaged() throws IOException {
    String strict = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    assertThat(Cli.run(SWEEP, workbook(strict, "", "<c r='A2'><v>1</v></c>")).err())
        .contains("Strict Open XML");
    assertThat(Cli.run(SWEEP, workbook(USUAL, "", "<c r='A2' t='d'><v>2020-01-01</v></c>")).err())
        .contains("ISO 8601")
        .doesNotContain("damaged");
  }

  @Test
  void jsonMayStandOnOneLongLine() throws IOException {
    String records =
        IntStream.rangeClosed(1, 4000)
            .mapToObj(row -> "{\"theta\":" + row + ",\"gamma\":0.8}")
            .collect(Collectors.joining(",", "[", "]"));
    Path points = Files.writeString(dir.resolve("p.json"), records);

    assertThat(Cli.ok(SWEEP, points).column("theta")).hasSize(4000).endsWith("4000.0");
    Files.writeString(points, records.replace(":3999,", ":-1,"));
    assertThat(Cli.run(SWEEP, points).err()).contains("row 3999, column theta");
  }

  /** CI compiles such a table. */
  @Test
  void latexGetsNoCharacterThatWouldStopIt() throws IOException {
    Path points =
        Files.writeString(
            dir.resolve("p.csv"),
            "name,theta\n1\u202f000,1\nϵ ≠ ϑ,2\ne\u0301,3\n\"two\r\nlines\",4\n鋼\u0007,5\n");

    assertThat(
            Cli.ok("sweep --points {} --keep name --outputs markup --format latex", points).out())
        .startsWith("\\providecommand\\fairpricechar")
        .contains(
            "1 000",
            "$\\epsilon$ $\\ne$ $\\vartheta$",
            "é",
            "two lines",
            "\\fairpricechar{鋼}{92FC}{[U+0007]}");
  }
}
