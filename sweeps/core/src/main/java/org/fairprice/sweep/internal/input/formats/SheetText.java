package org.fairprice.sweep.internal.input.formats;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.RawTable;
import org.fairprice.sweep.internal.input.text.DelimitedText;
import org.fairprice.sweep.internal.input.text.TextLayout;

/** One sheet of an .xlsx workbook as CSV, a line to a row, so that it is read by the same rules. */
final class SheetText extends Reader {
  private static final int MAX_ROWS = 1 << 20;

  /** The parts of a number format that are literal text, a colour or a locale. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"?|\\[[^\\]]*+\\]?|\\\\.");

  /** How a script's workbook asks the spreadsheet that opens it to compute its formulas. */
  private static final Pattern UNCOMPUTED = Pattern.compile("fullCalcOnLoad=[\"'](1|true)");

  private final String name;
  private final ReadableWorkbook book;
  private final boolean uncomputed;
  private final Iterator<Row> rows;
  private Reader pending = Reader.nullReader();
  private int lines;
  private int width;

  private SheetText(String name, ReadableWorkbook book, Sheet sheet, boolean uncomputed)
      throws IOException {
    this.uncomputed = uncomputed;
    this.name = name;
    this.book = book;
    rows = sheet.openStream().iterator();
  }

  static RawTable open(String name, Path file, Expectation expected, Consumer<String> notes)
      throws IOException {
    ReadableWorkbook book;
    String settings;
    try {
      settings = settings(file);
      book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    } catch (IOException | RuntimeException e) {
      throw new IllegalArgumentException(
          name
              + " is a damaged workbook, or a zip archive of something else: unpack it, or save it again as .xlsx or CSV",
          e);
    }
    try {
      if (settings.contains("purl.oclc.org/ooxml/officeDocument/relationships")) {
        throw new IllegalArgumentException(
            name
                + " is a Strict Open XML workbook; save it as an ordinary Excel workbook (.xlsx), or as CSV");
      }
      List<Sheet> sheets = book.getSheets().toList();
      Optional<String> chosen = expected.dialect().sheet();
      Sheet sheet =
          chosen.isPresent() ? named(chosen.get(), sheets) : firstWithData(name, sheets, expected);
      String place = name + ", sheet " + Names.show(sheet.getName());
      if (chosen.isEmpty() && sheets.size() > 1) {
        notes.accept("Reading " + place + "; --sheet chooses another.");
      }
      boolean uncomputed = UNCOMPUTED.matcher(settings).find();
      return new DelimitedText(
          place, "row", new SheetText(name, book, sheet, uncomputed), expected, notes);
    } catch (IOException | RuntimeException e) {
      book.close();
      // A NumberFormatException comes from the library, and is not worded for a user.
      boolean ours = e instanceof IllegalArgumentException && !(e instanceof NumberFormatException);
      throw ours ? (IllegalArgumentException) e : damaged(name, e);
    }
  }

  /** The XML that describes the workbook. The library does not report all that we need of it. */
  private static String settings(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      ZipEntry part = zip.getEntry("xl/workbook.xml");
      return part == null
          ? ""
          : new String(zip.getInputStream(part).readNBytes(1 << 24), StandardCharsets.UTF_8);
    }
  }

  private static Sheet named(String wanted, List<Sheet> sheets) {
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    if (!names.contains(wanted)
        && wanted.matches("[1-9][0-9]{0,3}")
        && Integer.parseInt(wanted) <= sheets.size()) {
      return sheets.get(Integer.parseInt(wanted) - 1);
    }
    return sheets.get(names.indexOf(Names.require("sheet", wanted, names)));
  }

  /**
   * The first visible sheet with numbers under an expected name, so that a cover or a codebook is
   * passed over; or else the first with anything.
   */
  private static Sheet firstWithData(String name, List<Sheet> sheets, Expectation expected)
      throws IOException {
    Predicate<String> isKnown =
        Names.among(expected.columns().isEmpty() ? expected.known() : List.of());
    Predicate<String> isColumn = cell -> isKnown.test(expected.dialect().renaming().of(cell));
    List<Predicate<List<List<String>>>> tests =
        List.of(
            top -> hasNumberBelow(top, isColumn),
            top -> top.stream().flatMap(List::stream).anyMatch(NumberText::looksNumeric),
            top -> top.stream().flatMap(List::stream).anyMatch(cell -> !cell.isBlank()));
    for (Predicate<List<List<String>>> test : tests) {
      for (Sheet sheet : sheets) {
        try (Stream<Row> rows = sheet.openStream()) {
          if (sheet.getVisibility() == SheetVisibility.VISIBLE
              && test.test(
                  rows.limit(TextLayout.HEAD_LINES).map(row -> cells(row, false)).toList())) {
            return sheet;
          }
        }
      }
    }
    throw RawTable.empty(name);
  }

  private static boolean hasNumberBelow(List<List<String>> rows, Predicate<String> isColumn) {
    BitSet named = new BitSet();
    for (List<String> row : rows) {
      if (named.stream().anyMatch(c -> c < row.size() && NumberText.looksNumeric(row.get(c)))) {
        return true;
      }
      IntStream.range(0, row.size()).filter(c -> isColumn.test(row.get(c))).forEach(named::set);
    }
    return false;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count = pending.read(into, offset, length);
    try {
      if (count < 0 && rows.hasNext()) {
        pending = new StringReader(line(rows.next()));
        return pending.read(into, offset, length);
      }
      return count;
    } catch (RuntimeException e) {
      throw damaged(name, e);
    }
  }

  /**
   * A row as CSV. A sheet omits empty rows and the empty cells that end a row, so both are put
   * back.
   */
  private String line(Row row) {
    String gap = "\n".repeat(Math.max(0, Math.min(MAX_ROWS, row.getRowNum()) - lines - 1));
    lines += gap.length() + 1;
    List<String> cells = cells(row, uncomputed);
    if (cells.size() == 1 && cells.get(0).startsWith("#") && cells.get(0).lines().count() == 1) {
      return gap + cells.get(0) + "\n";
    }
    width = Math.max(width, cells.size());
    return IntStream.range(0, width)
        .mapToObj(c -> c < cells.size() ? cells.get(c) : "")
        .map(cell -> cell.isEmpty() ? "" : '"' + cell.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(",", gap, "\n"));
  }

  private static List<String> cells(Row row, boolean uncomputed) {
    return IntStream.range(0, row.getCellCount())
        .mapToObj(c -> row.getOptionalCell(c).map(cell -> text(cell, uncomputed)).orElse(""))
        .toList();
  }

  private static String text(Cell cell, boolean uncomputed) {
    // A script cannot compute its formulas, and stores either no value for them or 0.
    if (cell.getFormula() != null
        && (cell.getValue() == null || (uncomputed && "0".equals(cell.getRawValue())))) {
      return "=" + cell.getFormula();
    }
    if (cell.getValue() instanceof BigDecimal number) {
      String format = format(cell);
      if (format.contains("yy") || format.contains("d")) {
        // The library rounds the last instant of a quarter, as pandas writes it, into the next one.
        boolean endsDay = number.doubleValue() % 1 > 1 - 1e-8;
        return cell.asDate().minusSeconds(endsDay ? 1 : 0).toString().replace("T00:00", "");
      }
      if (format.contains(":")) {
        return cell.asDate().toLocalTime().toString();
      }
      // Such a format shows an identifier with its leading zeros.
      if (format.matches("00++") && number.scale() == 0 && number.signum() >= 0) {
        return "0".repeat(Math.max(0, format.length() - number.precision())) + number;
      }
      // A workbook stores 2.23 as 2.2299999999999999.
      return number.scale() == 0 ? number.toString() : Decimals.exact(number.doubleValue());
    }
    return cell.getText();
  }

  private static String format(Cell cell) {
    String format = cell.getType() == CellType.NUMBER ? cell.getDataFormatString() : null;
    return format == null
        ? ""
        : LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT).replace("standard", "");
  }

  private static IllegalArgumentException damaged(String name, Exception cause) {
    String fault =
        String.valueOf(cause.getMessage()).matches("Unknown cell type ?: d")
            ? " stores its dates in ISO 8601 cells, which cannot be read"
            : " is a damaged workbook";
    return new IllegalArgumentException(name + fault + "; save it again as .xlsx or CSV", cause);
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
