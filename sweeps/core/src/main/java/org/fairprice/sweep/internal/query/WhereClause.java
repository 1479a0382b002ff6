package org.fairprice.sweep.internal.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.Column;

/** Parses {@code --where}, and checks it against the values that the result holds. */
record WhereClause(Selection all) {
  private static final Pattern COMPARISON = Pattern.compile("([^<>=!]+)(<=|>=|!=|==|=|<|>)(.+)");

  /** A printed table shows ten digits, and a value copied from one must find its row. */
  private static final double MATCH_TOLERANCE = 1e-9;

  /** Several comparisons may be joined by commas. */
  List<Condition> parse(String clause) throws IOException {
    List<Condition> conditions = new ArrayList<>();
    for (String comparison : clause.split(",(?=[^,<>=!]+[<>=!])", -1)) {
      Matcher parts = COMPARISON.matcher(comparison);
      try {
        if (!parts.matches()) {
          throw new IllegalArgumentException(
              "a condition looks like chi=0.3, chi=0,1, theta=2..5, theta>=2 or status!=ok");
        }
        String operator = parts.group(2).replace("==", "=");
        condition(Names.trim(parts.group(1)), operator, Names.trim(parts.group(3)))
            .ifPresent(conditions::add);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "--where " + Names.show(comparison) + ": " + e.getMessage(), e);
      }
    }
    return conditions;
  }

  private Optional<Condition> condition(String name, String operator, String value)
      throws IOException {
    if (Names.find(name, Column.names(all.columns())).isEmpty()
        && restatesFixedValue(name, operator, value)) {
      return Optional.empty();
    }
    Column column = all.column(name);
    boolean equality = operator.equals("=") || operator.equals("!=");
    if (column.isText()) {
      if (!equality) {
        throw new IllegalArgumentException(column.name() + " is text, so it takes = or != only");
      }
      return Optional.of(new Condition.Named(column, words(column, value), operator.equals("=")));
    }
    if (operator.equals("=") && value.contains("..")) {
      double low = NumberText.parse(value.substring(0, value.indexOf("..")));
      double high =
          Range.atLeast(low)
              .require("the upper end", NumberText.parse(value.substring(value.indexOf("..") + 2)));
      return Optional.of(new Condition.Between(column, low, high));
    }
    if (equality) {
      List<Double> values = new ArrayList<>();
      for (String item : new LinkedHashSet<>(List.of(value.split(",", -1)))) {
        values.add(held(column, Names.trim(item)));
      }
      return Optional.of(new Condition.Among(column, values, operator.equals("=")));
    }
    return Optional.of(inequality(column, operator, NumberText.parse(value)));
  }

  private static Condition inequality(Column column, String operator, double bound) {
    return switch (operator) {
      case "<" -> new Condition.Between(column, Double.NEGATIVE_INFINITY, Math.nextDown(bound));
      case "<=" -> new Condition.Between(column, Double.NEGATIVE_INFINITY, bound);
      case ">" -> new Condition.Between(column, Math.nextUp(bound), Double.POSITIVE_INFINITY);
      default -> new Condition.Between(column, bound, Double.POSITIVE_INFINITY);
    };
  }

  private boolean restatesFixedValue(String name, String operator, String value) {
    Specification sweep = all.result().specification();
    for (ModelParameter parameter : sweep.economies().parameters()) {
      OptionalDouble fixed = sweep.fixedValue(parameter);
      if (fixed.isPresent() && Names.key(name).equals(Names.key(parameter.label()))) {
        if (operator.equals("=")
            && Double.compare(NumberText.value(parameter, value), fixed.getAsDouble()) == 0) {
          return true;
        }
        throw new IllegalArgumentException(
            "%s does not vary in this result: it is %s"
                .formatted(parameter.label(), sweep.given(parameter).text()));
      }
    }
    return false;
  }

  private double held(Column column, String text) throws IOException {
    if (text.equals("null") || text.equalsIgnoreCase(Parameter.NONE)) {
      return Double.NaN;
    }
    if (text.equals("Infinity")) {
      return Double.POSITIVE_INFINITY;
    }
    double target = NumberText.parse(text);
    double nearest = all.nearest(column, target);
    if (!(Math.abs(nearest - target) <= MATCH_TOLERANCE * Math.abs(target))) {
      throw new IllegalArgumentException(
          "%s is never %s in this result%s"
              .formatted(
                  column.name(),
                  text,
                  Double.isNaN(nearest)
                      ? ""
                      : "; the nearest value is " + Decimals.exact(nearest)));
    }
    return nearest + 0.0;
  }

  private static Set<String> words(Column column, String value) {
    List<String> categories = column.withCategories().map(Column::categories).orElse(List.of());
    Stream<String> items = Arrays.stream(value.split(",", -1)).map(Names::trim);
    if (categories.isEmpty()) {
      // Free text may itself hold a comma.
      return Stream.concat(items, Stream.of(value)).collect(Collectors.toSet());
    }
    return items
        .map(item -> item.equals("null") ? item : Names.require(column.name(), item, categories))
        .collect(Collectors.toSet());
  }
}
