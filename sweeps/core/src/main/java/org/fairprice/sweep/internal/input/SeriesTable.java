package org.fairprice.sweep.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.fairprice.engine.QuarterlySeries;

/**
 * The numbers in a user's table whose rows are successive quarters.
 *
 * @param places names each row in messages
 * @param unused the columns that neither were read nor date the rows
 * @param first the first row's quarter, if the rows have dates of the calendar
 */
record SeriesTable(
    QuarterlySeries series,
    List<String> places,
    List<RowDates.Column> unused,
    Optional<Quarter> first) {
  /** The name that we advise for a series that is to be left out, and so do not warn of. */
  static final String LEFT_OUT = "unused";

  private static final Pattern WHOLE = Pattern.compile("^(\\d++)\\.0++$");

  /** Reads a series' number in the current row, given its earlier ones. */
  interface Cell {
    double read(String series, List<Double> earlier);
  }

  /**
   * Reads every row, and checks any dates.
   *
   * @param names the series to read
   * @param one what each quarter needs, such as "a cost"
   */
  static SeriesTable read(
      RowReader reader, List<String> names, String one, Cell cell, Consumer<String> notes)
      throws IOException {
    Header header = reader.header();
    List<RowDates.Column> columns =
        header.names.stream()
            .map(name -> Names.find(name, header.known.keySet()).orElse(name))
            .map(name -> new RowDates.Column(name, new ArrayList<>()))
            .toList();
    Map<String, List<Double>> numbers = new LinkedHashMap<>();
    names.forEach(name -> numbers.put(name, new ArrayList<>()));
    List<String> places = new ArrayList<>();
    Optional<String> gap = Optional.empty();
    while (reader.next()) {
      if (places.size() == QuarterlySeries.MAX_QUARTERS) {
        throw reader.refusal("a series may have at most " + places.size() + " quarters");
      }
      numbers.forEach((name, earlier) -> earlier.add(cell.read(name, earlier)));
      places.add(reader.place());
      gap = gap.or(() -> Optional.of(reader.place()).filter(place -> reader.skippedRows()));
      for (int c = 0; c < columns.size(); c++) {
        // Stata and pandas may write whole numbers as 2020.0.
        columns.get(c).cells().add(WHOLE.matcher(reader.text(c)).replaceFirst("$1"));
      }
    }
    List<RowDates.Column> others = new ArrayList<>(columns);
    others.removeIf(column -> reader.has(column.name()) && !column.isNamed());
    RowDates dates = new RowDates(places, notes);
    if (!dates.check(others) && gap.isPresent()) {
      throw new IllegalArgumentException(
          "%s: an empty row above leaves a gap in the quarters; give %s for every one"
              .formatted(gap.get(), one));
    }
    others.removeIf(c -> dates.used.contains(c.name()) || !header.unused.containsKey(c.name()));
    Map<String, double[]> arrays = new LinkedHashMap<>();
    numbers.forEach((name, list) -> arrays.put(name, list.stream().mapToDouble(x -> x).toArray()));
    return new SeriesTable(QuarterlySeries.of(arrays), places, others, dates.start);
  }

  /** Notes each unused column, and warns if it has numbers and so may be one of the choices. */
  void noteUnused(Header header, List<String> choices, String one, Consumer<String> notes) {
    for (RowDates.Column column : unused) {
      String remark = header.unused(column.name(), choices);
      notes.accept(
          column.name().equals(LEFT_OUT)
                  || column.cells().stream().noneMatch(TextLayout::looksNumeric)
              ? remark
              : "Warning: %s If it is %s, add %s, where NEW is among: %s"
                  .formatted(
                      remark,
                      one,
                      Renaming.flag(List.of(column.name()), "NEW"),
                      Names.list(choices)));
    }
  }
}
