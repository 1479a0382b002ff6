package org.fairprice.sweep.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A column of a LaTeX table. All its text is marked up already, and widths are at 10 points. */
final class LatexColumn {
  /** The heading of a column of units, which wraps before other text does. */
  static final String UNIT = "Unit";

  /** The indent of a cell's later lines, a quad. */
  private static final double INDENT = 10;

  final String heading;
  final String unit;
  final boolean isText;

  /** Whether it says which row is which, and so is repeated when the table is split. */
  final boolean isKey;

  final List<String> cells;

  /** By row, a standard error or an empty text. */
  final List<String> errors;

  private final double widestCell;
  private final double widestWord;

  LatexColumn(String heading, boolean isText, boolean isKey, List<String> cells) {
    this(heading, "", isText, isKey, cells, Collections.nCopies(cells.size(), ""));
  }

  LatexColumn(
      String heading,
      String unit,
      boolean isText,
      boolean isKey,
      List<String> cells,
      List<String> errors) {
    this.heading = heading;
    this.unit = unit;
    this.isText = isText;
    this.isKey = isKey;
    this.cells = cells;
    this.errors = errors;
    widestCell = widest(Stream.concat(cells.stream(), errors.stream()));
    widestWord = widest(cells.stream().flatMap(cell -> Stream.of(cell.split(" "))));
  }

  private static double widest(Stream<String> texts) {
    return texts.mapToDouble(Latex::width).max().orElse(0);
  }

  boolean hasErrors() {
    return errors.stream().anyMatch(error -> !error.isEmpty());
  }

  /** Its width if headings may take {@code forHeading} and cells {@code forCell}. */
  double width(double forHeading, double forCell) {
    double allowed = heading.equals(UNIT) ? forCell / 2 : forCell;
    double body = Math.min(widestCell, Math.max(allowed, widestWord + INDENT));
    double wanted = Math.max(body, forHeading);
    return Math.max(
        body, widest(Stream.concat(headingLines(wanted).stream(), unitLines(wanted).stream())));
  }

  List<String> headingLines(double width) {
    return wrap(heading, width, 0);
  }

  List<String> unitLines(double width) {
    return unit.isEmpty() ? List.of() : wrap("(" + unit + ")", width, 0);
  }

  /** A cell, with its standard error beneath. */
  List<String> lines(int row, double width) {
    List<String> lines = wrap(cells.get(row), width, INDENT);
    for (int line = 1; line < lines.size(); line++) {
      lines.set(line, "\\quad " + lines.get(line));
    }
    if (!errors.get(row).isEmpty()) {
      lines.add(errors.get(row));
    }
    return lines;
  }

  /** A cell in a line of text, such as "θ = 9". */
  String phrase(int row) {
    if (cells.get(row).equals(Latex.MISSING)) {
      return heading + ": none";
    }
    return heading
        + (isText ? ": " : " = ")
        + cells.get(row)
        + (errors.get(row).isEmpty() ? "" : " " + errors.get(row))
        + (unit.isEmpty() || hasErrors() ? "" : " (" + unit + ")");
  }

  /** Breaks text at its spaces. Lines after the first have {@code indent} less room. */
  static List<String> wrap(String text, double width, double indent) {
    List<String> lines = new ArrayList<>();
    for (String word : text.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0
          && Latex.width(lines.get(last) + " " + word) <= width - (last > 0 ? indent : 0)) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }
}
