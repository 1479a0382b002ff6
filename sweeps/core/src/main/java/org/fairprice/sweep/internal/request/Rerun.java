package org.fairprice.sweep.internal.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.run.Shard;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.TextFormat;

/** The command that runs a sweep again, for a POSIX shell. */
public final class Rerun {
  private static final Pattern SAFE_IN_SHELL =
      Pattern.compile("(--[a-z-]+=)?[A-Za-z0-9_.,:/+@%-]+");

  private Rerun() {}

  /** The command for the same table, to standard output. */
  public static String command(Specification specification) {
    return quoted(words(specification));
  }

  /**
   * The command that finishes a folder. It has no {@code --force}, which would throw the parts
   * away.
   */
  public static String resume(Specification specification, RunOptions options) {
    List<String> words = words(specification);
    words.addAll(List.of(Setting.OUT.flag(), options.destination().out().orElseThrow()));
    if (!options.shard().equals(Shard.ALL)) {
      words.addAll(
          List.of(Setting.SHARD.flag(), options.shard().index() + "/" + options.shard().count()));
    }
    if (options.destination().compression() != Compression.SNAPPY) {
      words.addAll(
          List.of(
              Setting.COMPRESSION.flag(),
              options.destination().compression().name().toLowerCase(Locale.ROOT)));
    }
    if (options.kernel() != Kernel.AUTO) {
      words.addAll(List.of(Setting.KERNEL.flag(), options.kernel().label()));
    }
    return quoted(words);
  }

  private static List<String> words(Specification specification) {
    List<String> words = new ArrayList<>(List.of("fairprice", specification.command()));
    Map<String, String> shown = specification.shown();
    if (!specification.command().equals(Specification.SWEEP)) {
      // A fit refuses what it is to find, though the defaults are stored all the same.
      Calibrator.FOUND.forEach(p -> shown.remove(p.label(), p.text(p.defaultValue())));
    }
    for (Setting setting : Setting.FOR_SWEEP) {
      shown
          .getOrDefault(setting.name(), "")
          .lines()
          .forEach(text -> words.addAll(List.of(setting.flag(), text)));
    }
    specification
        .commandSettings()
        .forEach(
            (name, values) ->
                values.lines().forEach(text -> words.add(Setting.flag(name) + "=" + text)));
    return words;
  }

  private static String quoted(List<String> words) {
    return words.stream()
        .map(
            word ->
                SAFE_IN_SHELL.matcher(word).matches()
                    ? word
                    : "'" + TextFormat.printable(word).replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
