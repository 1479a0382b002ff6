package org.fairprice.sweep.internal.query;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;

/** A test of one column. */
sealed interface Condition {
  Column column();

  boolean test(Cells cells, int row);

  /** Whether a row group with this extent can hold a match. */
  boolean mayMatch(TableReader.Extent extent);

  /** A number within bounds, which include their ends. */
  record Between(Column column, double low, double high) implements Condition {
    @Override
    public boolean test(Cells cells, int row) {
      double value = cells.numbers()[row];
      return value >= low && value <= high;
    }

    @Override
    public boolean mayMatch(TableReader.Extent extent) {
      return extent.max() >= low && extent.min() <= high;
    }
  }

  /** A number that is, or is not, in a list. NaN in the list stands for null. */
  record Among(Column column, List<Double> values, boolean wanted) implements Condition {
    @Override
    public boolean test(Cells cells, int row) {
      double value = cells.numbers()[row];
      for (int i = 0; i < values.size(); i++) {
        if (Double.compare(values.get(i), value + 0.0) == 0) {
          return wanted;
        }
      }
      return !wanted;
    }

    @Override
    public boolean mayMatch(TableReader.Extent extent) {
      return !wanted
          || values.stream().anyMatch(v -> v.isNaN() || (v >= extent.min() && v <= extent.max()));
    }
  }

  /** Text that is, or is not, in a list. */
  record Named(Column column, Set<String> values, boolean wanted) implements Condition {
    @Override
    public boolean test(Cells cells, int row) {
      return values.contains(Objects.requireNonNullElse(cells.text(row), "null")) == wanted;
    }

    @Override
    public boolean mayMatch(TableReader.Extent extent) {
      return true;
    }
  }
}
