package org.fairprice.sweep.internal.input;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a user's table may hold.
 *
 * @param known the columns that have a meaning
 * @param keep other columns, to carry along as text
 * @param columns the names of all columns in order, for a file with no header; else empty
 * @param drawn whether it is a sample that SALib drew, and so is not expected to hold whole numbers
 * @param mayKeep whether the user can ask for other columns to be carried along; if not, they are
 *     passed over
 * @param results columns, named as in the file, that an earlier command computed; they are passed
 *     over
 * @param mayLack whether a row with an empty cell is marked, as in a file of targets, and not
 *     refused
 */
public record Expectation(
    List<String> known,
    List<String> keep,
    List<String> columns,
    boolean drawn,
    Dialect dialect,
    boolean mayKeep,
    Set<String> results,
    boolean mayLack) {
  public Expectation(
      List<String> known, List<String> keep, List<String> columns, boolean drawn, Dialect dialect) {
    this(known, keep, columns, drawn, dialect, true, Set.of(), false);
  }

  /** What a column of row names is called once it is kept. */
  public static final String ROW_NAME = "row_name";

  /** A test of whether a name, as the file has it, marks its line as the header. */
  public Predicate<String> isColumn() {
    Stream<String> old = dialect.renaming().names().keySet().stream().filter(n -> !n.isEmpty());
    return Names.among(Stream.concat(Stream.concat(known.stream(), keep.stream()), old).toList());
  }

  /** What to expect of a table whose unknown columns are passed over, and cannot be kept. */
  public static Expectation withoutKeeping(
      List<String> known, List<String> columns, Dialect dialect) {
    return new Expectation(known, List.of(), columns, false, dialect, false, Set.of(), false);
  }
}
