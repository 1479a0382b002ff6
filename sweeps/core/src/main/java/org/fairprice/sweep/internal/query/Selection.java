package org.fairprice.sweep.internal.query;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.store.StoredResult;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;

/** The rows of a whole, undamaged result that meet some conditions. */
public record Selection(StoredResult result, List<Column> columns, List<Condition> conditions) {
  private static final int[] ALL_ROWS = IntStream.range(0, TableReader.BLOCK_ROWS).toArray();

  /** Receives the chosen rows: {@code cells} holds the columns asked for, in order. */
  interface RowVisitor {
    void visit(List<Cells> cells, int row) throws IOException;
  }

  /** The same for a block at a time, whose chosen rows are the first {@code count} listed. */
  interface BlockVisitor {
    void visit(List<Cells> cells, int[] rows, int count) throws IOException;
  }

  /** Applies {@code --where} clauses, all of which must hold. */
  public static Selection of(StoredResult result, List<String> clauses) throws IOException {
    Selection all = new Selection(result.requireWhole(), result.columns(), List.of());
    Selection chosen = all;
    for (String clause : clauses) {
      for (Condition condition : new WhereClause(all).parse(clause)) {
        chosen = chosen.and(condition);
      }
    }
    return chosen;
  }

  public Column column(String name) {
    List<String> names = Column.names(columns);
    return columns.get(names.indexOf(Names.require("column", name, names)));
  }

  /** The parameter that a column gives to the sweep; empty for a result, even an implied θ. */
  public Optional<ModelParameter> parameter(Column column) {
    return column.role() == Column.Role.PARAMETER
        ? column
            .parameter()
            .map(p -> result.specification().economies().parameter(p.label()).orElse(p))
            .filter(p -> !result.specification().implied().contains(p))
        : Optional.empty();
  }

  /** Whether the sweep neither fixed nor implied a parameter. An export may lack its column. */
  boolean varies(ModelParameter parameter) {
    Specification sweep = result.specification();
    return sweep.fixedValue(parameter).isEmpty() && !sweep.implied().contains(parameter);
  }

  /** Whether a column identifies the row, as a parameter or a quarter does, and is no result. */
  public boolean isKey(Column column) {
    return parameter(column).isPresent() || column.role() == Column.Role.INDEX;
  }

  Selection and(Condition condition) {
    return new Selection(
        result, columns, Stream.concat(conditions.stream(), Stream.of(condition)).toList());
  }

  /** Whether a condition leaves the column one value. */
  boolean pins(Column column) {
    return conditions.stream()
        .anyMatch(
            c ->
                c.column().equals(column)
                    && c instanceof Condition.Among among
                    && among.wanted()
                    && among.values().size() == 1);
  }

  /** The value in a numeric column that is nearest the target; NaN if there is none. */
  double nearest(Column column, double target) throws IOException {
    double[] best = {Double.NaN, Double.POSITIVE_INFINITY};
    scan(
        List.of(column),
        extents -> {
          TableReader.Extent extent = extents.apply(column.name());
          return Math.max(0, Math.max(extent.min() - target, target - extent.max())) < best[1];
        },
        byRow(
            (cells, row) -> {
              double value = cells.get(0).numbers()[row];
              if (Math.abs(value - target) < best[1]) {
                best[0] = value;
                best[1] = Math.abs(value - target);
              }
            }));
    return best[0];
  }

  /** Whether any row is chosen, which is found by reading this column. */
  boolean hasRows(Column column) throws IOException {
    boolean[] found = {false};
    scan(List.of(column), extents -> !found[0], (cells, rows, count) -> found[0] |= count > 0);
    return found[0];
  }

  void forEach(List<Column> wanted, RowVisitor visitor) throws IOException {
    forEachBlock(wanted, byRow(visitor));
  }

  void forEachBlock(List<Column> wanted, BlockVisitor visitor) throws IOException {
    scan(wanted, extents -> true, visitor);
  }

  private void scan(
      List<Column> wanted,
      Predicate<Function<String, TableReader.Extent>> worthReading,
      BlockVisitor visitor)
      throws IOException {
    List<Column> read =
        Stream.concat(wanted.stream(), conditions.stream().map(Condition::column))
            .distinct()
            .toList();
    int[] tested =
        conditions.stream().mapToInt(condition -> read.indexOf(condition.column())).toArray();
    int[] rows = ALL_ROWS.clone();
    Predicate<Function<String, TableReader.Extent>> mayMatch =
        extents -> conditions.stream().allMatch(c -> c.mayMatch(extents.apply(c.column().name())));
    for (int part : result.parts().toArray()) {
      try (TableReader file = result.read(part)) {
        TableReader.Scan scan = file.scan(read, worthReading.and(mayMatch));
        for (Block block = scan.next(); block.rows() > 0; block = scan.next()) {
          List<Cells> cells = wanted.stream().map(read::indexOf).map(block.cells()::get).toList();
          int count = block.rows();
          System.arraycopy(ALL_ROWS, 0, rows, 0, count);
          for (int c = 0; c < tested.length; c++) {
            count = conditions.get(c).keep(block.cells().get(tested[c]), rows, count);
          }
          visitor.visit(cells, rows, count);
        }
      }
    }
  }

  private static BlockVisitor byRow(RowVisitor visitor) {
    return (cells, rows, count) -> {
      for (int i = 0; i < count; i++) {
        visitor.visit(cells, rows[i]);
      }
    };
  }
}
