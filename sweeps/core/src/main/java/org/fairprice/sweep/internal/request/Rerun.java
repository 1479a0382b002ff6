package org.fairprice.sweep.internal.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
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
    Shard shard = options.shard();
    if (!shard.equals(Shard.ALL)) {
      words.addAll(List.of(Setting.SHARD.flag(), shard.index() + "/" + shard.count()));
    }
    Compression codec = options.destination().compression();
    if (codec != Compression.SNAPPY) {
      words.addAll(List.of(Setting.COMPRESSION.flag(), codec.name().toLowerCase(Locale.ROOT)));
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
      String values = shown.getOrDefault(setting.name(), "");
      values
          .lines()
          .forEach(
              text ->
                  words.addAll(
                      setting.isSwitch()
                          ? List.of(setting.flag())
                          : List.of(setting.flag(), text)));
    }
    for (ModelParameter parameter : specification.parameters().keySet()) {
      if (!(parameter instanceof Parameter)) {
        words.addAll(
            List.of(
                Setting.SET.flag(),
                parameter.label() + "=" + specification.given(parameter).text()));
      }
    }
    for (var own : specification.commandSettings().entrySet()) {
      own.getValue().lines().forEach(text -> words.add(Setting.flag(own.getKey()) + "=" + text));
    }
    return words;
  }

  private static String quoted(List<String> words) {
    return words.stream().map(Rerun::quoted).collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    String escaped = TextFormat.printable(word).replace("'", "'\\''");
    return SAFE_IN_SHELL.matcher(word).matches() ? word : "'" + escaped + "'";
  }
}
