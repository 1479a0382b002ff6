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

  public static TextStyle of(TextFormat format) {
    return new TextStyle(format, OptionalInt.empty());
  }

  String heading(Column column) {
    // The name of a kept column is not ours to reword.
    boolean reworded = format == TextFormat.LATEX && !column.isKept();
    return format.text(reworded ? Labels.heading(column) : column.name());
  }

  String cell(Cells cells, int slot) {
    Column column = cells.column();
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
    // Log likelihoods are compared by their differences, which four digits would hide.
    boolean compared =
        digits.isEmpty() && format == TextFormat.LATEX && column.unit().equals("log density");
    String number =
        (typed || compared ? new TextStyle(format, OptionalInt.of(TYPED_DIGITS)) : this)
            .number(value, column.isCount());
    if (format == TextFormat.LATEX) {
      return Latex.number(number);
    }
    return format == TextFormat.JSON && Double.isInfinite(value) ? '"' + number + '"' : number;
  }

  /** A number's digits, before any markup. A count is never rounded. */
  public String number(double value, boolean isCount) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (format.isAligned()) {
      int shown = isCount ? MAX_DIGITS : digits.orElse(format == TextFormat.LATEX ? 4 : 10);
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
