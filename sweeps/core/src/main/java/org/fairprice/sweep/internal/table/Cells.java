package org.fairprice.sweep.internal.table;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One column of a block: a value for each slot of its {@link Sharing}. Reused from block to block.
 */
public final class Cells {
  private final Column column;
  private final boolean isFreeText;
  private Sharing sharing = Sharing.none(0);
  private double[] numbers = new double[0];
  private @Nullable String[] texts = new String[0];

  public Cells(Column column) {
    this.column = column;
    isFreeText = column.isText() && column.type() != Column.Type.CATEGORY;
  }

  /** Takes a new layout. The values are undefined until they are set. */
  public Cells reset(Sharing layout) {
    sharing = layout;
    if (isFreeText() && texts.length < layout.slots()) {
      texts = new String[layout.slots() + 1];
    } else if (!isFreeText() && numbers.length < layout.slots()) {
      numbers = new double[layout.slots() + 1];
    }
    return this;
  }

  public Column column() {
    return column;
  }

  public Sharing sharing() {
    return sharing;
  }

  /** By slot, for numbers and categories. NaN stands for null. */
  public double[] numbers() {
    return numbers;
  }

  public void setText(int slot, @Nullable String text) {
    texts[slot] = text;
  }

  /** A slot of a text or category column. */
  public @Nullable String text(int slot) {
    if (isFreeText()) {
      return texts[slot];
    }
    return Double.isNaN(numbers[slot]) ? null : column.categories().get((int) numbers[slot]);
  }

  public double numberAtRow(int row) {
    return numbers[sharing.slotOfRow(row)];
  }

  public @Nullable String textAtRow(int row) {
    return text(sharing.slotOfRow(row));
  }

  public boolean isFreeText() {
    return isFreeText;
  }

  /** Makes every value null. */
  public void clear() {
    Arrays.fill(numbers, Double.NaN);
    Arrays.fill(texts, null);
  }

  /** Makes one value null. */
  public void clear(int slot) {
    if (isFreeText()) {
      texts[slot] = null;
    } else {
      numbers[slot] = Double.NaN;
    }
  }

  /** Sets a slot to that of a like column. */
  public void copy(int slot, Cells from, int fromSlot) {
    if (isFreeText()) {
      texts[slot] = from.texts[fromSlot];
    } else {
      numbers[slot] = from.numbers[fromSlot];
    }
  }

  /**
   * Sets {@code count} slots from {@code first} to those of a like column that {@code chosen} lists
   * from {@code offset}.
   */
  public void gather(int first, Cells from, int[] chosen, int offset, int count) {
    int slots = from.sharing.slots();
    if (isFreeText()) {
      for (int i = 0; i < count; i++) {
        texts[first + i] = from.texts[Objects.checkIndex(chosen[offset + i], slots)];
      }
    } else {
      for (int i = 0; i < count; i++) {
        numbers[first + i] = from.numbers[Objects.checkIndex(chosen[offset + i], slots)];
      }
    }
  }

  /**
   * Takes the first rows of a like column that shares none, with one slot for each run of equals.
   */
  public Cells merge(Cells from, int rows) {
    if (isFreeText()) {
      sharing.mergeRepeats(rows, row -> Objects.equals(from.texts[row], from.texts[row - 1]));
    } else {
      sharing.mergeRepeats(rows, from.numbers);
    }
    reset(sharing).gather(0, from, sharing.starts(), 0, sharing.slots());
    return this;
  }

  /** Cells that outlast the block. */
  Cells copy() {
    Cells copy = new Cells(column);
    copy.sharing = sharing.copy();
    copy.numbers = isFreeText() ? copy.numbers : Arrays.copyOf(numbers, sharing.slots());
    copy.texts = isFreeText() ? Arrays.copyOf(texts, sharing.slots()) : copy.texts;
    return copy;
  }
}
