package org.fairprice.sweep.internal.request;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.input.Dialect;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.Renaming;
import org.fairprice.sweep.internal.input.series.CurveTable;

/** What the settings say of how to read a table: its dialect, its columns and those to keep. */
public record TableSettings(Settings settings) {
  /** How to read the command's table, which is the points if there is a series as well. */
  Dialect dialect() {
    List<String> series =
        new ArrayList<>(settings.has(Setting.CURVE) ? CurveTable.COLUMNS : List.of());
    settings.seriesKinds().forEach(kind -> series.addAll(kind.columns(settings.economies())));
    return dialect(
        settings.text(Setting.SHEET),
        settings.has(Setting.POINTS) ? names(series).negate() : name -> true);
  }

  private Dialect dialect(Optional<String> sheet, Predicate<String> newName) {
    return new Dialect(
        settings.get(Setting.ENCODING, Dialect::encoding),
        settings.get(Setting.DECIMAL, Dialect::decimalMark),
        sheet,
        settings.get(Setting.RENAME, Renaming::parse).orElse(Renaming.NONE).onlyTo(newName),
        settings.economies().exactNames());
  }

  /**
   * What the settings say of a series with these columns. Beside points, --columns and --sheet are
   * about those. Beside any other table, it gets only the new names that it can use.
   */
  public Expectation series(List<String> known) {
    boolean several = settings.seriesKinds().size() > 1;
    if (several && !settings.has(Setting.POINTS)) {
      settings.forbid(
          "this could be about either series; give each a file of its own, with a header",
          Setting.COLUMNS,
          Setting.SHEET);
    }
    return several || settings.has(Setting.POINTS)
        ? Expectation.withoutKeeping(known, List.of(), dialect(Optional.empty(), names(known)))
        : Expectation.withoutKeeping(known, expectation(known).columns(), dialect());
  }

  private Predicate<String> names(List<String> columns) {
    return Names.among(columns).and(Names.among(keep()).negate());
  }

  /** What the settings say of a table that may have these columns. */
  public Expectation expectation(List<String> known) {
    List<String> columns =
        settings.text(Setting.COLUMNS).stream()
            .flatMap(list -> Arrays.stream(list.split(",", -1)))
            .toList();
    Predicate<String> allowed =
        Names.among(Stream.concat(known.stream(), keep().stream()).toList());
    for (String column : columns) {
      if (!column.isBlank() && !allowed.test(column)) {
        String advice = " To carry it along as text, add --keep " + Names.show(column) + ".";
        throw settings.refusal(Setting.COLUMNS, Names.unknown("column", column, known) + advice);
      }
    }
    return new Expectation(known, keep(), columns, false, dialect());
  }

  /** The columns to carry along. An empty name stands for the row names. */
  public List<String> keep() {
    return settings.text(Setting.KEEP).stream()
        .flatMap(names -> Arrays.stream(names.split("\r?\n", -1)))
        .map(name -> name.isEmpty() ? Expectation.ROW_NAME : name)
        .distinct()
        .toList();
  }
}
