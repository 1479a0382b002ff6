package org.fairprice.sweep.internal.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** A text table whose separator and header line are found by looking for the expected names. */
final class DelimitedText implements RawTable {
  private static final int HEAD_LENGTH = 1 << 18;
  private static final int MAX_TITLE_LINES = 100;
  private static final int MAX_RECORD = 1 << 20;

  /** A separator that never occurs. */
  private static final char SINGLE_COLUMN = '\u001f';

  /** In order of preference. */
  private static final List<Character> SEPARATORS =
      List.of(',', ';', '\t', '|', ' ', SINGLE_COLUMN);

  private final String name;
  private final Reader reader;
  private final Layout layout;
  private final Iterator<CsvRecord> records;
  private final DecimalMarks marks;
  private final List<String> header;
  private List<String> fields = List.of();
  private long line;

  /**
   * Where the table starts and how it is split.
   *
   * @param rowNames whether rows have a first field that the header lacks, as R's write.table gives
   */
  private record Layout(char separator, int skippedLines, boolean rowNames) {}

  /**
   * Opens a table.
   *
   * @param expected the names that may appear in the header; for a headerless file, its columns
   */
  DelimitedText(
      String name, Reader text, List<String> expected, boolean headerless, Dialect dialect)
      throws IOException {
    this.name = name;
    reader = new BufferedReader(text, HEAD_LENGTH + 1);
    List<String> head = head();
    layout = headerless ? headerlessLayout(head, expected.size()) : findHeader(head, expected);
    for (int i = 0; i < layout.skippedLines(); i++) {
      ((BufferedReader) reader).readLine();
    }
    records = parser(layout.separator()).ofCsvRecord(reader).iterator();
    marks = new DecimalMarks(layout.separator() == ';' ? ',' : '.', dialect.decimalMark());
    header = new ArrayList<>(headerless ? expected : readRecord());
    if (layout.rowNames()) {
      header.add(0, "");
    }
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public String headerPlace() {
    return name + ", line " + (layout.skippedLines() + 1);
  }

  @Override
  public boolean next() throws IOException {
    while (hasRecord()) {
      fields = readRecord();
      if (!isBlankOrComment(fields, header.size())) {
        checkWidth();
        return true;
      }
    }
    marks.finish();
    return false;
  }

  @Override
  public String place() {
    return name + ", line " + line;
  }

  @Override
  public String text(int column) {
    return column < fields.size() ? fields.get(column) : "";
  }

  @Override
  public String numeral(int column) {
    return marks.withPoint(text(column), this::place);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private static CsvReader.CsvReaderBuilder parser(char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
        .maxBufferSize(MAX_RECORD);
  }

  private boolean hasRecord() {
    try {
      return records.hasNext();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw refusal;
      }
      throw new IllegalArgumentException(
          name
              + ", after line "
              + line
              + ": a quotation mark is misplaced or never closed, or a row is longer than the limit of "
              + MAX_RECORD
              + " characters",
          e);
    }
  }

  private List<String> readRecord() {
    if (!hasRecord()) {
      return List.of();
    }
    CsvRecord next = records.next();
    line = layout.skippedLines() + next.getStartingLineNumber();
    List<String> found = fieldsOf(next, layout.separator());
    for (String field : found) {
      requireClosedQuote(field, found.size());
    }
    return found;
  }

  /**
   * A stray quotation mark would swallow the rows below it into one cell, and lose them silently.
   */
  private void requireClosedQuote(String field, int width) {
    if (field.indexOf('\n') < 0 && field.indexOf('\r') < 0) {
      return;
    }
    List<String> lines = field.lines().skip(1).filter(text -> !text.isBlank()).toList();
    if (!lines.isEmpty()
        && lines.stream()
            .map(text -> split(text, layout.separator()))
            .allMatch(
                row -> row.size() == width && row.stream().anyMatch(DelimitedText::looksNumeric))) {
      throw new IllegalArgumentException(
          place()
              + ": a quotation mark is not closed on this line, and takes in the rows below it");
    }
  }

  private void checkWidth() {
    boolean extra =
        fields.stream().skip(header.size()).anyMatch(field -> !Names.trim(field).isEmpty());
    boolean missing = header.stream().skip(fields.size()).anyMatch(column -> !column.isBlank());
    if (extra || missing) {
      throw new IllegalArgumentException(
          place()
              + ": "
              + fields.size()
              + " values, where "
              + header.size()
              + " are expected"
              + (extra && layout.separator() == ','
                  ? ". Numbers with a decimal comma need quotes or semicolons."
                  : ""));
    }
  }

  private List<String> head() throws IOException {
    reader.mark(HEAD_LENGTH + 1);
    char[] buffer = new char[HEAD_LENGTH];
    int length = 0;
    for (int count = 0;
        count >= 0 && length < HEAD_LENGTH;
        count = reader.read(buffer, length, HEAD_LENGTH - length)) {
      length += count;
    }
    reader.reset();
    return new String(buffer, 0, length).lines().limit(MAX_TITLE_LINES).toList();
  }

  /** The line and separator that give the most expected names, above the first row of numbers. */
  private Layout findHeader(List<String> head, List<String> expected) {
    Layout best = null;
    int bestScore = Integer.MIN_VALUE;
    for (int i = 0;
        i < head.size()
            && !(bestScore > 0 && isData(head.get(i), head, Objects.requireNonNull(best)));
        i++) {
      for (char separator : SEPARATORS) {
        List<String> names = filled(head.get(i), separator);
        int score = score(names, expected, separator);
        if (!names.isEmpty() && score > bestScore) {
          bestScore = score;
          best = new Layout(separator, i, false);
        }
      }
    }
    if (best == null) {
      throw new IllegalArgumentException(
          name + " is empty: it needs a header and at least one row");
    }
    char separator =
        split(head.get(best.skippedLines()), best.separator()).size() == 1
            ? SINGLE_COLUMN
            : best.separator();
    requireOnlyTitles(head.subList(0, best.skippedLines()), separator);
    return new Layout(
        separator,
        best.skippedLines(),
        hasRowNames(head.subList(best.skippedLines(), head.size()), separator));
  }

  /** Known names count most; a line of nothing else beats a title that mentions the same ones. */
  private static int score(List<String> names, List<String> expected, char separator) {
    int known =
        (int) names.stream().filter(field -> Names.find(field, expected).isPresent()).count();
    if (known == names.size()) {
      return 4 * known + 3;
    }
    return known == 0 ? 0 : 4 * known - (separator == ' ' ? 3 : 0);
  }

  /**
   * A line as wide as the header so far, with a number in it. A title with spaces proves nothing.
   */
  private static boolean isData(String text, List<String> head, Layout layout) {
    List<String> row = filled(text, layout.separator());
    return layout.separator() != ' '
        && row.size() >= filled(head.get(layout.skippedLines()), layout.separator()).size()
        && row.stream().anyMatch(DelimitedText::looksNumeric);
  }

  private static List<String> filled(String text, char separator) {
    return split(text, separator).stream().filter(field -> !Names.trim(field).isEmpty()).toList();
  }

  private void requireOnlyTitles(List<String> above, char separator) {
    for (int i = 0; i < above.size(); i++) {
      List<String> row = split(above.get(i), separator);
      if (row.size() > 1 && row.stream().allMatch(DelimitedText::looksNumeric)) {
        throw new IllegalArgumentException(
            name
                + ", line "
                + (i + 1)
                + ": numbers come before the header on line "
                + (above.size() + 1));
      }
    }
  }

  private static boolean hasRowNames(List<String> lines, char separator) {
    if (lines.size() < 2 || separator == SINGLE_COLUMN) {
      return false;
    }
    List<String> first = split(lines.get(1), separator);
    boolean oneMore =
        first.size() == split(lines.get(0), separator).size() + 1
            && !first.get(first.size() - 1).isBlank();
    // Only R's own quoting is proof: an extra field could also be a slip, or half of "0,8".
    return oneMore
        && lines.get(0).startsWith("\"")
        && lines.get(1).startsWith("\"")
        && !lines.get(1).endsWith("\"\"")
        && !lines.get(1).matches("(\"[-0-9.,]*\".?)+");
  }

  private static Layout headerlessLayout(List<String> head, int width) {
    String first =
        head.stream()
            .filter(text -> !text.isBlank() && !text.stripLeading().startsWith("#"))
            .findFirst()
            .orElse("");
    for (char separator : width == 1 ? List.of(' ') : List.of(';', '\t', ' ', ',')) {
      List<String> row = split(first, separator);
      if (row.size() == width
          && row.stream().allMatch(field -> looksNumeric(field) && !field.endsWith(","))) {
        return new Layout(separator, 0, false);
      }
    }
    return new Layout(first.contains(",") ? ',' : ' ', 0, false);
  }

  private static boolean looksNumeric(String field) {
    return NumberText.isNumber(field.replace(',', '.'));
  }

  /** A row of cells that starts with '#' is data, such as "#1" or a spreadsheet's "#N/A". */
  private static boolean isBlankOrComment(List<String> row, int width) {
    String first = row.isEmpty() ? "" : Names.trim(row.get(0));
    if (first.startsWith("#")) {
      boolean spaced = first.length() == 1 || first.charAt(1) == ' ';
      return spaced
          ? row.size() != width || row.stream().skip(1).noneMatch(DelimitedText::looksNumeric)
          : row.size() == 1 && width > 1;
    }
    return first.isEmpty() && row.stream().allMatch(field -> Names.trim(field).isEmpty());
  }

  private static List<String> split(String text, char separator) {
    try {
      return text.isEmpty()
          ? List.of()
          : fieldsOf(parser(separator).ofSingleCsvRecord(text), separator);
    } catch (CsvParseException notThisSeparator) {
      return List.of();
    }
  }

  private static List<String> fieldsOf(CsvRecord row, char separator) {
    return separator == ' '
        ? row.getFields().stream().filter(field -> !field.isEmpty()).toList()
        : row.getFields();
  }
}
