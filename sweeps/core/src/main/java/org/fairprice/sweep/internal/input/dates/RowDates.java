package org.fairprice.sweep.internal.input.dates;

import static org.fairprice.sweep.internal.input.dates.DateColumn.A_YEAR;
import static org.fairprice.sweep.internal.input.dates.DateColumn.MONTH;
import static org.fairprice.sweep.internal.input.dates.DateColumn.NAMES;
import static org.fairprice.sweep.internal.input.dates.DateColumn.QUARTER;
import static org.fairprice.sweep.internal.input.dates.DateColumn.YEAR;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.columns.Header;

/**
 * Finds which rows of a table are observations, and refuses them unless they are successive
 * quarters. In a table with dates, a row without one is never an observation.
 *
 * <p>A column that is named for dates decides. Without one, or if it merely counts, every column
 * that holds dates is tried, and one must fit: the others may be days of publication.
 */
public final class RowDates {

  /**
   * Text that starts with a digit, or has digits and no word, was meant for a date, unless it is a
   * percentage.
   */
  private static final Pattern WRONG_DATE =
      Pattern.compile("(?s)(?!.*%)(\\d|(?!.*\\p{L}{4}).*\\d).*");

  /** Rows may be counted from an event, and so from below 0. */
  private static final String ROW_NUMBER = "-?\\d{1,9}";

  private final List<String> places;
  private final IntPredicate hasNumbers;
  private final String gapAdvice;
  private final Consumer<String> notes;
  private final List<String> used = new ArrayList<>();
  private List<Integer> rows;
  private Optional<Quarter> first = Optional.empty();
  private List<String> written = List.of();
  private Optional<String> shiftedStart = Optional.empty();
  private boolean showsEveryQuarter;

  /**
   * Checks the dates of a table.
   *
   * @param table the columns that may date the rows
   * @param places names each row in messages
   * @param hasNumbers whether a row has a number where an observation would
   * @param gapAdvice how to fill a missing quarter
   */
  public RowDates(
      List<DateColumn> table,
      List<String> places,
      IntPredicate hasNumbers,
      String gapAdvice,
      Consumer<String> notes) {
    this.places = places;
    this.hasNumbers = hasNumbers;
    this.gapAdvice = gapAdvice;
    this.notes = notes;
    rows = IntStream.range(0, places.size()).boxed().toList();
    List<DateColumn> columns = new ArrayList<>(table);
    columns.sort(
        Comparator.comparingInt(c -> c.isNamedForDates() ? NAMES.indexOf(c.name()) : NAMES.size()));
    joinYears(columns);
    Optional<DateColumn> named =
        columns.stream().filter(c -> c.isNamedForDates() && !c.name().equals(YEAR)).findFirst();
    if (named.isEmpty() || (dateBy(named.get()).isCount() && !named.get().name().equals(QUARTER))) {
      searchAmong(columns, named.isPresent());
    }
    if (used.isEmpty()) {
      columns.forEach(this::warnIfInDoubt);
    }
  }

  /** The positions of the rows that are observations. */
  public List<Integer> rows() {
    return rows;
  }

  /** The first observation's quarter, if the dates have a place in the calendar. */
  public Optional<Quarter> first() {
    return first;
  }

  /** Each observation's date as the table writes it; empty if it has none. */
  public List<String> written() {
    return written;
  }

  /** The first observation's number, if the rows are counted from another than 0. */
  public Optional<String> shiftedStart() {
    return shiftedStart;
  }

  public boolean uses(String column) {
    return used.contains(column);
  }

  /** Whether the dates prove that no quarter is missing. */
  public boolean showsEveryQuarter() {
    return showsEveryQuarter;
  }

  /** A column of years and one of quarters or months become one column of dates. */
  private void joinYears(List<DateColumn> columns) {
    Optional<DateColumn> years =
        columns.stream()
            .filter(
                c ->
                    c.name().equals(YEAR)
                        ? c.mostly("\\d{4}|\\d\\d")
                        : c.mostly(A_YEAR) && c.holdsDates())
            .findFirst();
    for (DateColumn part : List.copyOf(columns)) {
      String prefix = part.periodPrefix().orElse(null);
      if (prefix != null
          && (years.isPresent() || (prefix.equals("M") && !part.isNamedForDates()))) {
        List<String> dates = new ArrayList<>();
        String year = "";
        for (String cell : part.cells()) {
          String own = years.map(y -> y.cells().get(dates.size())).orElse("");
          // A printed table gives each year once, beside its first quarter.
          year = own.isEmpty() && cell.matches("\\w{1,3}") ? year : own;
          dates.add((year + " " + (cell.matches("\\d+") ? prefix : "") + cell).strip());
        }
        columns.set(columns.indexOf(part), new DateColumn(part.name(), dates));
        years.filter(columns::remove).ifPresent(y -> used.add(y.name()));
        return;
      }
    }
  }

  /** Tries the columns that have no telling name, the fullest first. */
  private void searchAmong(List<DateColumn> columns, boolean isCounted) {
    List<DateColumn> candidates =
        columns.stream()
            .filter(c -> c.name().equals(YEAR) ? !isCounted || c.mostly(A_YEAR) : c.holdsDates())
            .sorted(Comparator.comparingInt(c -> -Timeline.of(c.cells()).size()))
            .toList();
    List<IllegalArgumentException> faults = new ArrayList<>();
    for (DateColumn column : candidates) {
      try {
        boolean repeatsYears =
            column.mostly(A_YEAR) && Timeline.of(cellsOf(column)).steps(step -> step == 0) > 0;
        if (repeatsYears && (isCounted || !column.name().equals(YEAR))) {
          requireFourToAYear(column);
        } else {
          dateBy(column);
          return;
        }
      } catch (IllegalArgumentException e) {
        faults.add(e);
      }
    }
    if (!faults.isEmpty()) {
      throw faults.get(0);
    }
    if (candidates.isEmpty() && !isCounted) {
      // Row numbers date nothing, but they too set the observations apart from a row of totals.
      columns.stream()
          .filter(c -> Header.isLabel(c.name()) && c.mostly(ROW_NUMBER))
          .findFirst()
          .ifPresent(c -> keepOnly(c, k -> c.cells().get(k).matches(ROW_NUMBER)));
    }
  }

  /** Keeps the rows that a column dates, which must be successive quarters. */
  private Timeline dateBy(DateColumn column) {
    List<String> cells = cellsOf(column);
    Timeline dates = Timeline.of(cells);
    List<Integer> doubtful =
        IntStream.range(0, cells.size())
            .filter(k -> !dates.isDated(k) && (dates.size() == 0 || hasNumbers.test(rows.get(k))))
            .boxed()
            .toList();
    Optional<Timeline.Fault> fault = dates.firstFault(gapAdvice);
    for (int k : doubtful) {
      String cell = cells.get(k);
      // A row between two successive quarters cannot be a quarter whose date was damaged.
      boolean mayBeQuarter = fault.isPresent() || !dates.surrounds(k);
      if (doubtful.size() > dates.size() || (mayBeQuarter && WRONG_DATE.matcher(cell).matches())) {
        throw refusal(
            column,
            k,
            "%s is not a quarter or a date such as 0, 2020Q1 or 2020-01-01%s"
                .formatted(
                    Names.show(cell),
                    cell.matches("(?i).*(q05|m13)")
                        ? ". It marks a year's average; delete such rows"
                        : ". Mend it, or delete the row"));
      }
    }
    if (dates.isCount() && List.of(MONTH, YEAR).contains(column.name())) {
      throw refusal(
          column,
          0,
          "the rows count %ss, but the model is quarterly; give one row a quarter"
              .formatted(column.name()));
    }

    if (fault.isPresent()) {
      int k = fault.get().row();
      String above = dates.isDated(k - 1) ? "" : "the row above has no date, so ";
      throw refusal(column, k, above + fault.get().reason());
    }
    keepOnly(column, dates::isDated);
    used.add(column.name());
    showsEveryQuarter = true;
    written = cellsOf(column);
    first = dates.last().map(last -> last.plus(1 - rows.size()));
    shiftedStart = shiftedStart.or(dates::shiftedStart);
    return dates;
  }

  private void requireFourToAYear(DateColumn years) {
    List<String> all = cellsOf(years);
    keepOnly(years, k -> all.get(k).matches(A_YEAR));
    List<Integer> numbers = cellsOf(years).stream().map(Integer::valueOf).toList();
    for (int k = 1; k < numbers.size(); k++) {
      for (int back = 1; back <= Math.min(4, k); back++) {
        int step = numbers.get(k) - numbers.get(k - back);
        if (step != 1 && (step != 0 || back == 4)) {
          throw refusal(years, k, "the years must run forward, with four rows to each");
        }
      }
    }
    used.add(years.name());
  }

  /** Leaves out the other rows, and says so once: with a warning, if any of them has numbers. */
  private void keepOnly(DateColumn column, IntPredicate isDated) {
    List<Integer> left =
        IntStream.range(0, rows.size()).filter(isDated.negate()).mapToObj(rows::get).toList();
    if (!left.isEmpty()) {
      notes.accept(
          "%s%s: %s no date, and %s left out: %s."
              .formatted(
                  left.stream().anyMatch(hasNumbers::test) ? "Warning: " : "",
                  places.get(left.get(0)),
                  left.size() == 1 ? "this row has" : left.size() + " rows, the first here, have",
                  left.size() == 1 ? "is" : "are",
                  Names.few(left.stream().map(column.cells()::get).map(Names::show).toList())));
      rows = IntStream.range(0, rows.size()).filter(isDated).mapToObj(rows::get).toList();
    }
  }

  /** Row numbers skip where rows were filtered out, which may or may not leave a gap in time. */
  private void warnIfInDoubt(DateColumn column) {
    List<String> cells = cellsOf(column);
    String warning = "Warning: %s: %s, but each row is taken for the next quarter.";
    if (Header.isLabel(column.name()) && cells.stream().allMatch(c -> c.matches(ROW_NUMBER))) {
      IntStream.range(1, cells.size())
          .filter(k -> Long.parseLong(cells.get(k)) != Long.parseLong(cells.get(k - 1)) + 1)
          .limit(1)
          .forEach(k -> notes.accept(warning.formatted(place(k), "the row numbers skip")));
    } else if (Set.copyOf(cells).size() > 1
        && !column.mostly(NumberText::looksNumeric)
        && column.mostly("(.*\\D)?" + A_YEAR + "(\\D.*)?")) {
      int middle = (cells.size() - 1) / 2;
      notes.accept(
          warning.formatted(
              place(middle), Names.show(cells.get(middle)) + " cannot be read as a date"));
    }
  }

  /** A column's cells in the rows that are still taken for observations. */
  private List<String> cellsOf(DateColumn column) {
    return rows.stream().map(column.cells()::get).toList();
  }

  private String place(int observation) {
    return places.get(rows.get(observation));
  }

  private IllegalArgumentException refusal(DateColumn column, int observation, String reason) {
    String advice =
        column.isNamedForDates() || Header.isLabel(column.name())
            ? ""
            : ". If %s does not date the rows, remove it, or name the column that does with --rename OLD=quarter."
                .formatted(Names.show(column.name()));
    return new IllegalArgumentException(place(observation) + ": " + reason + advice);
  }
}
