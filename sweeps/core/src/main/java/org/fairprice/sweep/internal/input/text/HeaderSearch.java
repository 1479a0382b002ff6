package org.fairprice.sweep.internal.input.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.RawTable;

/** Finds a text table's header among its first lines, and from it the table's layout. */
final class HeaderSearch {
  /** A separator that never occurs, and so leaves each line as one cell. */
  private static final char SINGLE_COLUMN = '\u001f';

  /** The separators that are tried, in order of preference. */
  private static final List<Character> SEPARATORS =
      List.of(',', ';', '\t', '|', ' ', SINGLE_COLUMN);

  private final String file;
  private final List<String> head;
  private final Predicate<String> isExpected;
  private final Expectation expected;

  /** A line read as the header, with the number of names that it then has. */
  private record Candidate(int line, TextLayout layout, int names, int score) {}

  HeaderSearch(String file, List<String> head, Expectation expected) {
    this.expected = expected;
    this.file = file;
    this.head = head;
    isExpected = expected.isColumn();
  }

  /**
   * The table's layout. A comment is taken for the header only if no other line has an expected
   * name.
   */
  TextLayout find() {
    Optional<Candidate> plain = best(line -> isComment(line) ? "" : line);
    Optional<Candidate> commented =
        plain.filter(found -> found.score() > 0).isPresent()
            ? Optional.empty()
            : best(line -> isComment(line) ? TextLayout.uncommented(line) : "")
                .filter(found -> found.score() > 0);
    Candidate best = commented.or(() -> plain).orElseThrow(() -> RawTable.empty(file));
    int line = best.line();
    String header = commented.isPresent() ? TextLayout.uncommented(head.get(line)) : head.get(line);
    List<String> rows =
        head.subList(line + 1, head.size()).stream()
            .filter(text -> !text.isBlank() && !TextLayout.isComment(text))
            .toList();
    TextLayout layout =
        best.layout().split(header).size() > 1 ? best.layout() : singleColumn(header, rows);
    requireOnlyTitles(layout, line);
    return new TextLayout(
        layout.separator(),
        commented.isPresent() ? line + 1 : line,
        commented.isPresent() ? layout.split(header) : List.of(),
        hasRowNames(layout, header, rows));
  }

  /** Not every line that starts with '#' is a comment: a kept column may be called "#id". */
  private boolean isComment(String line) {
    return TextLayout.isComment(line)
        && SEPARATORS.stream()
            .flatMap(separator -> TextLayout.splittingAt(separator).split(line).stream().limit(1))
            .noneMatch(isExpected);
  }

  /** The line and separator that give the most expected names, above the first row of numbers. */
  private Optional<Candidate> best(UnaryOperator<String> reading) {
    Candidate best = null;
    for (int i = 0;
        i < head.size() && !(best != null && best.score() > 0 && isData(head.get(i), best));
        i++) {
      String text = reading.apply(head.get(i));
      for (char separator : SEPARATORS) {
        TextLayout layout = TextLayout.splittingAt(separator);
        List<String> names = layout.filled(text);
        int score = score(names, separator);
        // With no name to go by, a refusal should still list the columns one by one.
        boolean finer =
            best != null
                && best.score() == 0
                && best.line() == i
                && separator != ' '
                && names.size() > best.names();
        if (!names.isEmpty() && (best == null || score > best.score() || finer)) {
          best = new Candidate(i, layout, names.size(), score);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * How much a line looks like the header. Expected names count most, and a line with only those
   * beats a title that mentions them.
   */
  private int score(List<String> names, char separator) {
    int known = (int) names.stream().filter(isExpected).count();
    if (known == names.size()) {
      return 4 * known + 3;
    }
    return known == 0 ? 0 : 4 * known - (separator == ' ' ? 3 : 0);
  }

  /**
   * Whether a line is as wide as the header and has a number. That proves nothing if spaces
   * separate the cells, since a title may do the same.
   */
  private static boolean isData(String text, Candidate header) {
    List<String> row = header.layout().filled(text);
    return header.layout().separator() != ' '
        && row.size() >= header.names()
        && row.stream().anyMatch(NumberText::looksNumeric);
  }

  /**
   * The layout under a header of one name. Its rows are split only if they start with row names,
   * which the 1 in "1 234" is not.
   */
  private TextLayout singleColumn(String header, List<String> rows) {
    boolean thousands =
        rows.stream().allMatch(row -> row.matches("[0-9]++ [0-9]{3}([.,][0-9]*+)?"));
    return Stream.of('\t', ';', ',', ' ')
        .filter(separator -> separator != ' ' || !thousands)
        .map(TextLayout::splittingAt)
        .filter(layout -> hasRowNames(layout, header, rows))
        .findFirst()
        .orElse(TextLayout.splittingAt(SINGLE_COLUMN));
  }

  private void requireOnlyTitles(TextLayout layout, int headerLine) {
    for (int i = 0; i < headerLine; i++) {
      List<String> row = layout.split(head.get(i));
      if (row.size() > 1 && row.stream().allMatch(NumberText::looksNumeric)) {
        throw new IllegalArgumentException(
            "%s, line %s: numbers come before the header on line %s"
                .formatted(file, i + 1, headerLine + 1));
      }
    }
  }

  /**
   * Whether each row starts with a name that the header lacks. One cell too many does not prove it:
   * that could be a slip, or half of "0,8".
   */
  private boolean hasRowNames(TextLayout layout, String header, List<String> lines) {
    int width = layout.split(header).size() + 1;
    List<List<String>> rows = lines.stream().map(layout::split).toList();
    if (width == 1
        || rows.isEmpty()
        || rows.get(0).size() != width
        || rows.get(0).get(width - 1).isBlank()) {
      return false;
    }
    if (header.startsWith("\"") && lines.get(0).startsWith("\"")) {
      // R quotes row names and never numbers.
      return !lines.get(0).matches("(\"[-0-9.,]*+\".?)++");
    }
    // Only the start of the file was read, so the last of many lines may be cut short.
    List<List<String>> whole =
        rows.subList(0, rows.size() < TextLayout.HEAD_LINES / 2 ? rows.size() : rows.size() - 1);
    List<String> labels =
        whole.stream()
            .filter(row -> row.size() == width)
            .map(row -> row.get(0).strip())
            .distinct()
            .toList();
    // Text cannot belong to a first column that holds numbers.
    String firstName = expected.dialect().renaming().of(layout.split(header).get(0));
    boolean named =
        labels.stream().noneMatch(NumberText::looksNumeric)
            && Names.find(firstName, expected.known()).isPresent();
    boolean commasSeparate =
        layout.separator() != ','
            || expected.dialect().decimalMark().equals(Optional.of('.'))
            || whole.stream()
                .flatMap(List::stream)
                .anyMatch(cell -> cell.contains(".") && NumberText.isNumber(cell));
    boolean counted =
        commasSeparate
            && IntStream.range(0, labels.size())
                .allMatch(i -> labels.get(i).equals(Integer.toString(i + 1)));
    return labels.size() == whole.size() && (named || counted);
  }
}
