package org.fairprice.sweep.internal.table;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Status;
import org.fairprice.engine.evaluation.Output;

/**
 * A column's name and type.
 *
 * @param categories for text with a fixed set of values, the names that the numbers 0, 1, … stand
 *     for
 */
public record Column(String name, String unit, boolean isText, List<String> categories) {
  public static final Column STATUS =
      category("status", Arrays.stream(Status.values()).map(Status::label).toList());

  public static final Column REASON = of(Output.named("reason"));

  /** The unit of a count. */
  public static final String QUARTERS = "quarter";

  static final String NAMES = "name";
  static final String MIXED = "value";

  public static Column number(String name, String unit) {
    return new Column(name, unit, false, List.of());
  }

  /** Whether the numbers are quarters, which are always whole. */
  public boolean isCount() {
    return unit.equals(QUARTERS);
  }

  public static Column text(String name) {
    return new Column(name, "text", true, List.of());
  }

  /** Whether it holds a user's own text. */
  public boolean isKept() {
    return equals(text(name));
  }

  /** Text of our own, whose heading LaTeX puts in words. */
  public static Column words(String name) {
    return new Column(name, "words", true, List.of());
  }

  /** Text that names parameters or outputs, which LaTeX puts in words. */
  public static Column ofNames(String name) {
    return new Column(name, NAMES, true, List.of());
  }

  /** Text of our own in which some cells are numbers, which LaTeX sets as such. */
  public static Column mixed(String name) {
    return new Column(name, MIXED, true, List.of());
  }

  public static Column category(String name, List<String> categories) {
    return new Column(name, "category", true, categories);
  }

  public static Column of(Parameter parameter) {
    return parameter.categories().isEmpty()
        ? number(parameter.label(), parameter.unit())
        : category(parameter.label(), parameter.categories());
  }

  public static Column of(Output output) {
    return output.categories().isEmpty()
        ? number(output.name(), output.unit())
        : category(output.name(), output.categories());
  }

  /** A stored text column with its fixed set of values; empty if it holds a user's own text. */
  public Optional<Column> withCategories() {
    return Stream.of(
            Stream.of(STATUS),
            Arrays.stream(Parameter.values()).map(Column::of),
            Output.find(name).stream().map(Column::of))
        .flatMap(columns -> columns)
        .filter(known -> known.name.equals(name) && known.unit.equals(unit))
        .findFirst();
  }

  /** The parameter whose values it holds. */
  public Optional<Parameter> parameter() {
    return Arrays.stream(Parameter.values())
        .filter(p -> p.label().equals(name) && p.unit().equals(unit))
        .findFirst();
  }

  /** Refuses a kept column that repeats another's name. Spark and DuckDB ignore case in names. */
  public static void requireDistinct(List<Column> columns) {
    Set<String> names = new HashSet<>();
    for (Column column : columns) {
      if (!names.add(column.name().toLowerCase(Locale.ROOT))) {
        throw new IllegalArgumentException(
            "--keep: the result has a column '"
                + TextFormat.printable(column.name())
                + "' of its own; rename the one in your file");
      }
    }
  }

  public static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }
}
