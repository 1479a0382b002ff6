package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.UserFile;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.run.Shard;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.OutputPath;
import org.fairprice.sweep.internal.table.TextFormat;

/** Reads where a table goes, and how its sweep is run. */
public final class RunSettings {
  private RunSettings() {}

  static RunOptions options(Settings settings) {
    Destination destination = destination(settings);
    if (!destination.isFolder()) {
      settings.forbid(
          "this needs a folder: give --out a name with no extension",
          Setting.SHARD,
          Setting.PART_ROWS);
    }
    if (destination.force()) {
      settings.forbid(
          "with --force each shard would delete the others' work; remove the folder once, before they start",
          Setting.SHARD);
    }
    return new RunOptions(
        destination,
        settings.has(Setting.THREADS) ? OptionalInt.of(settings.threads()) : OptionalInt.empty(),
        settings.choice(Setting.KERNEL, Kernel.AUTO),
        settings.get(Setting.SHARD, RunSettings::shard).orElse(Shard.ALL),
        settings.whole(Setting.PART_ROWS, 1, Design.MAX_ROWS),
        settings.isOn(Setting.DRY_RUN));
  }

  /**
   * No command writes over a file that it reads, or writes two things to one file, even with
   * --force. None writes to a URL.
   */
  public static void protectFiles(Settings settings) throws IOException {
    Map<Path, Setting> written = new HashMap<>();
    for (Setting output : List.of(Setting.OUT, Setting.PLOT, Setting.DRAWS)) {
      Path file = settings.get(output, Path::of).orElse(Path.of(""));
      if (file.toString().isEmpty()) {
        continue;
      }
      if (UserFile.isUrl(file)) {
        throw settings.refusal(
            output,
            "a storage URL needs the Spark jar; here, give a local path, and copy the result afterwards");
      }
      for (Path input : settings.inputs()) {
        OutputPath.requireNot(input, file);
      }
      Setting other = written.put(file.toAbsolutePath().normalize(), output);
      if (other != null) {
        throw settings.refusal(output, other.flag() + " names this file too");
      }
    }
  }

  /** Reads the form from {@code --format} and from the extension of {@code --out}. */
  public static Destination destination(Settings settings) {
    Optional<String> out = settings.text(Setting.OUT);
    Optional<TextFormat> chosen =
        settings.get(Setting.FORMAT, text -> Names.require("format", text, TextFormat.class));
    Compression compression = settings.choice(Setting.COMPRESSION, Compression.SNAPPY);
    String extension = settings.get(Setting.OUT, RunSettings::extension).orElse("");
    Optional<TextFormat> format =
        switch (extension) {
          case "parquet" -> Optional.empty();
          case "csv" -> Optional.of(TextFormat.CSV);
          case "tex" -> Optional.of(chosen.orElse(TextFormat.LATEX));
          case "json" -> Optional.of(TextFormat.JSON);
          case "" -> out.isEmpty() ? chosen.or(() -> Optional.of(TextFormat.TABLE)) : chosen;
          default -> chosen;
        };
    if (format.isEmpty() && !List.of("", "parquet").contains(extension)) {
      throw settings.refusal(
          Setting.OUT,
          "unknown kind of file. Use .parquet, .csv, .json or .tex, or add --format. For a folder, end the name with a slash: %s."
              .formatted(Names.show(out.orElse("") + "/")));
    }
    if (chosen.isPresent() && !chosen.equals(format)) {
      throw settings.refusal(Setting.FORMAT, "this contradicts the extension of " + out.orElse(""));
    }
    if (format.isPresent()) {
      settings.forbid("this applies only to Parquet", Setting.COMPRESSION);
    } else {
      settings.forbid("this applies only to text; Parquet keeps every digit", Setting.DIGITS);
    }
    return new Destination(
        out,
        format,
        settings.digits(),
        extension.isEmpty() && format.isEmpty(),
        compression,
        settings.mayReplace(Path.of(out.orElse(""))));
  }

  /** A second file, which keeps every digit, in the form that its extension names. */
  public static Destination destination(Settings settings, Setting file) {
    String extension = settings.get(file, RunSettings::extension).orElse("");
    if (!List.of("parquet", "csv", "json").contains(extension)) {
      throw settings.refusal(file, "the name must end in .parquet, .csv or .json");
    }
    Optional<TextFormat> format =
        Optional.of(extension)
            .filter(text -> !text.equals("parquet"))
            .map(text -> Names.require("format", text, TextFormat.class));
    Optional<String> name = settings.text(file);
    return new Destination(
        name,
        format,
        OptionalInt.empty(),
        false,
        Compression.SNAPPY,
        settings.mayReplace(Path.of(name.orElseThrow())));
  }

  /** In lower case; empty if the name has none, or ends in a slash. "run-0.5" has none. */
  private static String extension(String out) {
    if (out.isBlank() || out.equals("-")) {
      throw new IllegalArgumentException("give a name, or leave --out away to print the table");
    }
    Matcher extension = Pattern.compile("[^/]\\.([A-Za-z][A-Za-z0-9]*)$").matcher(out);
    return extension.find() ? extension.group(1).toLowerCase(Locale.ROOT) : "";
  }

  private static Shard shard(String text) {
    String[] parts = text.split("/", -1);
    if (parts.length != 2) {
      throw new IllegalArgumentException("a shard is I/N with I from 0 to N-1, as in 0/8");
    }
    long count = NumberText.whole(parts[1], 1, 1_000_000_000);
    return new Shard((int) NumberText.whole(parts[0], 0, count - 1), (int) count);
  }
}
