package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.input.CostTable;
import org.fairprice.sweep.internal.spec.CostFile;

/**
 * Reads the series that {@code --costs} names, and checks that the other settings agree with it.
 */
public final class CostSettings {
  /** The file, and how to read it. */
  public static final List<Setting> WITH_READING =
      Stream.concat(Stream.of(Setting.COSTS), Setting.FOR_READING.stream()).toList();

  private CostSettings() {}

  /** The series, if one is named. */
  public static Optional<CostFile> read(Settings settings, Consumer<String> notes)
      throws IOException {
    Optional<Path> file = settings.file(Setting.COSTS);
    if (file.isEmpty()) {
      if (!settings.has(Setting.POINTS)) {
        forbidWithoutFile(settings, Setting.RENAME);
      }
      return Optional.empty();
    }
    settings.forbid(
        "--costs gives the whole path of cost; use one or the other",
        CostFile.REPLACES.stream().map(Setting::of).toArray(Setting[]::new));
    // Where there is a points file, --columns and --sheet are about that.
    boolean alone = !settings.has(Setting.POINTS);
    CostSeries series =
        CostTable.read(
            file.get(),
            alone ? settings.expectation(CostTable.COLUMNS).columns() : List.of(),
            settings.costDialect(),
            notes);
    Map<String, String> origin = new LinkedHashMap<>();
    for (Setting setting : WITH_READING) {
      settings.text(setting).ifPresent(text -> origin.put(setting.name(), text));
    }
    return Optional.of(new CostFile(origin, series));
  }

  /** The same, for these outputs. */
  public static Optional<CostFile> read(
      Settings settings, List<Output> outputs, Consumer<String> notes) throws IOException {
    if (settings.has(Setting.COSTS)) {
      if (outputs.stream().anyMatch(output -> output.name().startsWith("passthrough_"))) {
        throw settings.refusal(
            Setting.COSTS,
            "passthrough is undefined for a series of costs. Ask for the price in some quarters, as in --outputs price_q0,price_q8.");
      }
      if (outputs.stream().noneMatch(output -> output.dependsOn().contains(Parameter.COST_SHOCK))) {
        notes.accept(Setting.COSTS.unusedBy("these outputs"));
      }
    }
    return read(settings, notes);
  }

  /** Refuses settings that could only be about a file of costs, if there is none. */
  public static void forbidWithoutFile(Settings settings, Setting... onHowToRead) {
    if (!settings.has(Setting.COSTS)) {
      settings.forbid("this applies only with --costs FILE", onHowToRead);
    }
  }
}
