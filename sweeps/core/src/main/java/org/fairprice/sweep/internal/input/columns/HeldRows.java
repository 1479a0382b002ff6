package org.fairprice.sweep.internal.input.columns;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.input.DecimalMarks;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.RawTable;

/**
 * A small table in memory, so that whole columns can decide which rows hold data before any number
 * is read. A row of the wrong width, such as a footnote, is refused only if it is then chosen.
 */
public final class HeldRows implements RawTable {
  /** Stata and pandas may write a whole number as 2020.0. */
  private static final Pattern WHOLE = Pattern.compile("^(\\d++)\\.0++$");

  private record Row(
      String place,
      List<String> cells,
      Optional<DecimalMarks> marks,
      Optional<WrongWidth> fault,
      long emptyRowsAbove) {}

  private final RawTable source;
  private final List<Row> rows = new ArrayList<>();
  private Iterator<Integer> chosen;
  private int current;

  /** Reads the rest of a table, which may have up to {@code limit} rows. */
  HeldRows(RawTable source, int limit) throws IOException {
    this.source = source;
    while (true) {
      Optional<WrongWidth> fault = Optional.empty();
      try {
        if (!source.next()) {
          break;
        }
      } catch (WrongWidth e) {
        fault = Optional.of(e);
      }
      if (rows.size() == limit) {
        throw source.refusal("this table may have at most " + limit + " rows");
      }
      List<String> cells = IntStream.range(0, header().size()).mapToObj(source::text).toList();
      rows.add(new Row(source.place(), cells, source.marks(), fault, source.emptyRows()));
    }
    if (rows.isEmpty()) {
      throw new IllegalArgumentException(headerPlace() + ": there are no rows of values");
    }
    chosen = IntStream.range(0, rows.size()).iterator();
  }

  public List<String> places() {
    return rows.stream().map(Row::place).toList();
  }

  /** A column's cells in every row, trimmed. */
  public List<String> column(int column) {
    return rows.stream()
        .map(row -> WHOLE.matcher(Names.unwrap(row.cells().get(column))).replaceFirst("$1"))
        .toList();
  }

  /** Makes {@link #next} visit only the rows at these positions. */
  public void choose(List<Integer> positions) {
    chosen = positions.iterator();
  }

  @Override
  public boolean next() {
    if (!chosen.hasNext()) {
      rows.forEach(row -> row.marks().ifPresent(DecimalMarks::finish));
      return false;
    }
    current = chosen.next();
    if (rows.get(current).fault().isPresent()) {
      throw rows.get(current).fault().get();
    }
    return true;
  }

  @Override
  public List<String> header() {
    return source.header();
  }

  @Override
  public String headerPlace() {
    return source.headerPlace();
  }

  @Override
  public String place() {
    return rows.get(current).place();
  }

  @Override
  public long emptyRows() {
    return rows.get(current).emptyRowsAbove();
  }

  @Override
  public String text(int column) {
    return rows.get(current).cells().get(column);
  }

  @Override
  public Optional<DecimalMarks> marks() {
    return rows.get(current).marks();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
