package org.fairprice.sweep.internal.table;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One column of a block: a value for each slot of its {@link Sharing}. Reused from block to block.
 */
public final class Cells {
  private final Column column;
  private Sharing sharing = Sharing.none(0);
  private double[] numbers = new double[0];
  private @Nullable String[] texts = new String[0];

  public Cells(Column column) {
    this.column = column;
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
    return column.isText() && column.type() != Column.Type.CATEGORY;
  }

  /** Makes every value null. */
  public void clear() {
    Arrays.fill(numbers, Double.NaN);
    Arrays.fill(texts, null);
  }

  /** Sets a slot to that of a like column. */
  public void copy(int slot, Cells from, int fromSlot) {
    if (isFreeText()) {
      texts[slot] = from.texts[fromSlot];
    } else {
      numbers[slot] = from.numbers[fromSlot];
    }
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
