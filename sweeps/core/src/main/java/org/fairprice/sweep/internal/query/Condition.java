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

  /** Moves those of the first {@code count} rows that pass to the front, and counts them. */
  int keep(Cells cells, int[] rows, int count);

  /** Whether a row group with this extent can hold a match. */
  default boolean mayMatch(TableReader.Extent extent) {
    return true;
  }

  /** A number within bounds, which include their ends. */
  record Between(Column column, double low, double high) implements Condition {
    @Override
    public int keep(Cells cells, int[] rows, int count) {
      double[] numbers = cells.numbers();
      int kept = 0;
      for (int i = 0; i < count; i++) {
        rows[kept] = rows[i];
        kept += numbers[rows[i]] >= low && numbers[rows[i]] <= high ? 1 : 0;
      }
      return kept;
    }

    @Override
    public boolean mayMatch(TableReader.Extent extent) {
      return extent.max() >= low && extent.min() <= high;
    }
  }

  /** A number that is, or is not, in a list. NaN in the list stands for null. */
  record Among(Column column, List<Double> values, boolean wanted) implements Condition {
    @Override
    public int keep(Cells cells, int[] rows, int count) {
      double[] numbers = cells.numbers();
      long[] listed = values.stream().mapToLong(Double::doubleToLongBits).toArray();
      int kept = 0;
      for (int i = 0; i < count; i++) {
        rows[kept] = rows[i];
        kept += contains(listed, Double.doubleToLongBits(numbers[rows[i]] + 0.0)) == wanted ? 1 : 0;
      }
      return kept;
    }

    private static boolean contains(long[] listed, long bits) {
      for (long value : listed) {
        if (value == bits) {
          return true;
        }
      }
      return false;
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
    public int keep(Cells cells, int[] rows, int count) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        rows[kept] = rows[i];
        String text = Objects.requireNonNullElse(cells.text(rows[i]), "null");
        kept += values.contains(text) == wanted ? 1 : 0;
      }
      return kept;
    }
  }
}
