package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.input.Source;
import org.fairprice.sweep.internal.spec.SeriesFile;
import org.fairprice.sweep.internal.spec.SeriesKind;

/** Reads the series that the settings name, and checks that the other settings agree with them. */
public final class SeriesSettings {
  private SeriesSettings() {}

  /** The series from which these outputs will be computed. */
  public static List<SeriesFile> read(
      Settings settings, List<Output> outputs, Consumer<String> notes) throws IOException {
    List<SeriesFile> files = new ArrayList<>();
    for (SeriesKind kind : settings.seriesKinds()) {
      Setting named = Setting.of(kind);
      Source source = settings.source(named).orElseThrow();
      Optional<String> objection = kind.objection(outputs);
      if (objection.isPresent()) {
        throw settings.refusal(named, objection.get());
      }
      settings.forbid(
          "%s gives %s; use one or the other".formatted(named.flag(), kind.gives()),
          kind.replaces().stream().map(Setting::of).toArray(Setting[]::new));
      Map<String, String> origin = new LinkedHashMap<>();
      for (Setting setting : Lists.join(List.of(named), Setting.FOR_READING)) {
        settings.text(setting).ifPresent(text -> origin.put(setting.name(), text));
      }
      files.add(
          new SeriesFile(
              kind, origin, kind.reader().read(source, settings.series(kind.columns()), notes)));
    }
    return List.copyOf(files);
  }
}
