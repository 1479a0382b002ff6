package org.fairprice.sweep.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Status;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Lists;

/** Arranges a table as a paper would, by what its columns declare. {@link LatexPages} fits it. */
final class LatexTable {
  private static final String ERROR = "_se";
  private static final Set<String> NO_UNIT = Set.of("dimensionless", "category", "text");
  private static final Set<Column.Role> KEYS =
      Set.of(Column.Role.PARAMETER, Column.Role.HELD, Column.Role.KEPT, Column.Role.INDEX);

  private final TextStyle style;
  private final List<Column> declared;
  private final List<List<String>> rows;

  /**
   * @param rows the cells of the columns, and then the row's {@link #unit}
   */
  LatexTable(TextStyle style, List<Column> declared, List<List<String>> rows) {
    this.style = style;
    this.declared = declared;
    this.rows = rows;
  }

  /**
   * The unit of what a row names, for the columns that are {@link Column#inUnitsOf in its units}.
   */
  static String unit(List<Cells> cells, int row) {
    return cells.stream()
        .filter(one -> one.column().isText())
        .filter(one -> cells.stream().anyMatch(other -> other.column().isIn(one.column())))
        .findFirst()
        .flatMap(naming -> unit(naming.column().name(), String.valueOf(naming.textAtRow(row))))
        .filter(unit -> !NO_UNIT.contains(unit))
        .map(Latex::escape)
        .orElse("");
  }

  private static Optional<String> unit(String kind, String name) {
    return switch (kind) {
      case "parameter" -> Labels.parameter(name).map(ModelParameter::unit);
      // A variable has the unit of its standard deviation.
      case "variable" -> Output.find("sd_" + name).map(Output::unit);
      default -> Output.find(name).map(Output::unit);
    };
  }

  /**
   * @param whole whether these are all the table's rows
   */
  String text(boolean whole) {
    List<LatexColumn> columns = new ArrayList<>();
    int index = -1;
    int lastInRowsUnit = -1;
    for (int c = 0; c < declared.size(); c++) {
      Column column = declared.get(c);
      if (declared.stream().noneMatch(other -> isError(column, other))) {
        index = column.role() == Column.Role.INDEX ? columns.size() : index;
        lastInRowsUnit = isInRowsUnit(column) ? columns.size() : lastInRowsUnit;
        columns.add(column(c));
      }
    }
    List<LatexColumn> ofCase = columns.stream().limit(Math.max(0, index)).toList();
    List<String> units = cells(declared.size());
    if (units.stream().anyMatch(unit -> !unit.isEmpty())) {
      columns.add(lastInRowsUnit + 1, new LatexColumn(LatexColumn.UNIT, true, false, units));
    }
    String note =
        columns.stream().anyMatch(LatexColumn::hasErrors) ? "Standard errors in parentheses." : "";
    if (whole && rows.size() == 1 && columns.size() > 1) {
      return new LatexPages(onItsSide(columns), oneCase(columns.size()), note).text();
    }
    return index < 0 || rows.isEmpty()
        ? new LatexPages(columns, oneCase(rows.size()), note).text()
        : byCase(columns, ofCase, note).text();
  }

  /** A panel for each run of rows in which {@code ofCase} stay the same, unless runs are short. */
  private LatexPages byCase(List<LatexColumn> columns, List<LatexColumn> ofCase, String note) {
    List<Integer> starts =
        IntStream.range(0, rows.size())
            .filter(row -> row == 0 || ofCase.stream().anyMatch(key -> changes(key, row)))
            .boxed()
            .toList();
    if (2 * starts.size() > rows.size()) {
      return new LatexPages(columns, oneCase(rows.size()), note);
    }
    // A plain result stays a column even if it happens not to move.
    List<LatexColumn> lifted =
        columns.stream()
            .filter(column -> ofCase.contains(column) || isAboutCase(column, starts))
            .toList();

    List<LatexPages.Panel> panels = new ArrayList<>();
    for (int k = 0; k < starts.size(); k++) {
      int end = k + 1 < starts.size() ? starts.get(k + 1) : rows.size();
      panels.add(new LatexPages.Panel(title(lifted, starts.get(k)), starts.get(k), end));
    }
    return new LatexPages(
        columns.stream().filter(column -> !lifted.contains(column)).toList(), panels, note);
  }

  private static boolean isError(Column column, Column of) {
    return !column.isText() && column.name().equals(of.name() + ERROR);
  }

  private boolean isInRowsUnit(Column column) {
    return declared.stream().anyMatch(column::isIn);
  }

  private List<String> cells(int column) {
    return rows.stream().map(row -> row.get(column)).toList();
  }

  private LatexColumn column(int c) {
    Column column = declared.get(c);
    List<String> errors =
        declared.stream()
            .filter(other -> isError(other, column))
            .findFirst()
            .map(
                error ->
                    cells(declared.indexOf(error)).stream()
                        .map(se -> se.equals(Latex.MISSING) ? "" : "(" + se + ")")
                        .toList())
            .orElse(Collections.nCopies(rows.size(), ""));
    boolean plain =
        NO_UNIT.contains(column.unit())
            || column.unit().equals(column.name())
            || isInRowsUnit(column);
    // Text among the first columns names its row, as a date or a regime does.
    boolean isKey =
        KEYS.contains(column.role())
            || declared.subList(0, c + 1).stream()
                .allMatch(
                    first ->
                        KEYS.contains(first.role())
                            || first.type() == Column.Type.TEXT
                            || first.type() == Column.Type.NAMES);
    return new LatexColumn(
        style.heading(column),
        plain ? "" : Latex.escape(column.unit()),
        column.isText(),
        isKey,
        cells(c),
        errors);
  }

  private static List<LatexColumn> onItsSide(List<LatexColumn> columns) {
    Function<Function<LatexColumn, String>, List<String>> each =
        part -> columns.stream().map(part).toList();
    List<String> units = each.apply(column -> column.unit);
    return Lists.join(
        List.of(
            new LatexColumn("Quantity", true, true, each.apply(column -> column.heading)),
            new LatexColumn(
                "Value",
                "",
                false,
                false,
                each.apply(column -> column.cells.get(0)),
                each.apply(column -> column.errors.get(0)))),
        units.stream().allMatch(String::isEmpty)
            ? List.of()
            : List.of(new LatexColumn(LatexColumn.UNIT, true, false, units)));
  }

  private static List<LatexPages.Panel> oneCase(int rows) {
    return List.of(new LatexPages.Panel("", 0, rows));
  }

  private static boolean changes(LatexColumn column, int row) {
    return !column.cells.get(row).equals(column.cells.get(row - 1));
  }

  /** A verdict or an estimate that is the same in all the rows of each case. */
  private static boolean isAboutCase(LatexColumn column, List<Integer> starts) {
    return !column.isKey
        && (column.isText || column.hasErrors())
        && IntStream.range(1, column.cells.size())
            .allMatch(row -> !changes(column, row) || Collections.binarySearch(starts, row) >= 0);
  }

  private static String title(List<LatexColumn> lifted, int row) {
    String fine = Labels.heading(Column.STATUS.name()) + ": " + Status.OK.label();
    return lifted.stream()
        .map(column -> column.phrase(row))
        .filter(phrase -> !phrase.equals(fine))
        .collect(Collectors.joining("; "));
  }
}
