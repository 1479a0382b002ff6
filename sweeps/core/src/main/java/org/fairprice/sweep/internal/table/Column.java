package org.fairprice.sweep.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.engine.Status;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.economy.OwnParameter;
import org.fairprice.sweep.internal.economy.Economies;

/**
 * A column of any table, with all that a sink or a reader needs to know of it.
 *
 * @param unit empty if it has none that can be named
 * @param label what it means, in a few words
 * @param heading fewer words still, to head it; empty if its name says enough
 * @param categories for a category, the names that the numbers 0, 1, … stand for
 * @param words for text that names what a model file declares, what a paper would call each name
 */
public record Column(
    String name,
    Role role,
    Type type,
    String unit,
    String label,
    String heading,
    List<String> categories,
    Map<String, String> words) {
  /** The unit of a count. */
  private static final String QUARTERS = "quarter";

  private static final String UNITS_OF = "units of the ";

  /** What a table of paths calls the parameter, since its {@code inflation} is a path. */
  public static final String TREND = "trend_inflation";

  public static final Column STATUS =
      category(
              "status",
              "Whether the row has every value, and if not, why",
              Arrays.stream(Status.values()).map(Status::label).toList())
          .as(Role.STATUS);
  public static final Column REASON = of(Output.named("reason"));

  /** What a column is for, which decides what becomes of it when its table is read as points. */
  public enum Role {
    /** A parameter that was given. */
    PARAMETER,
    /** A parameter that was found from targets or data. */
    FOUND,
    /** A parameter that is the same in every row, and gives way to a flag. */
    HELD,
    /** The user's own, carried along. */
    KEPT,
    /** It tells apart the rows of one point, as the quarter does. */
    INDEX,
    RESULT,
    STATUS;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Role> named(String label) {
      return Arrays.stream(values()).filter(role -> role.label().equals(label)).findFirst();
    }
  }

  /** What its cells hold. */
  public enum Type {
    NUMBER,
    /** Whole numbers, which are never rounded. */
    COUNT,
    /** One of a fixed set of names, held as its position among them. */
    CATEGORY,
    TEXT,
    /** Text that names parameters or outputs, which LaTeX puts in words. */
    NAMES
  }

  public static Column number(String name, String unit, String label) {
    Type type = unit.equals(QUARTERS) ? Type.COUNT : Type.NUMBER;
    return new Column(name, Role.RESULT, type, unit, label, "", List.of(), Map.of());
  }

  /** A result that its name explains. */
  public static Column of(String name, Type type) {
    return new Column(name, Role.RESULT, type, "", name.replace('_', ' '), "", List.of(), Map.of());
  }

  /** A result whose unit is that of the parameter, output or variable that another column names. */
  public static Column inUnitsOf(Column naming, String name, String label) {
    return number(name, UNITS_OF + naming.name, label);
  }

  /**
   * Only the built-in names have units to look up, so for another economy's rows none is claimed.
   */
  public static List<Column> forRowsOf(Economies economies, List<Column> columns) {
    return columns.stream()
        .map(
            c ->
                economies.areBuiltIn() || !c.unit.startsWith(UNITS_OF)
                    ? c
                    : number(c.name, "", c.label))
        .toList();
  }

  /** A user's own text. */
  public static Column kept(String name) {
    return new Column(name, Role.KEPT, Type.TEXT, "text", name, "", List.of(), Map.of());
  }

  public static Column category(String name, String label, List<String> categories) {
    return new Column(
        name, Role.RESULT, Type.CATEGORY, "category", label, "", categories, Map.of());
  }

  public static Column of(ModelParameter parameter) {
    return of(parameter.label(), parameter.unit(), parameter.description(), parameter.categories())
        .as(Role.PARAMETER)
        .headed(parameter instanceof Parameter ? "" : Labels.symbol(parameter));
  }

  /** An output with the name of a parameter is one that targets imply. */
  public static Column of(Output output) {
    Column column =
        of(output.name(), output.unit(), output.description(), output.categories())
            .headed(output.heading());
    return column.parameter().isPresent() ? column.as(Role.FOUND) : column;
  }

  private static Column of(String name, String unit, String label, List<String> categories) {
    return categories.isEmpty() ? number(name, unit, label) : category(name, label, categories);
  }

  /**
   * A column as Parquet holds it, where a category is plain text. Releases 1 and 2 stored units
   * alone, and the role then follows from the name and the unit.
   */
  public static Column stored(
      String name, boolean isText, String unit, Optional<Role> role, String label) {
    Column column =
        isText
            ? new Column(name, Role.RESULT, Type.TEXT, unit, label, "", List.of(), Map.of())
            : number(name, unit, label);
    Role ours =
        name.equals(STATUS.name)
            ? Role.STATUS
            : unit.equals(kept(name).unit) ? Role.KEPT : Role.RESULT;
    return column.as(role.orElse(column.parameter().isPresent() ? Role.PARAMETER : ours));
  }

  public Column as(Role other) {
    return new Column(name, other, type, unit, label, heading, categories, words);
  }

  public Column named(String other) {
    return new Column(other, role, type, unit, label, heading, categories, words);
  }

  public Column headed(String other) {
    return new Column(name, role, type, unit, label, other, categories, words);
  }

  /**
   * The same column, whose cells a paper would put in these words unless they are built-in names.
   */
  public Column naming(Economies economies, Map<String, String> meanings) {
    return economies.areBuiltIn()
        ? this
        : new Column(name, role, type, unit, label, heading, categories, meanings);
  }

  public boolean isText() {
    return type != Type.NUMBER && type != Type.COUNT;
  }

  public boolean isCount() {
    return type == Type.COUNT;
  }

  boolean isIn(Column naming) {
    return naming.isText() && unit.equals(UNITS_OF + naming.name);
  }

  public boolean isKept() {
    return role == Role.KEPT;
  }

  /** A stored text column with its fixed set of values; empty if it may hold any text. */
  public Optional<Column> withCategories() {
    return Stream.of(
            Stream.of(STATUS),
            Arrays.stream(Parameter.values()).map(Column::of),
            Output.find(name).stream().map(Column::of))
        .flatMap(columns -> columns)
        .filter(known -> known.name.equals(name) && known.unit.equals(unit))
        .findFirst();
  }

  /** The parameter whose values it holds. Only an economy's own parameter has a heading. */
  public Optional<ModelParameter> parameter() {
    if (!heading.isEmpty()) {
      return role == Role.PARAMETER || role == Role.HELD
          ? Optional.of(
              new OwnParameter(
                  name, Double.NaN, Range.above(Double.NEGATIVE_INFINITY), unit, label, heading))
          : Optional.empty();
    }
    String plain = name.equals(TREND) ? Parameter.INFLATION.label() : name;
    return Labels.parameter(plain).filter(p -> p.unit().equals(unit));
  }

  public static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }
}
