package org.fairprice.sweep.internal.input.text;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;

/** A table whose columns the user names, because it has no header or only a made-up one. */
public final class HeaderlessTable {
  /** What R, MATLAB, DuckDB and Polars put before the number of a column with no name. */
  private static final List<String> PREFIXES = List.of("V", "X", "Var", "column", "column_");

  private static final Pattern WHOLE = Pattern.compile("\\s*+[0-9]++\\s*+");

  private HeaderlessTable() {}

  /** The layout of a text file, from its first lines. */
  static TextLayout layout(
      String file, List<String> head, Expectation expected, Consumer<String> notes) {
    List<String> columns = expected.columns();
    List<String> lines =
        head.stream().filter(text -> !text.isBlank() && !TextLayout.isComment(text)).toList();
    String first = lines.isEmpty() ? "" : lines.get(0);
    int at = head.indexOf(first);
    TextLayout split = TextLayout.splittingAt(separator(first, columns.size()));
    List<String> cells = split.split(first);
    Optional<List<String>> header = header(cells, columns);
    String place = file + ", line " + (at + 1) + ": " + Names.show(String.join(",", cells));
    // The row 0,1,2 is pandas' header, but could be a point. It is no point if SALib drew the rows,
    // or if the other rows write whole numbers as 9.0.
    boolean marksWholeNumbers =
        lines.stream()
            .skip(1)
            .flatMap(line -> split.split(line).stream())
            .anyMatch(cell -> cell.strip().endsWith(".0"));
    boolean mayBePoint =
        cells.stream().allMatch(WHOLE.asMatchPredicate())
            && !marksWholeNumbers
            && (!expected.drawn() || columns.size() == 1);
    if (header.isPresent() && !mayBePoint) {
      notes.accept(
          "%s is a header, and is skipped.%s"
              .formatted(
                  place, cells.get(0).equals("0") ? " If it is a point, write its 0 as 0.0." : ""));
      boolean rowNames =
          first.startsWith("\"")
              && lines.size() > 1
              && lines.get(1).startsWith("\"")
              && split.split(lines.get(1)).size() == cells.size() + 1;
      return new TextLayout(split.separator(), at + 1, header.get(), rowNames);
    }
    if (header.isPresent()) {
      notes.accept("Warning: " + place + " is read as a point. If it is a header, delete it.");
    }
    if (at > 0 && namesInOtherOrder(head.get(at - 1), split, columns)) {
      notes.accept(
          "Warning: %s, line %s names the columns in another order than %s, which is how they are read."
              .formatted(file, at, String.join(", ", columns)));
    }
    return new TextLayout(split.separator(), 0, columns, false);
  }

  /** NumPy writes a header as a comment, which may contradict the order that the user gave. */
  private static boolean namesInOtherOrder(String line, TextLayout split, List<String> columns) {
    List<String> names =
        TextLayout.isComment(line) ? split.split(TextLayout.uncommented(line)) : List.of();
    return isReordering(names, columns) && !keys(names).toList().equals(keys(columns).toList());
  }

  /** The separator that splits the first row into so many numbers, or else into so many cells. */
  private static char separator(String first, int width) {
    for (char separator : width == 1 ? List.of(' ') : List.of(';', '\t', ' ', ',')) {
      List<String> row = TextLayout.splittingAt(separator).split(first);
      if (row.size() == width
          && row.stream()
              .allMatch(field -> NumberText.looksNumeric(field) && !field.endsWith(","))) {
        return separator;
      }
    }
    return Stream.of(';', '\t', '|')
        .filter(
            separator ->
                TextLayout.splittingAt(separator).filled(first).size() == width
                    && first.indexOf(separator) >= 0)
        .findFirst()
        .orElse(first.contains(",") ? ',' : ' ');
  }

  /**
   * If these cells are a header, the names to read the table by. They are one if a program made
   * them up, or if they are the user's names in any order.
   */
  public static Optional<List<String>> header(List<String> cells, List<String> columns) {
    int labels = (int) cells.stream().takeWhile(String::isBlank).count();
    List<String> names = cells.stream().skip(labels).map(Names::trim).toList();
    if (isReordering(names, columns)) {
      return Optional.of(cells);
    }
    boolean madeUp =
        !columns.isEmpty()
            && names.size() == columns.size()
            && (counts(names, "", 0)
                || PREFIXES.stream()
                    .anyMatch(prefix -> counts(names, prefix, 0) || counts(names, prefix, 1)));
    return madeUp
        ? Optional.of(
            Stream.concat(Collections.nCopies(labels, "").stream(), columns.stream()).toList())
        : Optional.empty();
  }

  private static boolean isReordering(List<String> names, List<String> columns) {
    return !names.isEmpty()
        && keys(names).sorted().toList().equals(keys(columns).sorted().toList());
  }

  private static Stream<String> keys(List<String> names) {
    return names.stream().map(Names::key);
  }

  private static boolean counts(List<String> names, String prefix, int from) {
    return IntStream.range(0, names.size()).allMatch(c -> names.get(c).equals(prefix + (from + c)));
  }
}
