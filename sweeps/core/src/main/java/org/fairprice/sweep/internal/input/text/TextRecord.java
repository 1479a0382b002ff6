package org.fairprice.sweep.internal.input.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.fairprice.sweep.internal.input.NumberText;

/**
 * The record that the CSV parser read last, as characters. Strings are made only on request, since
 * making them would take longer than solving the point.
 */
final class TextRecord extends AbstractBaseCsvCallbackHandler<TextRecord> {
  private final boolean dropsEmptyFields;
  private char[] chars = new char[256];

  /** Field i runs from {@code starts[i]} to {@code starts[i + 1]}. */
  private int[] starts = new int[16];

  private int width;
  private boolean quoted;

  private final List<String> fields =
      new AbstractList<>() {
        @Override
        public String get(int field) {
          return new String(chars, starts[field], starts[field + 1] - starts[field]);
        }

        @Override
        public int size() {
          return width;
        }
      };

  TextRecord(boolean dropsEmptyFields) {
    this.dropsEmptyFields = dropsEmptyFields;
  }

  @Override
  protected void handleBegin(long line) {
    width = 0;
    quoted = false;
  }

  @Override
  protected void handleField(int index, char[] from, int offset, int length, boolean inQuotes) {
    int end = starts[width] + length;
    if (end > TextLayout.MAX_RECORD || index >= TextLayout.MAX_RECORD) {
      throw new CsvParseException("the row is too long");
    }
    if (length > 0 || !dropsEmptyFields) {
      chars = end > chars.length ? Arrays.copyOf(chars, 2 * end) : chars;
      starts = width + 1 == starts.length ? Arrays.copyOf(starts, 2 * starts.length) : starts;
      System.arraycopy(from, offset, chars, starts[width], length);
      starts[++width] = end;
      quoted |= inQuotes;
    }
  }

  @Override
  protected void handleComment(char[] from, int offset, int length) {
    handleField(0, from, offset, length, false);
  }

  @Override
  protected TextRecord buildRecord() {
    return this;
  }

  long line() {
    return getStartingLineNumber();
  }

  boolean isComment() {
    return getRecordType() == RecordType.COMMENT;
  }

  /** Whether any field was quoted, as one must be to hold a line break. */
  boolean hasQuotedField() {
    return quoted;
  }

  /** A view of the fields, which changes when the next record is read. */
  List<String> fields() {
    return fields;
  }

  /** Whether the first character is visible ASCII, which shows quickly that a row is not blank. */
  boolean startsVisibly() {
    return starts[width] > 0 && chars[0] > ' ' && chars[0] < 127;
  }

  /** The value of a field that has only digits, a minus, a point and an exponent; else NaN. */
  double plainNumber(int field) {
    return field < width ? NumberText.plain(chars, starts[field], starts[field + 1]) : Double.NaN;
  }
}
