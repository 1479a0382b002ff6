package org.fairprice.sweep.internal.spec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.dates.Quarter;
import org.fairprice.sweep.internal.input.series.DatedSeries;

/**
 * A user's series, as a result records it.
 *
 * @param origin the settings that named the file and said how to read it, by key
 * @param first its first quarter, if it has dates of the calendar
 */
public record SeriesFile(
    SeriesKind kind, Map<String, String> origin, QuarterlySeries series, Optional<Quarter> first) {
  // The keys of the settings that change what is done with the data, and not which they are.
  public static final String PRESAMPLE = "presample";
  public static final String DEMEAN = "demean";

  public SeriesFile {
    // Damaged numbers in a stored result are refused when it is opened.
    kind.attach(Parameters.defaults(), series);
  }

  /** A point with these series. */
  public static Parameters apply(List<SeriesFile> files, Parameters point) {
    Parameters attached = point;
    for (SeriesFile file : files) {
      attached = file.kind.attach(attached, file.series);
      if (file.origin.containsKey(PRESAMPLE)) {
        attached =
            attached.withPresample(
                (int) NumberText.whole(file.origin.get(PRESAMPLE), 0, file.series.size()));
      }
      attached = file.origin.containsKey(DEMEAN) ? attached.demeaning() : attached;
    }
    return attached;
  }

  /** The series of this kind in a stored specification, if it has one. */
  static Optional<SeriesFile> read(SeriesKind kind, Map<String, String> stored) {
    Map<String, String> origin = new HashMap<>(stored);
    origin.keySet().retainAll(Lists.join(List.of(kind.key()), kind.optionKeys()));
    Optional<Quarter> first =
        Optional.ofNullable(stored.get(kind.firstKey())).map(Quarter::firstOf);
    return Optional.ofNullable(stored.get(kind.valuesKey()))
        .map(text -> new SeriesFile(kind, origin, kind.parse(text), first));
  }

  /** The file's name. */
  public String name() {
    return origin.getOrDefault(kind.key(), "");
  }

  /** The file's name and any dates, for a caption. */
  public String title() {
    return name() + new DatedSeries(series, first).span().map(span -> " (" + span + ")").orElse("");
  }

  /** A label such as "1984Q1" for each quarter; empty if it has no dates of the calendar. */
  public List<String> dates() {
    return first.stream()
        .flatMap(start -> IntStream.range(0, series.size()).mapToObj(start::plus))
        .map(Quarter::toString)
        .toList();
  }

  /** Its numbers, as they are stored. */
  String text() {
    return kind.text(kind.attach(Parameters.defaults(), series)).orElseThrow();
  }
}
