package org.fairprice.sweep.internal.input.series;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.Renaming;
import org.fairprice.sweep.internal.input.columns.Header;
import org.fairprice.sweep.internal.input.columns.HeldRows;
import org.fairprice.sweep.internal.input.columns.RowReader;
import org.fairprice.sweep.internal.input.dates.DateColumn;
import org.fairprice.sweep.internal.input.dates.Quarter;
import org.fairprice.sweep.internal.input.dates.RowDates;

/**
 * The numbers in a user's table whose rows are successive quarters.
 *
 * @param places names each quarter's row in messages
 * @param first the first quarter, if the rows have dates of the calendar
 * @param dates each quarter's date as the table writes it; empty if it has none
 */
record SeriesTable(
    QuarterlySeries series, List<String> places, Optional<Quarter> first, List<String> dates) {
  /** The name that we advise for a series that is to be left out, and so do not warn of. */
  static final String LEFT_OUT = "unused";

  /** Room for notes and totals beside the longest series. */
  private static final int MAX_ROWS = 2 * QuarterlySeries.MAX_QUARTERS;

  /** Reads a series' number in the current row, given its earlier ones. */
  interface Cell {
    double read(String series, List<Double> earlier);
  }

  /**
   * What a kind of table holds.
   *
   * @param names every series that it may have
   * @param one what a message calls such a series, as in "a shock"
   * @param gapAdvice how to fill a missing quarter
   * @param foreseen whether it is a path from quarter 0 on, so that the first row's number matters
   */
  record Kind(List<String> names, String one, String gapAdvice, boolean foreseen) {}

  /**
   * Reads the rows that are observations, and checks their dates.
   *
   * @param present the series that this table has
   */
  static SeriesTable read(
      RowReader reader, Kind kind, List<String> present, Cell cell, Consumer<String> notes)
      throws IOException {
    Header header = reader.header();
    HeldRows held = reader.hold(MAX_ROWS);
    List<DateColumn> series = new ArrayList<>();
    List<DateColumn> others = new ArrayList<>();
    List<String> names = header.names();
    for (int c = 0; c < names.size(); c++) {
      DateColumn column = new DateColumn(names.get(c), held.column(c));
      (reader.has(column.name()) && !column.isNamedForDates() ? series : others).add(column);
    }
    IntPredicate hasNumbers =
        row -> series.stream().anyMatch(c -> NumberText.looksNumeric(c.cells().get(row)));
    RowDates dates = new RowDates(others, held.places(), hasNumbers, kind.gapAdvice(), notes);
    held.choose(dates.rows());

    Map<String, List<Double>> numbers = new LinkedHashMap<>();
    present.forEach(name -> numbers.put(name, new ArrayList<>()));
    List<String> places = new ArrayList<>();
    while (reader.next()) {
      if (places.size() == QuarterlySeries.MAX_QUARTERS) {
        throw reader.refusal("a series may have at most " + places.size() + " quarters");
      }
      if (held.emptyRows() > 0 && !dates.showsEveryQuarter()) {
        throw reader.refusal(
            "an empty row above leaves a gap in the quarters; " + kind.gapAdvice());
      }
      numbers.forEach((name, earlier) -> earlier.add(cell.read(name, earlier)));
      places.add(reader.place());
    }
    if (kind.foreseen() && dates.shiftedStart().isPresent()) {
      notes.accept(
          "Note: %s: the first row, %s, is quarter 0 of the result. If you mean a later quarter, number the rows from 0 and give every one."
              .formatted(places.get(0), Names.show(dates.shiftedStart().get())));
    }
    others.removeIf(c -> dates.uses(c.name()) || !header.unused().containsKey(c.name()));
    noteUnused(header, others, kind, present, notes);
    Map<String, double[]> arrays = new LinkedHashMap<>();
    numbers.forEach((name, list) -> arrays.put(name, list.stream().mapToDouble(x -> x).toArray()));
    return new SeriesTable(QuarterlySeries.of(arrays), places, dates.first(), dates.written());
  }

  /** Names the unused columns in one line, which warns if one may be a series that is missing. */
  private static void noteUnused(
      Header header,
      List<DateColumn> unused,
      Kind kind,
      List<String> present,
      Consumer<String> notes) {
    if (unused.isEmpty()) {
      return;
    }
    List<String> missing = kind.names().stream().filter(name -> !present.contains(name)).toList();
    List<String> numeric =
        unused.stream()
            .filter(column -> column.cells().stream().anyMatch(NumberText::looksNumeric))
            .map(DateColumn::name)
            .filter(name -> !name.equals(LEFT_OUT))
            .toList();
    String remark = header.describeUnused(unused.stream().map(DateColumn::name).toList(), missing);
    notes.accept(
        missing.isEmpty() || numeric.isEmpty()
            ? remark
            : "Warning: %s If %s is %s, add %s, where NEW is among: %s"
                .formatted(
                    remark,
                    unused.size() == 1 ? "it" : "one",
                    kind.one(),
                    Renaming.flag(numeric, "NEW"),
                    Names.list(missing)));
  }
}
