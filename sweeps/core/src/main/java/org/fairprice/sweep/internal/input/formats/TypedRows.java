package org.fairprice.sweep.internal.input.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.RawTable;
import org.fairprice.sweep.internal.input.TableSource;
import org.fairprice.sweep.internal.input.text.HeaderlessTable;
import org.fairprice.sweep.internal.parquet.LocalInput;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextStyle;
import org.jspecify.annotations.Nullable;

/** A Parquet file or a caller's table, a row at a time. Its numbers never pass through text. */
public final class TypedRows implements RawTable {
  private final String name;
  private final List<String> header;
  private final Map<String, Column.Role> roles;
  private final Optional<String> model;
  private final @Nullable TableReader reader;
  private final TableReader.@Nullable Scan scan;
  private Block block = new Block(0, List.of());

  /** The block's columns of numbers, with null for each one of text. */
  private double[] @Nullable [] numbers = new double[0][];

  /** By position, how to write a column of pandas' periods as dates. */
  private final Map<Integer, LongFunction<Object>> periods = new HashMap<>();

  private int row = -1;
  private long rowsRead;

  public TypedRows(TableSource.Lent lent) {
    name = lent.name();
    begin(lent.block());
    header = block.cells().stream().map(cells -> cells.column().name()).toList();
    roles = lent.roles();
    model = lent.model();
    reader = null;
    scan = null;
  }

  public TypedRows(String name, Path file, Expectation expected) throws IOException {
    this.name = name;
    try {
      reader = TableReader.open(name, new LocalInput(file));
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    List<Column> stored = reader.columns();
    header =
        HeaderlessTable.header(Column.names(stored), expected.columns())
            .orElse(Column.names(stored));
    roles = reader.roles();
    model = TableReader.estimatedModel(reader.metadata());
    for (Column column : stored) {
      PandasPeriods.of(column.name(), reader.metadata())
          .ifPresent(dates -> periods.put(stored.indexOf(column), dates));
    }
    // Any other column is read as text, so that a kept identifier keeps all its digits.
    Predicate<String> isFree = Names.among(expected.keep()).negate();
    Predicate<String> isParameter = Names.among(expected.known()).and(isFree);
    Predicate<String> isResult = isFree.and(column -> roles.get(column) == Column.Role.RESULT);
    Predicate<String> isNumber =
        isResult.or(column -> isParameter.test(expected.dialect().renaming().of(column)));
    scan =
        reader.scan(
            stored.stream().map(c -> isNumber.test(c.name()) ? c : Column.kept(c.name())).toList());
  }

  private void begin(Block next) {
    block = next;
    numbers = new double[next.cells().size()][];
    for (int c = 0; c < numbers.length; c++) {
      Cells cells = next.cells().get(c);
      numbers[c] = cells.column().isText() ? null : cells.numbers();
    }
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public Map<String, Column.Role> roles() {
    return roles;
  }

  /** The model from whose posterior the table records that it was drawn. */
  public Optional<String> model() {
    return model;
  }

  @Override
  public String headerPlace() {
    return name;
  }

  @Override
  public boolean next() {
    rowsRead++;
    if (++row >= block.rows() && scan != null) {
      row = 0;
      try {
        begin(scan.next());
      } catch (IOException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
    }
    return row < block.rows();
  }

  @Override
  public String place() {
    return name + ", row " + rowsRead;
  }

  @Override
  public String text(int column) {
    Cells cells = block.cells().get(column);
    if (cells.column().isText()) {
      String text = Objects.requireNonNullElse(cells.text(row), "");
      LongFunction<Object> dates = periods.get(column);
      return dates != null && text.matches("-?\\d{1,8}")
          ? dates.apply(Long.parseLong(text)).toString()
          : text;
    }
    double value = cells.numbers()[row];
    return Double.isNaN(value)
        ? ""
        : TextStyle.of(TextFormat.CSV).number(value, cells.column().isCount());
  }

  @Override
  public double plainNumber(int column) {
    double[] values = numbers[column];
    return values == null ? Double.NaN : values[row];
  }

  @Override
  public void close() throws IOException {
    if (reader != null) {
      reader.close();
    }
  }
}
