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
import org.fairprice.sweep.internal.input.TableSource;
import org.fairprice.sweep.internal.input.dates.Quarter;
import org.fairprice.sweep.internal.input.series.DataTable;
import org.fairprice.sweep.internal.input.series.DataUnit;
import org.fairprice.sweep.internal.input.series.DatedSeries;
import org.fairprice.sweep.internal.spec.SeriesFile;
import org.fairprice.sweep.internal.spec.SeriesKind;

/** Reads the series that the settings name, and checks that the other settings agree with them. */
public final class SeriesSettings {
  private SeriesSettings() {}

  /** The series from which these outputs will be computed. */
  public static List<SeriesFile> read(
      Settings settings, List<Output> outputs, Consumer<String> notes) throws IOException {
    check(settings, outputs);
    if (settings.economies().observed().isEmpty()) {
      settings.forbid(
          "data are for the variables that varobs lists in every model file, and there are none",
          Setting.DATA);
    }
    DataTable.Options options = options(settings);
    List<SeriesFile> files = new ArrayList<>();
    for (SeriesKind kind : settings.seriesKinds()) {
      Setting named = Setting.of(kind);
      TableSource source = settings.source(named).orElseThrow();
      settings.forbid(
          "%s gives %s; use one or the other".formatted(named.flag(), kind.gives()),
          kind.replaces().stream().map(Setting::of).toArray(Setting[]::new));
      Map<String, String> origin = new LinkedHashMap<>();
      List<Setting> own =
          Setting.FOR_SERIES.stream().filter(s -> kind.optionKeys().contains(s.name())).toList();
      for (Setting setting : Lists.join(List.of(named), own, Setting.FOR_READING)) {
        settings.text(setting).ifPresent(text -> origin.put(setting.name(), text));
      }
      DatedSeries read =
          kind.reader()
              .read(
                  source,
                  settings.tables().series(kind.columns(settings.economies())),
                  options,
                  notes);
      if (kind == SeriesKind.DATA) {
        // These two are stored in one spelling, and only if they matter, since folders compare
        // them.
        origin.keySet().removeAll(List.of(SeriesFile.PRESAMPLE, SeriesFile.DEMEAN));
        settings
            .whole(Setting.PRESAMPLE, 0, read.series().size() - 1)
            .filter(quarters -> quarters > 0)
            .ifPresent(quarters -> origin.put(SeriesFile.PRESAMPLE, quarters.toString()));
        if (settings.isOn(Setting.DEMEAN) && !settings.economies().areBuiltIn()) {
          origin.put(SeriesFile.DEMEAN, "true");
        }
      }
      files.add(new SeriesFile(kind, origin, read.series(), read.first()));
    }
    return List.copyOf(files);
  }

  /** Refuses outputs that lack a series, or cannot follow one that is given. It reads no file. */
  static void check(Settings settings, List<Output> outputs) {
    for (SeriesKind kind : settings.seriesKinds()) {
      Optional<String> objection = kind.objection(outputs);
      if (objection.isPresent()) {
        throw settings.refusal(Setting.of(kind), objection.get());
      }
    }
    if (!settings.has(Setting.DATA)) {
      Optional<Output> needy = outputs.stream().filter(Output::needsData).findFirst();
      if (needy.isPresent()) {
        throw settings.refusal(
            Setting.OUTPUTS,
            needy.get()
                + " needs observed series: give --data FILE to sweep, solve or sensitivity");
      }
      settings.forbid(
          "this applies only with --data FILE",
          Setting.START,
          Setting.END,
          Setting.UNITS,
          Setting.PRESAMPLE,
          Setting.DEMEAN);
    }
  }

  private static DataTable.Options options(Settings settings) {
    // A bad date is refused here, where its place in a spec file is known.
    settings.get(Setting.START, Quarter::meanings);
    settings.get(Setting.END, Quarter::meanings);
    return new DataTable.Options(
        settings.text(Setting.START),
        settings.text(Setting.END),
        settings
            .get(Setting.UNITS, units -> DataUnit.parse(units, settings.economies().observed()))
            .orElse(Map.of()),
        settings.economies().observed());
  }
}
