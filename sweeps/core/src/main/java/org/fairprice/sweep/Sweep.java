package org.fairprice.sweep;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Status;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.SweepRequest;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.run.SweepRun;
import org.fairprice.sweep.internal.run.Tally;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Printer;

/**
 * A sweep, described as on the command line (docs/sweeps.md). Immutable. Bad settings are refused
 * with an {@link IllegalArgumentException} before any work is done.
 */
public final class Sweep {
  private final Map<String, String> settings;

  /**
   * What one call of {@link #writeTo} computed; for a resumed folder, that is the new rows only.
   *
   * @param statuses the number of rows with each status that occurred
   */
  public record Summary(long rows, Map<Status, Long> statuses, Kernel kernel) {}

  private Sweep(Map<String, String> settings) {
    this.settings = settings;
  }

  /** The default outputs at the paper's calibration. */
  public static Sweep create() {
    return new Sweep(Map.of());
  }

  /** A copy in which a parameter takes these values, such as "9", "0:0.1:1" or "1..20x100". */
  public Sweep with(Parameter parameter, String values) {
    return with(parameter.label(), values);
  }

  /** A copy in which a parameter of a model file takes these values. */
  public Sweep set(String parameter, String values) {
    return with(Setting.SET.name(), Settings.assigning(settings, parameter, values));
  }

  /**
   * A copy with a setting changed, named as in a spec file: "outputs", "points", "threads" and so
   * on.
   */
  public Sweep with(String setting, String value) {
    List<String> names =
        Setting.FOR_SWEEP.stream()
            .filter(s -> !s.equals(Setting.DRY_RUN) && !s.equals(Setting.OUT))
            .map(Setting::name)
            .toList();
    Map<String, String> changed = new LinkedHashMap<>(settings);
    changed.put(Names.require("setting", setting, names), value);
    return new Sweep(changed);
  }

  /**
   * Runs the sweep into a .parquet or .csv file, or a resumable folder if there is no extension.
   */
  public Summary writeTo(Path out) throws IOException {
    Map<String, String> all = new LinkedHashMap<>(settings);
    all.put(Setting.OUT.name(), out.toString());
    Settings given = Settings.of(all);
    SweepRequest request = ModelCommands.sweep(given, note -> {});
    RunOptions options = request.options();
    if (options.dryRun()) {
      throw given.refusal(Setting.DRY_RUN, "this is for the command line only");
    }
    request.checkDestination();
    try (Plan sweep = request.open(note -> {})) {
      SweepRun run = new SweepRun(sweep, options);
      Tally tally = run.run(Printer.to(OutputStream.nullOutputStream()), Progress.SILENT);
      Map<Status, Long> statuses = new EnumMap<>(Status.class);
      tally
          .statuses()
          .forEach(
              (label, count) ->
                  statuses.put(Status.valueOf(label.toUpperCase(Locale.ROOT)), count));
      return new Summary(tally.rows(), Collections.unmodifiableMap(statuses), run.kernel());
    }
  }
}
