package org.fairprice.sweep.internal.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * One output over one or two parameters or other outputs, ready to draw.
 *
 * @param held the other parameters of a grid, each with the value at which it is held
 * @param free the other parameters of a sample or a points file, which vary from point to point
 * @param none the axes whose rows with no value for them are left out
 * @param matching how many rows matched; a large sample is thinned to fewer points
 */
public record Slice(
    Column output,
    List<Column> axes,
    List<Point> points,
    Map<String, String> held,
    List<String> free,
    List<String> none,
    boolean isGrid,
    long matching) {
  private static final int MAX_GRID_POINTS = 1_100_000;
  private static final int MAX_SCATTERED_POINTS = 20_000;
  private static final int MAX_LINE_NAMES = 1000;
  private static final List<Double> UNPLACED =
      List.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /**
   * With one axis, y is zero. A category is its position in its column's list. A point with a gap
   * has the value NaN.
   */
  public record Point(double x, double y, double value, @Nullable Gap gap) {}

  /** Any quarter, and then the varying parameters, that no condition has fixed. */
  public static List<Column> openAxes(Selection selection) {
    return selection.columns().stream()
        .filter(column -> selection.isKey(column) && !column.isText() && !selection.pins(column))
        .sorted(Comparator.comparing(column -> column.role() != Column.Role.INDEX))
        .toList();
  }

  /** With {@code asLines}, the second axis only tells lines apart. */
  public static Slice of(Selection chosen, Column output, List<Column> axes, boolean asLines)
      throws IOException {
    // An output's values form no grid, so over one every row is a dot.
    boolean isGrid =
        chosen.result().specification().isGrid() && axes.stream().allMatch(chosen::isKey);
    Map<String, String> held = new LinkedHashMap<>();
    List<String> free = new ArrayList<>();
    List<String> none = new ArrayList<>();
    Selection selection = chosen;
    for (Column column : chosen.columns()) {
      if (!chosen.isKey(column) || axes.contains(column)) {
        continue;
      }
      // Even among scattered points, one line must not mix two models, shocks or variables.
      boolean namesRows = column.isText() && column.role() == Column.Role.INDEX;
      if (isGrid || selection.pins(column) || (asLines && namesRows)) {
        selection = hold(selection, column, held);
      } else {
        free.add(column.name());
      }
    }
    for (Column axis : asLines ? axes.subList(0, 1) : axes) {
      // What has no finite value has no place on an axis.
      Condition.Among unplaced = new Condition.Among(axis, UNPLACED, true);
      if (mayLackValues(chosen, axis) && selection.and(unplaced).hasRows(axis)) {
        none.add(axis.name());
        selection = selection.and(new Condition.Among(axis, UNPLACED, false));
      }
    }
    List<Column> drawn = Stream.concat(Stream.of(output), axes.stream()).toList();
    GapFinder gaps = new GapFinder(chosen, output);
    Gatherer gatherer = new Gatherer(isGrid, withCategories(drawn, selection, asLines), gaps);
    selection.forEach(
        Stream.concat(drawn.stream(), gaps.columns().stream()).toList(), gatherer::add);
    if (gatherer.points.isEmpty()) {
      throw new IllegalArgumentException("no row meets the --where conditions");
    }
    if (isGrid) {
      requireOneValueEach(gatherer.points, chosen);
    }
    return new Slice(
        gatherer.columns.get(0),
        gatherer.columns.subList(1, gatherer.columns.size()),
        gatherer.points,
        held,
        free,
        none,
        isGrid,
        gatherer.seen);
  }

  /** An export may have left out an axis, and its rows would then be drawn on top of each other. */
  private static void requireOneValueEach(List<Point> points, Selection selection) {
    List<ModelParameter> present =
        selection.columns().stream().flatMap(column -> column.parameter().stream()).toList();
    List<String> dropped =
        selection.result().specification().economies().parameters().stream()
            .filter(p -> selection.varies(p) && !present.contains(p))
            .map(ModelParameter::label)
            .toList();
    if (!dropped.isEmpty()
        && points.stream().distinct().count()
            > points.stream().map(p -> new Point(p.x(), p.y(), 0, null)).distinct().count()) {
      throw new IllegalArgumentException(
          "the output has several values at one point, because this export has no column for %s. Plot the whole result, or export with --where."
              .formatted(String.join(", ", dropped)));
    }
  }

  /**
   * Holds a parameter at the value nearest its default, or an index at its first, among the rows
   * still chosen.
   */
  private static Selection hold(Selection selection, Column column, Map<String, String> held)
      throws IOException {
    Optional<ModelParameter> parameter = selection.parameter(column);
    if (column.isText()) {
      Set<String> names = names(selection, column);
      String name =
          parameter.map(ModelParameter::categories).orElse(List.copyOf(names)).stream()
              .filter(names::contains)
              .findFirst()
              .orElse("");
      held.put(column.name(), name);
      return selection.and(new Condition.Named(column, Set.of(name), true));
    }
    Selection unset = selection.and(new Condition.Among(column, List.of(Double.NaN), true));
    double value =
        parameter.filter(ModelParameter::isOptional).isPresent() && unset.hasRows(column)
            ? Double.NaN
            : selection.nearest(column, parameter.map(p -> usual(p, selection)).orElse(0.0));
    held.put(column.name(), Double.isNaN(value) ? Parameter.NONE : Decimals.rounded(value, 6));
    return selection.and(new Condition.Among(column, List.of(value), true));
  }

  private static double usual(ModelParameter parameter, Selection selection) {
    double value = selection.result().specification().economies().usualValue(parameter);
    if (!(parameter instanceof Parameter builtIn) || !Double.isNaN(value)) {
      return Double.isNaN(value) ? 0 : value;
    }
    return switch (builtIn) {
      case TARGET_MARKUP -> Targets.PAPER.markup();
      case TARGET_IMPACT -> Targets.PAPER.impact();
      case TARGET_TWO_YEAR -> Targets.PAPER.later();
      default -> 0;
    };
  }

  private static boolean mayLackValues(Selection selection, Column column) {
    boolean listed = selection.result().specification().listing().isPresent();
    boolean optional =
        selection
            .parameter(column)
            .map(ModelParameter::isOptional)
            .orElse(!selection.isKey(column));
    return !column.isText() && (listed || optional);
  }

  /** An index, or a kept column that tells lines apart, takes the names that its rows have. */
  private static List<Column> withCategories(
      List<Column> columns, Selection selection, boolean asLines) throws IOException {
    List<Column> all = new ArrayList<>();
    for (Column column : columns) {
      boolean namesLines = asLines && all.size() == 2 && column.isKept();
      if (namesLines || (column.isText() && column.role() == Column.Role.INDEX)) {
        List<String> names = List.copyOf(names(selection, column));
        if (namesLines && names.size() > MAX_LINE_NAMES) {
          throw new IllegalArgumentException(
              "%s has more than %s values, too many to tell lines apart; choose some with --where"
                  .formatted(Names.show(column.name()), MAX_LINE_NAMES));
        }
        all.add(Column.category(column.name(), column.label(), names).as(column.role()));
      } else if (column.isText() && column.withCategories().isEmpty()) {
        throw new IllegalArgumentException(
            Names.show(column.name()) + " is free text, which cannot be drawn");
      } else {
        all.add(column.isText() ? column.withCategories().orElseThrow() : column);
      }
    }
    return all;
  }

  private static Set<String> names(Selection selection, Column column) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    selection.forEach(
        List.of(column),
        (cells, row) -> names.add(Objects.requireNonNullElse(cells.get(0).text(row), "")));
    return names;
  }

  /** Keeps every point of a grid, or a seeded random subset of a large sample. */
  private static final class Gatherer {
    final List<Point> points = new ArrayList<>();
    final List<Column> columns;
    long seen;
    private final boolean isGrid;
    private final GapFinder gaps;
    private final SplittableRandom random = new SplittableRandom(0);

    Gatherer(boolean isGrid, List<Column> columns, GapFinder gaps) {
      this.gaps = gaps;
      this.isGrid = isGrid;
      this.columns = columns;
    }

    void add(List<Cells> cells, int row) {
      long place = isGrid || seen < MAX_SCATTERED_POINTS ? seen : random.nextLong(seen + 1);
      if (++seen > MAX_GRID_POINTS && isGrid) {
        throw new IllegalArgumentException(
            "the picture would have more than %s points; narrow it with --where, as in --where theta=2..5"
                .formatted(MAX_GRID_POINTS));
      }
      if (isGrid || place < MAX_SCATTERED_POINTS) {
        double value = number(cells, 0, row);
        double y = columns.size() > 2 ? number(cells, 2, row) : 0;
        Gap gap =
            Double.isNaN(value)
                ? gaps.explain(cells.subList(columns.size(), cells.size()), row)
                : null;
        Point point = new Point(number(cells, 1, row), y, value, gap);
        if (place == points.size()) {
          points.add(point);
        } else {
          points.set((int) place, point);
        }
      }
    }

    private double number(List<Cells> cells, int c, int row) {
      if (!columns.get(c).isText()) {
        return cells.get(c).numbers()[row];
      }
      int position =
          columns
              .get(c)
              .categories()
              .indexOf(Objects.requireNonNullElse(cells.get(c).text(row), ""));
      return position < 0 ? Double.NaN : position;
    }
  }
}
