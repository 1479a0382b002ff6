package org.fairprice.sweep.internal.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.OptionalInt;
import org.fairprice.internal.Decimals;

/**
 * A text format, and how it writes numbers.
 *
 * @param digits how many are significant; if empty, the format's own choice
 */
public record TextStyle(TextFormat format, OptionalInt digits) {
  public static final int MAX_DIGITS = 17;
  private static final int TYPED_DIGITS = 6;
  private static final int TABLE_DIGITS = 10;

  public static TextStyle of(TextFormat format) {
    return new TextStyle(format, OptionalInt.empty());
  }

  String heading(Column column) {
    // The name of a kept column is not ours to reword.
    boolean reworded = format == TextFormat.LATEX && !column.isKept();
    return format.text(reworded ? Labels.heading(column) : column.name());
  }

  /** One of a row's cells. {@code first} is the table's first column, which may name the row. */
  String cell(Cells cells, Cells first, int row) {
    Column column = cells.column();
    int slot = cells.sharing().slotOfRow(row);
    if (column.isText()) {
      String text = cells.text(slot);
      return format == TextFormat.LATEX && text != null
          ? Latex.cell(column, text)
          : format.text(text);
    }
    double value = cells.numbers()[slot];
    if (Double.isNaN(value)) {
      return format.text(null);
    }
    // A parameter as it was typed tells its row from the others, so it keeps its digits.
    boolean typed =
        (digits.isPresent() || format == TextFormat.LATEX)
            && column.parameter().isPresent()
            && Double.parseDouble(Decimals.rounded(value, TYPED_DIGITS)) == value;
    // In a table of quantiles or of effects, a row is in the units of the result that it names.
    boolean ofLogDensity =
        first.column().type() == Column.Type.NAMES
            && String.valueOf(first.textAtRow(row)).matches(".*log_(marginal_)?likelihood.*");
    String number =
        typed
            ? new TextStyle(format, OptionalInt.of(TYPED_DIGITS)).number(value, column)
            : ofLogDensity && !column.isCount() ? logDensity(value) : number(value, column);
    if (format == TextFormat.LATEX) {
      return Latex.number(number);
    }
    return format == TextFormat.JSON && Double.isInfinite(value) ? '"' + number + '"' : number;
  }

  /** The digits of a number in this column, before any markup. */
  public String number(double value, Column column) {
    return column.unit().equals("log density")
        ? logDensity(value)
        : number(value, column.isCount());
  }

  /** Log densities are compared by their differences, so they keep two decimals at any size. */
  private String logDensity(double value) {
    if (digits.isEmpty() && !format.isAligned()) {
      return number(value, false);
    }
    int asked = digits.orElse(format == TextFormat.LATEX ? TYPED_DIGITS : TABLE_DIGITS);
    int needed = (int) Math.min(MAX_DIGITS, Math.floor(Math.log10(Math.abs(value))) + 3);
    boolean enough = needed <= asked && (digits.isPresent() || format != TextFormat.LATEX);
    return (enough ? this : new TextStyle(format, OptionalInt.of(Math.max(asked, needed))))
        .number(value, false);
  }

  /** A number's digits, before any markup. A count is never rounded. */
  public String number(double value, boolean isCount) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (format.isAligned()) {
      int shown =
          isCount ? MAX_DIGITS : digits.orElse(format == TextFormat.LATEX ? 4 : TABLE_DIGITS);
      return format == TextFormat.LATEX || digits.isPresent()
          ? Decimals.significant(value, shown)
          : Decimals.rounded(value, shown);
    }
    double kept =
        digits.isEmpty() || isCount
            ? value
            : Double.parseDouble(Decimals.rounded(value, digits.getAsInt()));
    if (kept == Math.rint(kept) && Math.abs(kept) < 1e15) {
      // A reader that sees only bare integers at the top of a column rounds the rest of it.
      return (long) kept + (isCount ? "" : ".0");
    }
    // The shortest digits that read back exactly; JDK 17's own are not always, and differ from
    // 25's.
    return NumberOutput.toString(kept, true);
  }
}
