package org.fairprice.sweep.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.internal.Lists;

/**
 * Sets columns as tabulars, each of which fits within one-inch margins on letter and A4 paper.
 * Unlike a longtable, they need no package, and may stand in a float or a box.
 *
 * @param note a line for the foot of each tabular; may be empty
 */
record LatexPages(List<LatexColumn> columns, List<Panel> panels, String note) {
  /** A4 is the narrower, at 452.97 points. */
  private static final double WIDTH = 452;

  /** Letter is the shorter, at 650 points; the rest is for the rules and a caption. */
  private static final double HEIGHT = 590;

  private static final double PARAGRAPH_INDENT = 18;

  /** The document's own type, if the table would fit even at 12 points. */
  private static final Type OWN = new Type(12, 1.175, 6);

  private static final Type FOR_PARTS = new Type(9, 0.925, 4);
  private static final List<Type> SMALLER =
      List.of(new Type(10, 1, 6), new Type(10, 1, 4), FOR_PARTS, new Type(8, 0.85, 3));

  /** Text wraps to no less than this before the type shrinks. */
  private static final int NARROWEST_TEXT = 120;

  /** The widths that a heading may take even if its cells are narrower, the most welcome first. */
  private static final List<Integer> FOR_HEADING = List.of(75, 55, 0);

  /** The rows from {@code first} to before {@code end}, under a title that may be empty. */
  record Panel(String title, int first, int end) {}

  /**
   * @param scale the width of its letters over that at 10 points
   * @param gap the space on each side of a column
   */
  private record Type(int points, double scale, int gap) {

    double total(List<Double> widths) {
      return widths.stream().mapToDouble(width -> scale * width + 2 * gap).sum() - 2 * gap;
    }

    /** The widths that wrap least. */
    Optional<List<Double>> fit(List<LatexColumn> part) {
      return IntStream.iterate((int) WIDTH, cell -> cell >= NARROWEST_TEXT, cell -> cell - 4)
          .boxed()
          .flatMap(cell -> FOR_HEADING.stream().map(heading -> widths(part, heading, cell)))
          .filter(widths -> total(widths) <= WIDTH)
          .findFirst();
    }

    int linesOnPage() {
      return (int) (HEIGHT / (1.2 * points));
    }
  }

  String text() {
    List<Double> natural = widths(columns, FOR_HEADING.get(0), WIDTH);
    if (OWN.total(natural) <= WIDTH - PARAGRAPH_INDENT) {
      List<String> tabulars = tabulars(columns, OWN, natural);
      if (tabulars.size() == 1) {
        return tabulars.get(0) + "\n";
      }
    }
    Optional<Type> whole =
        SMALLER.stream().filter(type -> type.fit(columns).isPresent()).findFirst();
    Type type = whole.orElse(FOR_PARTS);
    // Type that the document has made smaller still is left so.
    String opening =
        "\\begingroup\\linespread{1}\\ifdim1em>%1$spt\\fontsize{%1$s}{%2$s}\\fi\\selectfont\\setlength\\tabcolsep{%3$spt}%%\n\\noindent"
            .formatted(type.points, 12 * type.points / 10.0, type.gap);
    return (whole.isPresent() ? Stream.of(columns) : parts().stream())
        .flatMap(
            part ->
                tabulars(part, type, type.fit(part).orElse(widths(part, 0, NARROWEST_TEXT)))
                    .stream())
        .collect(Collectors.joining("\\par\\bigskip\n\\noindent", opening, "\\endgroup\n"));
  }

  /** As few parts as will fit, about equally wide, that each start with the keys. */
  private List<List<LatexColumn>> parts() {
    List<LatexColumn> keys = columns.stream().filter(column -> column.isKey).toList();
    if (keys.isEmpty() || narrowest(keys) > WIDTH / 2) {
      List<String> numbers =
          IntStream.rangeClosed(1, columns.get(0).cells.size())
              .mapToObj(Integer::toString)
              .toList();
      keys = List.of(new LatexColumn("Row", false, true, numbers));
    }
    List<List<LatexColumn>> parts = parts(keys, WIDTH);
    for (double limit = WIDTH - 10; limit > WIDTH / 2; limit -= 10) {
      List<List<LatexColumn>> evener = parts(keys, limit);
      parts = evener.size() == parts.size() ? evener : parts;
    }
    return parts;
  }

  private List<List<LatexColumn>> parts(List<LatexColumn> keys, double limit) {
    List<List<LatexColumn>> parts = new ArrayList<>();
    List<LatexColumn> part = keys;
    for (LatexColumn column : columns.stream().filter(each -> !keys.contains(each)).toList()) {
      if (part.size() > keys.size() && narrowest(Lists.join(part, List.of(column))) > limit) {
        parts.add(part);
        part = keys;
      }
      part = Lists.join(part, List.of(column));
    }
    parts.add(part);
    return parts;
  }

  private static List<Double> widths(List<LatexColumn> part, double forHeading, double forCell) {
    return part.stream().map(column -> column.width(forHeading, forCell)).toList();
  }

  private static double narrowest(List<LatexColumn> part) {
    return FOR_PARTS.total(widths(part, 0, NARROWEST_TEXT));
  }

  /** One for each page. A panel is cut only if it is longer than a page, and then evenly. */
  private List<String> tabulars(List<LatexColumn> part, Type type, List<Double> widths) {
    List<List<String>> headings = new ArrayList<>();
    List<List<String>> units = new ArrayList<>();
    for (int c = 0; c < part.size(); c++) {
      headings.add(part.get(c).headingLines(widths.get(c)));
      units.add(part.get(c).unitLines(widths.get(c)));
    }
    List<String> head = Lists.join(lines(headings, true), lines(units, false));
    double across = Math.max(type.total(widths), 0.6 * WIDTH) / type.scale;
    List<String> foot = spanning(note, part.size(), across);
    int room = type.linesOnPage() - head.size() - foot.size();

    List<List<String>> pages = new ArrayList<>(List.of(new ArrayList<>()));
    for (Panel panel : panels) {
      List<String> title = spanning(panel.title, part.size(), across);
      List<List<String>> rows =
          IntStream.range(panel.first, panel.end).mapToObj(row -> row(part, widths, row)).toList();
      for (List<String> piece : cut(rows, Math.max(1, room - title.size()))) {
        List<String> page = pages.get(pages.size() - 1);
        if (page.isEmpty()) {
          page.addAll(Lists.join(title, piece));
        } else if (page.size() + 1 + title.size() + piece.size() <= room) {
          page.addAll(Lists.join(List.of("\\addlinespace"), title, piece));
        } else {
          pages.add(new ArrayList<>(Lists.join(title, piece)));
        }
      }
    }
    String kinds =
        part.stream().map(column -> column.isText ? "l" : "r").collect(Collectors.joining());
    List<String> top =
        Lists.join(
            List.of("\\begin{tabular}{@{}" + kinds + "@{}}", "\\toprule"),
            head,
            List.of("\\midrule"));
    List<String> bottom = Lists.join(List.of("\\bottomrule"), foot, List.of("\\end{tabular}"));
    return pages.stream().map(page -> String.join("\n", Lists.join(top, page, bottom))).toList();
  }

  /** The lines of some rows, in pieces of about equal length that have at most {@code room}. */
  private static List<List<String>> cut(List<List<String>> rows, int room) {
    double lines = rows.stream().mapToInt(List::size).sum();
    double even = lines / Math.ceil(lines / room);
    List<List<String>> pieces = new ArrayList<>();
    List<String> piece = List.of();
    for (List<String> row : rows) {
      if (pieces.isEmpty() || piece.size() >= even || piece.size() + row.size() > room) {
        piece = new ArrayList<>();
        pieces.add(piece);
      }
      piece.addAll(row);
    }
    return pieces;
  }

  private static List<String> row(List<LatexColumn> part, List<Double> widths, int row) {
    return lines(
        IntStream.range(0, part.size())
            .mapToObj(c -> part.get(c).lines(row, widths.get(c)))
            .toList(),
        false);
  }

  /** Cells of several lines each, side by side. They end level if {@code low}, or else start so. */
  private static List<String> lines(List<List<String>> cells, boolean low) {
    int height = cells.stream().mapToInt(List::size).max().orElse(0);
    List<List<String>> filled = new ArrayList<>();
    for (List<String> cell : cells) {
      List<String> blank = Collections.nCopies(height - cell.size(), "");
      filled.add(low ? Lists.join(blank, cell) : Lists.join(cell, blank));
    }
    return IntStream.range(0, height)
        .mapToObj(line -> filled.stream().map(cell -> cell.get(line)))
        .map(line -> line.collect(Collectors.joining(TextFormat.LATEX.separator, "", " \\\\")))
        .toList();
  }

  private static List<String> spanning(String text, int columns, double width) {
    return LatexColumn.wrap(text, width, 0).stream()
        .filter(line -> !line.isEmpty())
        .map(line -> "\\multicolumn{%s}{@{}l@{}}{\\slshape %s} \\\\".formatted(columns, line))
        .toList();
  }
}
