package org.fairprice.sweep.internal.input.columns;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Status;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.RawTable;
import org.fairprice.sweep.internal.input.Renaming;
import org.fairprice.sweep.internal.input.TableSource;
import org.fairprice.sweep.internal.input.formats.TableFiles;
import org.fairprice.sweep.internal.input.formats.TypedRows;
import org.fairprice.sweep.internal.table.Column;

/**
 * Streams a user's table, in any of the forms that we read, by the names of its columns. Every
 * refusal names the file and the line.
 */
public final class RowReader implements Closeable {
  /** How R, pandas, Stata, Julia and spreadsheets write a missing number. */
  private static final Set<String> MISSING =
      Set.of("", ".", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "missing");

  private RawTable table;
  private final Header header;
  private final Consumer<String> notes;
  private final Expectation expected;
  private final boolean isEarlierResult;
  private final boolean isLent;
  private List<ModelParameter> candidates = Economies.BUILT_IN.parameters();
  private Status status = Status.OK;
  private long rows;
  private long failedRows;
  private Optional<Results> firstResults = Optional.empty();

  /** What an earlier command computed in one row, by column. The rows count from 0. */
  public record Results(long row, String place, Map<String, Double> numbers) {}

  private RowReader(
      RawTable table,
      boolean isLent,
      List<String> names,
      Expectation expected,
      Consumer<String> notes) {
    this.table = table;
    this.isLent = isLent;
    this.expected = expected;
    this.notes = notes;
    header = new Header(table.headerPlace(), names, expected, notes);
    isEarlierResult = !NamedModels.MARKS.containsAll(expected.results()) || hasStatus();
  }

  /** Opens a file and reads its header. {@code notes} hears of any guess that was made. */
  public static RowReader open(TableSource source, Expectation expected, Consumer<String> notes)
      throws IOException {
    return open(source, expected, (names, roles) -> expected, notes);
  }

  /** Opens a table whose header and recorded roles may change what is expected of it. */
  public static RowReader open(
      TableSource source,
      Expectation expected,
      BiFunction<List<String>, Map<String, Column.Role>, Expectation> revised,
      Consumer<String> notes)
      throws IOException {
    RawTable table =
        source instanceof TableSource.Lent lent
            ? new TypedRows(lent)
            : TableFiles.open(((TableSource.Stored) source).path(), expected, notes);
    try {
      List<String> names = expected.dialect().renaming().header(table);
      return new RowReader(
          table,
          source instanceof TableSource.Lent,
          names,
          revised.apply(names, table.roles()),
          notes);
    } catch (RuntimeException e) {
      table.close();
      throw e;
    }
  }

  /** Whether the file has this known column. */
  public boolean has(String column) {
    return header.known.containsKey(column);
  }

  /** Takes the columns for parameters of these economies, and not of the built-in ones. */
  public void readFor(Economies economies) {
    candidates = economies.nameable();
  }

  /** The parameters that the file has, in their usual order. */
  public List<ModelParameter> parameters() {
    return candidates.stream()
        .filter(p -> PointColumns.spellings(p).stream().anyMatch(this::has))
        .toList();
  }

  private String columnOf(ModelParameter parameter) {
    List<String> names = PointColumns.spellings(parameter).stream().filter(this::has).toList();
    if (names.size() > 1) {
      throw header.refusal(String.join(" and ", names) + " are the same parameter; keep one");
    }
    return names.get(0);
  }

  /** Where a parameter's column stands in the header. */
  public int position(ModelParameter parameter) {
    return position(columnOf(parameter));
  }

  public int position(String known) {
    return Objects.requireNonNull(header.known.get(known));
  }

  /**
   * Whether the table is in a calling program's memory, where an empty cell of text stands for a
   * null.
   */
  public boolean isLent() {
    return isLent;
  }

  /** The model from whose posterior the table records that it was drawn. */
  public Optional<String> model() {
    return table instanceof TypedRows typed ? typed.model() : Optional.empty();
  }

  /** Whether a row may have another status than OK. */
  public boolean hasStatus() {
    return expected.mayLack() || has(Column.STATUS.name());
  }

  /** Why the current row is not to be solved; OK if it is. */
  public Status status() {
    return status;
  }

  private Status readStatus() {
    String name = Column.STATUS.name();
    if (expected.mayLack()) {
      for (String column : header.known.keySet()) {
        if (isMissing(column) && !mayBeNone(column)) {
          // The others are counted once the table has been read.
          if (failedRows == 0) {
            notes.accept(place() + ": " + column + " has no value, so this row is not calibrated.");
          }
          return Status.MISSING_INPUT;
        }
      }
      return Status.OK;
    }
    if (!has(name) || text(name).equals("ok")) {
      return Status.OK;
    }
    try {
      return Names.require(name, text(name), Status.class);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "%s: %s If this column is your own, rename it: --rename status=my_status --keep my_status."
              .formatted(place(), e.getMessage()),
          e);
    }
  }

  /** The kept columns, named and ordered as in the file. */
  public List<String> keptColumns() {
    return List.copyOf(header.kept.keySet());
  }

  /** Moves to the next row; false at the end. A file with no rows is refused. */
  public boolean next() throws IOException {
    if (rows % 4096 == 0 && Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    if (!table.next()) {
      if (rows == 0) {
        throw header.refusal("there are no rows of values");
      }
      return false;
    }
    if (isEarlierResult) {
      noteResults();
    }
    if (++rows == 1 && expected.mayKeep()) {
      noteLabels();
    }
    for (int column = header.unnamed.nextSetBit(0);
        column >= 0 && column < table.width();
        column = header.unnamed.nextSetBit(column + 1)) {
      if (!Names.trim(table.text(column)).isEmpty()) {
        throw refusal(
            "%s is in column %s, which has no name"
                .formatted(Names.show(table.text(column)), column + 1));
      }
    }
    return true;
  }

  /** Whether a column is that of a parameter that may be switched off, as a floor may. */
  private boolean mayBeNone(String column) {
    return candidates.stream()
        .anyMatch(p -> p.label().equals(column) && p.isOptional() && !p.isTarget());
  }

  private void noteResults() {
    status = readStatus();
    if (status != Status.OK) {
      failedRows++;
    } else if (firstResults.isEmpty()) {
      Map<String, Double> numbers = new LinkedHashMap<>();
      header.results.forEach(
          (name, column) -> {
            if (NumberText.isNumber(table.text(column))) {
              numbers.put(name, NumberText.parse(table.text(column)));
            }
          });
      firstResults = Optional.of(new Results(rows, place(), numbers));
    }
  }

  /** If the table is an earlier result, what it holds for the first row that was solved. */
  public Optional<Results> firstResults() {
    return firstResults;
  }

  /** How many of the rows read so far have a status other than OK. */
  public long failedRows() {
    return failedRows;
  }

  /** Says so if the row labels that are left out are names, and not mere row numbers. */
  private void noteLabels() {
    if (header.labels.stream()
        .map(table::text)
        .anyMatch(text -> !text.isBlank() && !NumberText.looksNumeric(text))) {
      notes.accept(
          table.headerPlace() + ": the row names are left out; --keep '' carries them along.");
    }
  }

  /** Whether a known column's cell is empty, or says in the usual words that it has no number. */
  public boolean isMissing(String column) {
    return MISSING.contains(text(column).toLowerCase(Locale.ROOT));
  }

  public String place() {
    return table.place();
  }

  /** What to throw for a fault in the current row. */
  public IllegalArgumentException refusal(String reason) {
    return table.refusal(reason);
  }

  /**
   * The number in a known column's cell. If the parser refuses it, its place is added to the
   * reason.
   */
  public double number(String column, ToDoubleFunction<String> parser) {
    try {
      String cell = table.numeral(position(column));
      if (Names.trim(cell).isEmpty()) {
        throw new IllegalArgumentException("the cell is empty");
      }
      return parser.applyAsDouble(cell);
    } catch (IllegalArgumentException e) {
      String cell = text(column);
      String reason = e.getMessage();
      boolean isHeaderless = !expected.columns().isEmpty() && !expected.drawn();
      if (cell.startsWith("=") && !NumberText.isNumber(cell)) {
        reason =
            "the formula %s was never computed. Open the file in a spreadsheet, recalculate and save it; or write numbers in place of formulas."
                .formatted(Names.show(cell));
      } else if (isHeaderless && rows == 1 && !NumberText.looksNumeric(cell)) {
        reason +=
            ". If this row is a header, use %s in place of --columns."
                .formatted(Renaming.flag(List.of(cell), column));
      }
      throw new IllegalArgumentException(place() + ", column " + column + ": " + reason, e);
    }
  }

  /** Reads a parameter's column, in whichever row is current. */
  public DoubleSupplier values(ModelParameter parameter) {
    String name = columnOf(parameter);
    int column = position(parameter);
    boolean mayBeNone = mayBeNone(name);
    // A caller's table may give a category by its position among the choices.
    boolean numeric = isLent || parameter.categories().isEmpty();
    return () -> {
      double value = numeric ? table.plainNumber(column) : Double.NaN;
      if (!Double.isNaN(value) && parameter.allows(value)) {
        return value + 0.0;
      }
      // Our tables and a caller's have nulls for a parameter that is none, and in rows that failed.
      boolean isNull =
          (isEarlierResult || isLent)
              && (mayBeNone || status != Status.OK)
              && (isMissing(name) || text(name).equals("-"));
      return isNull ? Double.NaN : number(name, text -> NumberText.value(parameter, text));
    };
  }

  /** A known column's cell, without the spaces around it. */
  public String text(String column) {
    return Names.trim(table.text(position(column)));
  }

  /** The cell at a position in the header, whatever its column is for. */
  public String text(int column) {
    return Names.unwrap(table.text(column));
  }

  public Header header() {
    return header;
  }

  /**
   * Reads all the rows ahead, so that the caller can choose which ones {@link #next} will visit.
   */
  public HeldRows hold(int limit) throws IOException {
    HeldRows held = new HeldRows(table, limit);
    table = held;
    return held;
  }

  /** A kept column's cell, without the spaces around it. */
  public String keptText(String column) {
    return Names.trim(table.text(Objects.requireNonNull(header.kept.get(column))));
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}
