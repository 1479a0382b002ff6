package org.fairprice.cli;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.input.TableSource;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Sharing;
import org.fairprice.sweep.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A table in memory, from a command or for one. Every cell is a number; text is a position among
 * its column's labels.
 */
public final class Frame {
  /** Fewer rows than this are not worth another thread. */
  private static final int SHARE_ROWS = 1 << 17;

  private final Table table;
  private final Map<String, String> lentRoles;
  private final List<Field> fields;
  private final int threads;
  private final String model;

  /** What a column holds. */
  public enum Kind {
    NUMBER,
    /** Whole numbers, such as quarters. */
    COUNT,
    /** Text with a fixed set of labels, such as a status. */
    CATEGORY,
    TEXT
  }

  /**
   * A column.
   *
   * @param labels for text, what the numbers 0, 1, … stand for
   */
  public record Field(String name, Kind kind, List<String> labels) {}

  /** So many threads may share the copying of a column. */
  Frame(Table table, int threads) {
    this(table, Map.of(), threads, "");
  }

  private Frame(Table table, Map<String, String> lentRoles, int threads, String model) {
    this.model = model;
    this.threads = threads;
    this.table = table;
    this.lentRoles = lentRoles;
    fields = IntStream.range(0, table.columns().size()).mapToObj(this::field).toList();
  }

  /**
   * A copy of a caller's table, which a command can read in place of a file.
   *
   * @param columns for each field, a double for each row in the machine's byte order; NaN stands
   *     for no value
   * @param roles by name, as {@link #describe} gave them, of any columns that came from a command;
   *     or {@code row_label} for a level of the caller's index, which is kept whatever its name,
   *     unless that is a parameter's
   */
  public static Frame of(
      List<Field> fields, List<ByteBuffer> columns, int rows, Map<String, String> roles) {
    List<Cells> all = new ArrayList<>();
    for (Field field : fields) {
      Column column =
          switch (field.kind()) {
            case NUMBER -> Column.of(field.name(), Column.Type.NUMBER);
            case COUNT -> Column.of(field.name(), Column.Type.COUNT);
            case CATEGORY, TEXT -> Column.category(field.name(), "", field.labels());
          };
      Cells cells = new Cells(column).reset(Sharing.none(rows));
      doubles(columns.get(all.size())).get(0, cells.numbers(), 0, rows);
      all.add(cells);
    }
    return new Frame(
        new Table().columns(all.stream().map(Cells::column).toList()).append(new Block(rows, all)),
        Map.copyOf(roles),
        1,
        "");
  }

  /** The model that was estimated, if the table holds estimates or draws; otherwise empty. */
  public String model() {
    return model;
  }

  /**
   * The same table, marked as the draws of a model, so that a command warns if it solves another.
   */
  public Frame withModel(String name) {
    return name.equals(model) ? this : new Frame(table, lentRoles, threads, name);
  }

  static DoubleBuffer doubles(ByteBuffer bytes) {
    return bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }

  /** The table as the value of a setting. */
  TableSource.Lent lend(String name) {
    if (table.blocks().size() != 1
        || table.columns().stream().anyMatch(column -> column.type() == Column.Type.TEXT)) {
      throw new IllegalArgumentException(name + " must be a frame that Frame.of made");
    }
    Map<String, Column.Role> roles = new HashMap<>();
    lentRoles.forEach(
        (column, label) -> Column.Role.named(label).ifPresent(role -> roles.put(column, role)));
    Set<String> index = new HashSet<>(lentRoles.keySet());
    index.removeIf(column -> !"row_label".equals(lentRoles.get(column)));
    return new TableSource.Lent(
        name,
        table.blocks().get(0),
        roles,
        index,
        Optional.of(model).filter(given -> !given.isEmpty()));
  }

  private Field field(int position) {
    Column stored = table.columns().get(position);
    // Parquet holds a category as plain text.
    Column column =
        stored.type() == Column.Type.TEXT ? stored.withCategories().orElse(stored) : stored;
    return switch (column.type()) {
      case NUMBER -> new Field(column.name(), Kind.NUMBER, List.of());
      case COUNT -> new Field(column.name(), Kind.COUNT, List.of());
      case CATEGORY -> new Field(column.name(), Kind.CATEGORY, column.categories());
      case TEXT, NAMES ->
          new Field(
              column.name(),
              Kind.TEXT,
              table.blocks().stream()
                  .map(block -> block.cells().get(position))
                  .flatMap(
                      cells -> IntStream.range(0, cells.sharing().slots()).mapToObj(cells::text))
                  .filter(Objects::nonNull)
                  .distinct()
                  .toList());
    };
  }

  /** The columns, in order. */
  public List<Field> fields() {
    return fields;
  }

  /**
   * A column's {@code role}, {@code unit} and {@code label}, as Parquet stores them
   * (docs/format.md).
   */
  public Map<String, String> describe(int column) {
    Column found = table.columns().get(column);
    return Map.of("role", found.role().label(), "unit", found.unit(), "label", found.label());
  }

  /** The number of rows. */
  public long rows() {
    return table.rows();
  }

  /** Writes a column as doubles in the machine's byte order. NaN stands for no value. */
  public void copyColumn(int column, ByteBuffer into) {
    Map<@Nullable String, Integer> positions = new HashMap<>();
    fields.get(column).labels().forEach(label -> positions.put(label, positions.size()));
    DoubleBuffer target = doubles(into);
    long rows = rows();
    // Most of the time goes on the first touch of the caller's memory, which threads can share.
    int shares = (int) Math.min(threads, 1 + rows / SHARE_ROWS);
    IntStream.range(0, shares)
        .parallel()
        .forEach(
            share -> {
              int first = 0;
              for (Block block : table.blocks()) {
                if (block.rows() > 0 && (long) first * shares / rows == share) {
                  Cells cells = block.cells().get(column);
                  cells.sharing().spread(bySlot(cells, positions), target, first);
                }
                first += block.rows();
              }
            });
  }

  private static double[] bySlot(Cells cells, Map<@Nullable String, Integer> positions) {
    if (!cells.isFreeText()) {
      return cells.numbers();
    }
    return IntStream.range(0, cells.sharing().slots())
        .mapToObj(slot -> positions.get(cells.text(slot)))
        .mapToDouble(position -> position == null ? Double.NaN : position)
        .toArray();
  }
}
