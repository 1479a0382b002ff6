package org.fairprice.sweep.internal.input.series;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.TableSource;
import org.fairprice.sweep.internal.input.columns.RowReader;
import org.fairprice.sweep.internal.input.dates.Quarter;

/** Reads a sample of a user's observed series, in any of the forms of a points file. */
public final class DataTable {

  /**
   * The dates of the sample as they were typed, the units that are not the usual one, and the
   * series that may be there.
   */
  public record Options(
      Optional<String> start,
      Optional<String> end,
      Map<String, DataUnit> units,
      List<Endogenous> observed) {
    /** Only of a rate do we know what sizes are plausible. */
    boolean isRate(String series) {
      return observed.stream()
          .anyMatch(one -> one.name().equals(series) && one.unit().equals(Endogenous.RATE));
    }

    DataUnit unit(String series) {
      return units.getOrDefault(series, DataUnit.QUARTERLY_FRACTION);
    }
  }

  private DataTable() {}

  /** The sample, as fractions per quarter. */
  public static DatedSeries read(
      TableSource source, Expectation expected, Options options, Consumer<String> notes)
      throws IOException {
    SeriesTable.Kind kind =
        new SeriesTable.Kind(
            options.observed.stream().map(Endogenous::name).toList(),
            "an observed series",
            "give a number, or NA, for every one. An empty cell in a dated row leaves that quarter out",
            false);
    try (RowReader reader = RowReader.open(source, expected, notes)) {
      boolean exact = !expected.dialect().exact().isEmpty();
      if (!exact) {
        reader.header().refuseSlips(kind.names(), "observed series");
      }
      List<String> names = kind.names().stream().filter(reader::has).toList();
      if (names.isEmpty()) {
        throw reader.header().lacksAll(kind.names());
      }
      // A file's short names are often one letter apart, so a slip shows only as a missing series.
      List<String> absent = kind.names().stream().filter(name -> !names.contains(name)).toList();
      if (exact && !absent.isEmpty()) {
        notes.accept(
            "Warning: %s has no column for %s, so the likelihood is that of the other series alone."
                .formatted(source.name(), Names.few(absent)));
      }
      SeriesTable.Cell cell =
          (name, earlier) ->
              reader.isMissing(name) ? Double.NaN : reader.number(name, options.unit(name)::read);
      SeriesTable table = SeriesTable.read(reader, kind, names, cell, notes);
      return sample(source.name(), table, names, options, notes);
    }
  }

  /** Cuts out the sample, checks it, and prints what lets a user see a slip in dates or units. */
  private static DatedSeries sample(
      String file, SeriesTable table, List<String> names, Options options, Consumer<String> notes) {
    int from = options.start().map(date -> rows(file, table, "--start", date).from()).orElse(0);
    int to =
        options
            .end()
            .map(date -> rows(file, table, "--end", date).to())
            .orElse(table.series().size());
    if (from >= to) {
      throw new IllegalArgumentException(
          "--start %s is after --end %s"
              .formatted(options.start().orElseThrow(), options.end().orElseThrow()));
    }
    Optional<Quarter> first = table.first().map(quarter -> quarter.plus(from));
    List<String> places = table.places().subList(from, to);
    Map<String, double[]> columns = new HashMap<>();
    List<DataChecks> checks = new ArrayList<>();
    for (String name : names) {
      double[] values =
          IntStream.range(from, to).mapToDouble(t -> table.series().value(name, t)).toArray();
      columns.put(name, values);
      checks.add(new DataChecks(file, name, options.unit(name), values, options.isRate(name)));
    }
    // Advice on units would mislead while any series is a level or a gross rate.
    checks.forEach(series -> series.checkNature(notes));
    checks.forEach(series -> series.checkSize(places, notes));
    DatedSeries sample = new DatedSeries(QuarterlySeries.of(columns), first);
    notes.accept(
        "%s: %s quarters, %s. %s: %s. Their standard deviations: %s."
            .formatted(
                file,
                to - from,
                sample.span().orElse("with no dates"),
                names.stream().allMatch(options::isRate) ? "Mean annual rates" : "Means",
                checks.stream().map(DataChecks::describeMean).collect(Collectors.joining(", ")),
                checks.stream()
                    .map(DataChecks::describeDeviation)
                    .collect(Collectors.joining(", "))));
    warnOfShape(
        file,
        checks,
        t -> first.map(q -> q.plus(t).toString()).orElse(places.get(t).replace(file + ", ", "")),
        notes);
    return sample;
  }

  private static void warnOfShape(
      String file, List<DataChecks> checks, IntFunction<String> date, Consumer<String> notes) {
    List<String> signs =
        checks.stream().flatMap(series -> series.signOfYearOnYear().stream()).toList();
    if (!signs.isEmpty()) {
      notes.accept(
          "Warning: %s: %s. That is the mark of a change over four quarters, but the model needs the change from one quarter to the next."
              .formatted(file, String.join(", and ", signs)));
    }
    List<String> farOut = checks.stream().flatMap(series -> series.farOut(date)).toList();
    if (!farOut.isEmpty()) {
      notes.accept(
          "Warning: %s: these are far out from the rest of the sample, and may move an estimate a long way: %s. An empty cell leaves one out."
              .formatted(file, Names.few(farOut)));
    }
  }

  /** The rows from one position up to another, which is left out. */
  private record Rows(int from, int to) {}

  /** The rows within a date, of which a year at either end of the file may have fewer than four. */
  private static Rows rows(String file, SeriesTable table, String flag, String date) {
    try {
      int first =
          table
              .first()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          file
                              + " has no dates. Add a column named date, with cells such as 1984Q1."))
              .index();
      // A date that is written as in the file means that row, however it would read alone.
      int row = table.dates().indexOf(Names.trim(date));
      if (row >= 0 && !Quarter.isYear(date)) {
        return new Rows(row, row + 1);
      }
      int from = Math.max(0, Quarter.firstOf(date).index() - first);
      int to = Math.min(table.series().size(), Quarter.lastOf(date).index() - first + 1);
      if (from >= to) {
        String span = new DatedSeries(table.series(), table.first()).span().orElseThrow();
        throw new IllegalArgumentException("this is outside " + file + ", which runs from " + span);
      }
      return new Rows(from, to);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(flag + " " + Names.show(date) + ": " + e.getMessage(), e);
    }
  }
}
