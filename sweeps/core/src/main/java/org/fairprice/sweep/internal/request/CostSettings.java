package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.input.CostTable;
import org.fairprice.sweep.internal.input.Source;
import org.fairprice.sweep.internal.spec.CostFile;

/**
 * Reads the series that {@code --costs} names, and checks that the other settings agree with it.
 */
public final class CostSettings {
  private CostSettings() {}

  /** The series, if one is named, from which these outputs will be computed. */
  public static Optional<CostFile> read(
      Settings settings, List<Output> outputs, Consumer<String> notes) throws IOException {
    Optional<Source> source = settings.source(Setting.COSTS);
    if (source.isEmpty()) {
      return Optional.empty();
    }
    if (!outputs.stream().allMatch(Output::allowsCostSeries)) {
      throw settings.refusal(
          Setting.COSTS,
          "passthrough is undefined for a series of costs. Ask for the price in some quarters, as in --outputs price_q0,price_q8.");
    }
    settings.forbid(
        "--costs gives the whole path of cost; use one or the other",
        CostFile.REPLACES.stream().map(Setting::of).toArray(Setting[]::new));
    Map<String, String> origin = new LinkedHashMap<>();
    for (Setting setting : Lists.join(List.of(Setting.COSTS), Setting.FOR_READING)) {
      settings.text(setting).ifPresent(text -> origin.put(setting.name(), text));
    }
    return Optional.of(
        new CostFile(
            origin, CostTable.read(source.get(), settings.series(CostTable.COLUMNS), notes)));
  }
}
