package org.fairprice.sweep.internal.input.text;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.input.DecimalMarks;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.RawTable;

/** The rows of a text table. A row is never dropped unless it is blank or plainly a comment. */
public final class DelimitedText implements RawTable {
  private static final int HEAD_LENGTH = 1 << 18;

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/[A-Z]|NV|[A-Z/0]+[!?]|#+)([,;\\t].*)?");

  private final String name;
  private final String lineWord;
  private final Consumer<String> notes;
  private final BufferedReader reader;
  private final TextLayout layout;
  private final TextRecord record;
  private final Iterator<TextRecord> records;
  private final DecimalMarks marks;
  private final List<String> header;

  /** The number of columns up to the last one that has a name. */
  private final int namedWidth;

  /** Whether the first column is kept as text, so that a row of data could start with '#'. */
  private final boolean startsWithText;

  private final boolean headerless;

  /**
   * Whether each row gives a row of the result, as points do and the quarters of a series do not.
   */
  private final boolean rowsAreNumbered;

  private List<String> fields = List.of();

  /** The current line, if it starts with '#'. */
  private String comment = "";

  private long line;
  private boolean anyRow;
  private int octaveVariables;

  /** The empty rows since the last row of data. They are reported only if more data follows. */
  private long emptyRun;

  /** The empty rows that lie between rows of data. */
  private long emptyRows;

  private long firstEmptyLine;

  /** {@code lineWord} is what messages call a line: "line", or in a workbook "row". */
  public DelimitedText(
      String name, String lineWord, Reader text, Expectation expected, Consumer<String> notes)
      throws IOException {
    this.name = name;
    this.lineWord = lineWord;
    this.notes = notes;
    reader = new BufferedReader(text, HEAD_LENGTH + 1);
    rowsAreNumbered = expected.mayKeep();
    headerless = !expected.columns().isEmpty();
    layout =
        headerless
            ? HeaderlessTable.layout(name, head(), expected, notes)
            : new HeaderSearch(name, head(), expected).find();
    for (int i = 0; i < layout.skippedLines(); i++) {
      reader.readLine();
    }
    record = new TextRecord(layout.separator() == ' ');
    records =
        layout
            .parser()
            .commentStrategy(CommentStrategy.READ)
            .skipEmptyLines(false)
            .build(record, reader)
            .iterator();
    marks =
        new DecimalMarks(layout.separator() == ';' ? ',' : '.', expected.dialect().decimalMark());
    header = new ArrayList<>(layout.names().isEmpty() && advance() ? fields : layout.names());
    if (layout.rowNames()) {
      notes.accept(
          headerPlace()
              + ": the rows have one more value than the header has names, so the first is taken for a row name.");
      header.add(0, "");
    }
    namedWidth =
        IntStream.range(0, header.size()).filter(c -> !header.get(c).isBlank()).max().orElse(-1)
            + 1;
    String first = header.isEmpty() ? "" : expected.dialect().renaming().of(header.get(0));
    startsWithText =
        Names.find(first.isBlank() ? Expectation.ROW_NAME : first, expected.keep()).isPresent();
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public String headerPlace() {
    return place(Math.max(1, layout.skippedLines() + (layout.names().isEmpty() ? 1 : 0)));
  }

  @Override
  public boolean next() {
    while (advance()) {
      if (comment.isEmpty() ? !isBlank() : commentIsData()) {
        emptyRows += emptyRun;
        emptyRun = 0;
        checkWidth();
        anyRow = true;
        return true;
      }
      // Bare separators below the header are a row of missing values, where a blank line is only
      // spacing.
      if ((anyRow || fields.size() > 1) && comment.isEmpty()) {
        firstEmptyLine = firstEmptyLine == 0 ? line : firstEmptyLine;
        emptyRun++;
      } else if (headerless && comment.startsWith("# type: ") && ++octaveVariables > 1) {
        throw refusal("Octave saved a second variable here; save the matrix of points alone");
      }
    }
    marks.finish();
    if (emptyRows > 0 && rowsAreNumbered) {
      String skipped = emptyRows == 1 ? "row is skipped, at" : "rows are skipped, the first at";
      notes.accept(
          "%s: %s empty %s %s %s. The rows below move up in the result."
              .formatted(name, emptyRows, skipped, lineWord, firstEmptyLine));
    }
    return false;
  }

  @Override
  public String place() {
    return place(line);
  }

  private String place(long number) {
    return name + ", " + lineWord + " " + number;
  }

  @Override
  public long emptyRows() {
    return emptyRows;
  }

  @Override
  public int width() {
    return fields.size();
  }

  @Override
  public String text(int column) {
    return column < fields.size() ? fields.get(column) : "";
  }

  @Override
  public Optional<DecimalMarks> marks() {
    return Optional.of(marks);
  }

  @Override
  public double plainNumber(int column) {
    return marks.arePoints() && comment.isEmpty() ? record.plainNumber(column) : Double.NaN;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private List<String> head() throws IOException {
    reader.mark(HEAD_LENGTH + 1);
    CharBuffer head = CharBuffer.allocate(HEAD_LENGTH);
    while (head.hasRemaining() && reader.read(head) >= 0) {
      // One read may give less than there is.
    }
    reader.reset();
    return head.flip().toString().lines().limit(TextLayout.HEAD_LINES).toList();
  }

  private boolean advance() {
    try {
      if (!records.hasNext()) {
        return false;
      }
    } catch (CsvParseException e) {
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw refusal;
      }
      throw new IllegalArgumentException(
          "%s, after %s %s: a quotation mark is misplaced or never closed, or a row is longer than the limit of %s characters"
              .formatted(name, lineWord, line, TextLayout.MAX_RECORD),
          e);
    }
    line = layout.skippedLines() + records.next().line();
    comment = record.isComment() ? "#" + String.join("", record.fields()) : "";
    fields = record.isComment() ? layout.split(comment) : record.fields();
    if (record.hasQuotedField()) {
      fields.forEach(this::requireClosedQuote);
    }
    return true;
  }

  /** A stray quotation mark would silently swallow the rows below it into one cell. */
  private void requireClosedQuote(String field) {
    boolean hasLineBreak = field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0;
    if (hasLineBreak && field.lines().skip(1).map(layout::split).anyMatch(this::looksLikeRow)) {
      throw refusal("a quotation mark is not closed on this line, and takes in the rows below it");
    }
  }

  private boolean looksLikeRow(List<String> cells) {
    return cells.size() >= fields.size() && cells.stream().anyMatch(NumberText::looksNumeric);
  }

  private boolean isBlank() {
    return !record.startsVisibly()
        && fields.stream().allMatch(field -> Names.trim(field).isEmpty());
  }

  /** A line that starts with '#' may be a row: a spreadsheet's "#N/A", or a name such as "#2". */
  private boolean commentIsData() {
    if (!startsWithText
        || fields.size() != header.size()
        || fields.stream().noneMatch(NumberText::looksNumeric)) {
      // A line of nothing but '#' is decoration, and not a cell that was too narrow to show.
      return SPREADSHEET_ERROR.matcher(comment).matches() && !comment.matches("#+");
    }
    if (!fields.get(0).matches("#[0-9]+|#N/A")) {
      throw refusal(
          "this may be a comment, or a row whose text starts with '#'. Delete the line, or put the text in quotes.");
    }
    return true;
  }

  private void checkWidth() {
    if (fields.size() == header.size()) {
      return;
    }
    boolean extra =
        fields.stream().skip(header.size()).anyMatch(field -> !Names.trim(field).isEmpty());
    if (extra || fields.size() < namedWidth) {
      String reason = fields.size() + " values, where " + header.size() + " are expected";
      if (extra && layout.separator() == ',') {
        reason += ". Numbers with a decimal comma need quotes or semicolons";
      }
      if (extra && !anyRow && !headerless) {
        reason += ". If the first value is a row name, start the header with the name index.";
      }
      throw new WrongWidth(place() + ": " + reason);
    }
  }
}
