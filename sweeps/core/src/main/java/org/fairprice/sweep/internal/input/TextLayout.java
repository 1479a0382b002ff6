package org.fairprice.sweep.internal.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.List;

/**
 * Where a text table starts and how it is split, found from its first lines.
 *
 * @param rowNames whether rows have a first field that the header lacks, as R's write.table gives
 */
record TextLayout(char separator, int skippedLines, boolean rowNames) {
  static final int MAX_RECORD = 1 << 20;

  /** A separator that never occurs. */
  private static final char SINGLE_COLUMN = '\u001f';

  /** In order of preference. */
  private static final List<Character> SEPARATORS =
      List.of(',', ';', '\t', '|', ' ', SINGLE_COLUMN);

  /** The line and separator that give the most expected names, above the first row of numbers. */
  static TextLayout find(String file, List<String> head, List<String> expected) {
    TextLayout best = null;
    int bestScore = Integer.MIN_VALUE;
    for (int i = 0;
        i < head.size() && !(best != null && bestScore > 0 && best.isData(head.get(i), head));
        i++) {
      for (char separator : SEPARATORS) {
        TextLayout candidate = new TextLayout(separator, i, false);
        List<String> names = candidate.filled(head.get(i));
        int score = candidate.score(names, expected);
        if (!names.isEmpty() && score > bestScore) {
          bestScore = score;
          best = candidate;
        }
      }
    }
    if (best == null) {
      throw new IllegalArgumentException(
          file + " is empty: it needs a header and at least one row");
    }
    int line = best.skippedLines;
    TextLayout layout =
        best.split(head.get(line)).size() == 1 ? new TextLayout(SINGLE_COLUMN, line, false) : best;
    layout.requireOnlyTitles(file, head.subList(0, line));
    return new TextLayout(
        layout.separator, line, layout.hasRowNames(head.subList(line, head.size())));
  }

  /** The separator that splits the first row into so many numbers. */
  static TextLayout headerless(List<String> head, int width) {
    String first =
        head.stream()
            .filter(text -> !text.isBlank() && !text.stripLeading().startsWith("#"))
            .findFirst()
            .orElse("");
    for (char separator : width == 1 ? List.of(' ') : List.of(';', '\t', ' ', ',')) {
      TextLayout layout = new TextLayout(separator, 0, false);
      List<String> row = layout.split(first);
      if (row.size() == width
          && row.stream().allMatch(field -> looksNumeric(field) && !field.endsWith(","))) {
        return layout;
      }
    }
    return new TextLayout(first.contains(",") ? ',' : ' ', 0, false);
  }

  static boolean looksNumeric(String field) {
    return NumberText.isNumber(field.replace(',', '.'));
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
      return text.isEmpty() ? List.of() : tidy(parser().ofSingleCsvRecord(text).getFields());
    } catch (CsvParseException notThisSeparator) {
      return List.of();
    }
  }

  /** A run of spaces is one separator. */
  List<String> tidy(List<String> fields) {
    return separator == ' ' ? fields.stream().filter(field -> !field.isEmpty()).toList() : fields;
  }

  private List<String> filled(String text) {
    return split(text).stream().filter(field -> !Names.trim(field).isEmpty()).toList();
  }

  /** Known names count most; a line of nothing else beats a title that mentions the same ones. */
  private int score(List<String> names, List<String> expected) {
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
  private boolean isData(String text, List<String> head) {
    List<String> row = filled(text);
    return separator != ' '
        && row.size() >= filled(head.get(skippedLines)).size()
        && row.stream().anyMatch(TextLayout::looksNumeric);
  }

  private void requireOnlyTitles(String file, List<String> above) {
    for (int i = 0; i < above.size(); i++) {
      List<String> row = split(above.get(i));
      if (row.size() > 1 && row.stream().allMatch(TextLayout::looksNumeric)) {
        throw new IllegalArgumentException(
            file
                + ", line "
                + (i + 1)
                + ": numbers come before the header on line "
                + (above.size() + 1));
      }
    }
  }

  private boolean hasRowNames(List<String> lines) {
    if (lines.size() < 2 || separator == SINGLE_COLUMN) {
      return false;
    }
    List<String> first = split(lines.get(1));
    boolean oneMore =
        first.size() == split(lines.get(0)).size() + 1 && !first.get(first.size() - 1).isBlank();
    // Only R's own quoting is proof: an extra field could also be a slip, or half of "0,8".
    return oneMore
        && lines.get(0).startsWith("\"")
        && lines.get(1).startsWith("\"")
        && !lines.get(1).matches("(\"[-0-9.,]*+\".?)++");
  }
}
