package org.fairprice.sweep.internal.input;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.fairprice.sweep.internal.parquet.TableReader;

/**
 * Streams a user's table, text or Parquet, by the names of its columns. Every refusal names the
 * file and the line.
 */
public final class RowReader implements Closeable {
  /** What pandas and R call a column of row labels. */
  private static final Pattern INDEX =
      Pattern.compile("|Unnamed: [0-9]+|__index_level_[0-9]+__|[.]{3}1|X");

  private final RawTable table;
  private final Map<String, Integer> known = new LinkedHashMap<>();
  private final Map<String, Integer> kept = new LinkedHashMap<>();
  private final List<Integer> unnamed = new ArrayList<>();
  private boolean anyRow;

  /**
   * What a table may hold.
   *
   * @param known the columns that have a meaning
   * @param keep other columns, to carry along as text
   * @param headerless whether the file has no header, and exactly the known columns in order
   */
  public record Expectation(
      List<String> known, List<String> keep, boolean headerless, Dialect dialect) {}

  private RowReader(RawTable table, Expectation expected) {
    this.table = table;
    List<String> header = table.header();
    for (int c = 0; c < header.size(); c++) {
      classify(Names.trim(header.get(c)), c, expected);
    }
    if (known.isEmpty()) {
      throw refusal("there is no column among: " + String.join(", ", expected.known()));
    }
    for (String keep : expected.keep()) {
      if (Names.find(keep, known.keySet()).isPresent()) {
        throw refusal("--keep " + keep + " is not needed: that column is read as a number");
      }
      if (Names.find(keep, kept.keySet()).isEmpty()) {
        throw refusal("--keep: " + Names.unknown("column", keep, header));
      }
    }
  }

  /** Opens a file and reads its header. {@code notes} hears of any guess that was made. */
  public static RowReader open(Path file, Expectation expected, Consumer<String> notes)
      throws IOException {
    InputStream in = new BufferedInputStream(TextDecoder.open(file));
    Closeable opened = in;
    try {
      in.mark(4);
      boolean parquet = TableReader.startsAsParquet(in);
      in.reset();
      RawTable table;
      if (parquet) {
        in.close();
        table = new ParquetRows(file);
      } else {
        Reader text = new TextDecoder(file.toString(), in, expected.dialect().encoding(), notes);
        table = new DelimitedText(file.toString(), text, expected);
      }
      opened = table;
      return new RowReader(table, expected);
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  private void classify(String name, int column, Expectation expected) {
    Optional<String> meaning = Names.find(name, expected.known());
    if (meaning.isPresent() || (!name.isEmpty() && Names.find(name, expected.keep()).isPresent())) {
      if ((meaning.isPresent() ? known.put(meaning.get(), column) : kept.put(name, column))
          != null) {
        throw refusal("the column " + Names.show(name) + " appears twice");
      }
    } else if (name.isEmpty() && column > 0) {
      unnamed.add(column);
    } else if (!INDEX.matcher(name).matches() || (column > 0 && name.equals("X"))) {
      boolean numbers = Pattern.compile("[-+0-9.,;eE\\s]+").matcher(name).matches();
      throw refusal(
          numbers
              ? "the file starts with numbers, where a header of column names is needed. For SALib's sample matrix, add --problem FILE."
              : Names.unknown("column", name, expected.known())
                  + " To carry it into the output as text, add --keep "
                  + Names.show(name)
                  + ".");
    }
  }

  private IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(table.headerPlace() + ": " + reason);
  }

  /** Whether the file has this known column. */
  public boolean has(String column) {
    return known.containsKey(column);
  }

  /** The kept columns, named and ordered as in the file. */
  public List<String> keptColumns() {
    return List.copyOf(kept.keySet());
  }

  /** Moves to the next row; false at the end. A file with no rows is refused. */
  public boolean next() throws IOException {
    if (!table.next()) {
      if (!anyRow) {
        throw refusal("there are no rows of values");
      }
      return false;
    }
    anyRow = true;
    for (int column : unnamed) {
      if (!Names.trim(table.text(column)).isEmpty()) {
        throw new IllegalArgumentException(
            place()
                + ": "
                + Names.show(table.text(column))
                + " is in column "
                + (column + 1)
                + ", which has no name");
      }
    }
    return true;
  }

  public String place() {
    return table.place();
  }

  /** A known column's cell, through a parser that may refuse it. */
  public double number(String column, ToDoubleFunction<String> parser) {
    try {
      String cell = table.numeral(Objects.requireNonNull(known.get(column)));
      if (Names.trim(cell).isEmpty()) {
        throw new IllegalArgumentException("the cell is empty");
      }
      return parser.applyAsDouble(cell);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(place() + ", column " + column + ": " + e.getMessage(), e);
    }
  }

  /** A kept column's cell, without the spaces around it. */
  public String keptText(String column) {
    return Names.trim(table.text(Objects.requireNonNull(kept.get(column))));
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}
