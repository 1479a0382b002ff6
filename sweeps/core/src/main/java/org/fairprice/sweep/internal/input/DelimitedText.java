package org.fairprice.sweep.internal.input;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rows of a text table. A row is never dropped unless it is blank or plainly a comment. */
final class DelimitedText implements RawTable {
  private static final int HEAD_LENGTH = 1 << 18;
  private static final int HEAD_LINES = 100;
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/[A-Z]|NV|[A-Z/0]+[!?]|#+)([,;\\t].*)?");

  private final String name;
  private final BufferedReader reader;
  private final TextLayout layout;
  private final Iterator<CsvRecord> records;
  private final DecimalMarks marks;
  private final List<String> header;
  private final boolean startsWithText;
  private List<String> fields = List.of();

  /** The current line, if it starts with '#'. */
  private String comment = "";

  private long line;

  DelimitedText(String name, Reader text, RowReader.Expectation expected) throws IOException {
    this.name = name;
    reader = new BufferedReader(text, HEAD_LENGTH + 1);
    List<String> names =
        Stream.concat(expected.known().stream(), expected.keep().stream()).toList();
    layout =
        expected.headerless()
            ? TextLayout.headerless(head(), expected.known().size())
            : TextLayout.find(name, head(), names);
    for (int i = 0; i < layout.skippedLines(); i++) {
      reader.readLine();
    }
    records = layout.parser().commentStrategy(CommentStrategy.READ).ofCsvRecord(reader).iterator();
    marks =
        new DecimalMarks(layout.separator() == ';' ? ',' : '.', expected.dialect().decimalMark());
    header = new ArrayList<>(expected.headerless() || !advance() ? expected.known() : fields);
    if (layout.rowNames()) {
      header.add(0, "");
    }
    startsWithText = !header.isEmpty() && Names.find(header.get(0), expected.keep()).isPresent();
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
  public boolean next() {
    while (advance()) {
      if (comment.isEmpty() ? !isBlank() : commentIsData()) {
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
    return new String(buffer, 0, length).lines().limit(HEAD_LINES).toList();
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
          name
              + ", after line "
              + line
              + ": a quotation mark is misplaced or never closed, or a row is longer than the limit of "
              + TextLayout.MAX_RECORD
              + " characters",
          e);
    }
    CsvRecord next = records.next();
    line = layout.skippedLines() + next.getStartingLineNumber();
    comment = next.isComment() ? "#" + next.getField(0) : "";
    fields = next.isComment() ? layout.split(comment) : layout.tidy(next.getFields());
    fields.forEach(this::requireClosedQuote);
    return true;
  }

  /**
   * A stray quotation mark would swallow the rows below it into one cell, and lose them silently.
   */
  private void requireClosedQuote(String field) {
    if ((field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0)
        && field
            .lines()
            .skip(1)
            .map(layout::split)
            .anyMatch(
                row ->
                    row.size() >= fields.size()
                        && row.stream().anyMatch(TextLayout::looksNumeric))) {
      throw new IllegalArgumentException(
          place()
              + ": a quotation mark is not closed on this line, and takes in the rows below it");
    }
  }

  private boolean isBlank() {
    return fields.stream().allMatch(field -> Names.trim(field).isEmpty());
  }

  /** A line that starts with '#' may be a row: a spreadsheet's "#N/A", or a name such as "#2". */
  private boolean commentIsData() {
    if (!startsWithText
        || fields.size() != header.size()
        || fields.stream().noneMatch(TextLayout::looksNumeric)) {
      // A row of hashes alone is a ruler.
      return SPREADSHEET_ERROR.matcher(comment).matches() && !comment.matches("#+");
    }
    if (!fields.get(0).matches("#[0-9]+|#N/A")) {
      throw new IllegalArgumentException(
          place()
              + ": this may be a comment, or a row whose text starts with '#'. Delete the line, or put the text in quotes.");
    }
    return true;
  }

  private void checkWidth() {
    if (fields.size() == header.size()) {
      return;
    }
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
}
