package org.fairprice.sweep.internal.input.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.List;
import org.fairprice.sweep.internal.input.Names;

/**
 * Where a text table starts and how it is split.
 *
 * @param skippedLines the lines before the header, or before the first row if {@code names} is
 *     given
 * @param names the header, where it is not simply the first record; else empty
 * @param rowNames whether rows have a first field that the header lacks, as R's write.table gives
 */
public record TextLayout(char separator, int skippedLines, List<String> names, boolean rowNames) {
  /** The most characters in a row. */
  static final int MAX_RECORD = 1 << 20;

  /** How many of a file's first lines are read to find its layout. */
  public static final int HEAD_LINES = 100;

  /** A layout that is good only for splitting lines. */
  static TextLayout splittingAt(char separator) {
    return new TextLayout(separator, 0, List.of(), false);
  }

  static boolean isComment(String line) {
    return line.stripLeading().startsWith("#");
  }

  /** A comment line without its mark, behind which NumPy writes its header. */
  static String uncommented(String line) {
    return line.stripLeading().substring(1).stripLeading();
  }

  CsvReader.CsvReaderBuilder parser() {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
        .maxBufferSize(MAX_RECORD);
  }

  /** The fields of one line; none if its quotation marks do not fit this separator. */
  List<String> split(String text) {
    try {
      List<String> fields =
          text.isEmpty() ? List.of() : parser().ofSingleCsvRecord(text).getFields();
      // A run of spaces is one separator.
      return separator == ' ' ? fields.stream().filter(field -> !field.isEmpty()).toList() : fields;
    } catch (CsvParseException notThisSeparator) {
      return List.of();
    }
  }

  /** The fields of one line that are not blank. */
  List<String> filled(String text) {
    return split(text).stream().filter(field -> !Names.trim(field).isEmpty()).toList();
  }
}
