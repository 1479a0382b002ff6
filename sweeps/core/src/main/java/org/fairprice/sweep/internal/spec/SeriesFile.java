package org.fairprice.sweep.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.QuarterlySeries;

/**
 * A user's series, as a result records it.
 *
 * @param origin the settings that named the file and said how to read it, by key
 */
public record SeriesFile(SeriesKind kind, Map<String, String> origin, QuarterlySeries series) {
  public SeriesFile {
    // Damaged numbers in a stored result are refused when it is opened.
    kind.attach(Parameters.defaults(), series);
  }

  /** A point with these series. */
  public static Parameters apply(List<SeriesFile> files, Parameters point) {
    Parameters attached = point;
    for (SeriesFile file : files) {
      attached = file.kind.attach(attached, file.series);
    }
    return attached;
  }

  /** The series of this kind in a stored specification, if it has one. */
  static Optional<SeriesFile> read(SeriesKind kind, Map<String, String> stored) {
    Map<String, String> origin = Map.of(kind.key(), stored.getOrDefault(kind.key(), ""));
    return Optional.ofNullable(stored.get(kind.valuesKey()))
        .map(text -> new SeriesFile(kind, origin, kind.parse(text)));
  }

  /** The file's name. */
  public String name() {
    return origin.getOrDefault(kind.key(), "");
  }

  /** Its numbers, as they are stored. */
  String text() {
    return kind.text(kind.attach(Parameters.defaults(), series)).orElseThrow();
  }
}
