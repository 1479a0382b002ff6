package org.fairprice.sweep.internal.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.internal.Lists;

/** Reads a sample of a user's observed series, in any of the forms of a points file. */
public final class DataTable {
  public static final List<String> COLUMNS = Lists.join(QuarterlySeries.OBSERVED, RowDates.NAMES);

  /** The dates of the sample as they were typed, and the units that are not the usual one. */
  public record Options(Optional<String> start, Optional<String> end, Map<String, DataUnit> units) {
    DataUnit unit(String series) {
      return units.getOrDefault(series, DataUnit.QUARTERLY_FRACTION);
    }
  }

  private DataTable() {}

  /** The sample, as fractions per quarter. */
  public static DatedSeries read(
      Source source, Expectation expected, Options options, Consumer<String> notes)
      throws IOException {
    try (RowReader reader = RowReader.open(source, expected, notes)) {
      reader.header().refuseSlips(QuarterlySeries.OBSERVED, "observed series");
      List<String> names = QuarterlySeries.OBSERVED.stream().filter(reader::has).toList();
      if (names.isEmpty()) {
        throw reader.header().lacksAll(QuarterlySeries.OBSERVED);
      }
      SeriesTable.Cell cell =
          (name, earlier) ->
              reader.isMissing(name) ? Double.NaN : reader.number(name, options.unit(name)::read);
      SeriesTable table = SeriesTable.read(reader, names, "a number, or NA,", cell, notes);
      table.noteUnused(reader.header(), QuarterlySeries.OBSERVED, "an observed series", notes);
      DatedSeries sample = sample(source.name(), table, names, options, notes);
      notes.accept(source.name() + ": " + summary(sample, names));
      return sample;
    }
  }

  private static DatedSeries sample(
      String file, SeriesTable table, List<String> names, Options options, Consumer<String> notes) {
    DatedSeries whole = new DatedSeries(table.series(), table.first());
    int from = options.start().map(date -> rows(file, whole, "--start", date).from()).orElse(0);
    int to =
        options
            .end()
            .map(date -> rows(file, whole, "--end", date).to())
            .orElse(whole.series().size());
    if (from >= to) {
      throw new IllegalArgumentException(
          "--start %s is after --end %s"
              .formatted(options.start().orElseThrow(), options.end().orElseThrow()));
    }
    Map<String, double[]> columns = new HashMap<>();
    for (String name : names) {
      double[] values =
          IntStream.range(from, to).mapToDouble(t -> table.series().value(name, t)).toArray();
      List<String> places = table.places().subList(from, to);
      new DataChecks(file, name, options.unit(name), values, places).run(notes);
      columns.put(name, values);
    }
    return new DatedSeries(QuarterlySeries.of(columns), table.first().map(q -> q.plus(from)));
  }

  /** Rows of the file, without {@code to}. */
  private record Rows(int from, int to) {}

  /** The rows within a date, of which a year at either end of the file may have fewer than four. */
  private static Rows rows(String file, DatedSeries whole, String flag, String date) {
    String place = flag + " " + Names.show(date) + ": ";
    if (whole.first().isEmpty()) {
      throw new IllegalArgumentException(
          place + file + " has no dates. Add a column named date, with cells such as 1984Q1.");
    }
    int first = whole.first().get().index();
    int from = Math.max(0, Quarter.firstOf(date).index() - first);
    int to = Math.min(whole.series().size(), Quarter.lastOf(date).index() - first + 1);
    if (from >= to) {
      throw new IllegalArgumentException(
          place + "this is outside " + file + ", which runs from " + whole.span().orElseThrow());
    }
    return new Rows(from, to);
  }

  /** What lets a user see a slip in the dates or the units. */
  private static String summary(DatedSeries sample, List<String> names) {
    QuarterlySeries series = sample.series();
    StringJoiner means = new StringJoiner(", ");
    for (String name : names) {
      long missing =
          IntStream.range(0, series.size())
              .filter(t -> Double.isNaN(series.value(name, t)))
              .count();
      String gaps = missing == 0 ? "" : " (" + missing + " missing)";
      means.add(name + " " + DataChecks.annual(series.mean(name)) + gaps);
    }
    return "%s quarters, %s. Mean annual rates: %s."
        .formatted(series.size(), sample.span().orElse("with no dates"), means);
  }
}
