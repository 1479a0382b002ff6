package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.spec.Setting;
import org.fairprice.sweep.internal.spec.Settings;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextSink;

/**
 * Where a table goes, and in what form.
 *
 * @param out empty for standard output
 * @param format empty for Parquet
 */
public record Destination(
    Optional<String> out,
    Optional<TextFormat> format,
    boolean isFolder,
    Compression compression,
    boolean force) {

  /** Reads the form from {@code --format} and from the extension of {@code --out}. */
  public static Destination from(Settings settings) {
    Optional<String> out = settings.text(Setting.OUT);
    Optional<TextFormat> chosen =
        settings.get(Setting.FORMAT, text -> Names.require("format", text, TextFormat.class));
    Compression compression = settings.choice(Setting.COMPRESSION, Compression.SNAPPY);
    String extension = settings.get(Setting.OUT, Destination::extension).orElse("");
    Optional<TextFormat> format =
        switch (extension) {
          case "parquet" -> Optional.empty();
          case "csv" -> Optional.of(TextFormat.CSV);
          case "json" -> Optional.of(TextFormat.JSON);
          case "" -> out.isEmpty() ? chosen.or(() -> Optional.of(TextFormat.TABLE)) : chosen;
          default ->
              Optional.of(
                  chosen.orElseThrow(
                      () ->
                          settings.refusal(
                              Setting.OUT,
                              "unknown kind of file. Use .parquet, .csv or .json, or add --format. For a folder, end the name with a slash: "
                                  + Names.show(out.orElse("") + "/")
                                  + ".")));
        };
    if (chosen.isPresent() && !chosen.equals(format)) {
      throw settings.refusal(Setting.FORMAT, "this contradicts the extension of " + out.orElse(""));
    }
    if (format.isPresent()) {
      settings.forbid("this applies only to Parquet", Setting.COMPRESSION);
    }
    return new Destination(
        out,
        format,
        extension.isEmpty() && format.isEmpty(),
        compression,
        settings.isOn(Setting.FORCE));
  }

  /** In lower case; empty if the name has none, or ends in a slash. "run-0.5" has none. */
  private static String extension(String out) {
    if (out.isBlank() || out.equals("-")) {
      throw new IllegalArgumentException("give a name, or leave --out away to print the table");
    }
    Matcher extension = Pattern.compile("[^/]\\.([A-Za-z][A-Za-z0-9]*)$").matcher(out);
    return extension.find() ? extension.group(1).toLowerCase(Locale.ROOT) : "";
  }

  public Path path() {
    String name = out.orElseThrow();
    if (name.matches("[A-Za-z][A-Za-z0-9+.-]*://.*")) {
      throw new IllegalArgumentException(
          "--out "
              + Names.show(name)
              + ": a storage URL needs the Spark jar; here, give a local path");
    }
    return Path.of(name);
  }

  /** Refuses to write over or into what the same command reads, even with {@code --force}. */
  public void protect(Path input) throws IOException {
    if (out.isEmpty()) {
      return;
    }
    OutputPath.requireNot(input, path());
    Path target = OutputPath.follow(path()).toAbsolutePath();
    Path folder = target.getParent();
    if (Files.isDirectory(input)
        && (format.isEmpty()
            || !Files.exists(input.resolve(Manifest.NAME))
            || target.endsWith(Manifest.NAME)
            || SweepFolder.PART.matcher(target.getFileName().toString()).matches())
        && folder != null
        && Files.isDirectory(folder)
        && folder.toRealPath().startsWith(input.toRealPath())) {
      throw new IllegalArgumentException(
          out.get()
              + " is inside "
              + input
              + ", where it would be taken for a part or the manifest; choose another place");
    }
  }

  /** Refuses an aligned table that would be too long to read. */
  public void requireRoomFor(long rows) {
    if (format.equals(Optional.of(TextFormat.TABLE)) && rows > TextSink.MAX_ALIGNED_ROWS) {
      throw new IllegalArgumentException(
          "the table has more than "
              + TextSink.MAX_ALIGNED_ROWS
              + " rows, too many to print. Add --out FILE.parquet, or --format csv to stream it.");
    }
  }

  /** Opens a file or standard output; not a folder. */
  public BlockSink open(
      List<Column> columns, Map<String, String> footer, OutputStream standardOutput) {
    if (out.isEmpty()) {
      return new TextSink(format.orElseThrow(), columns, standardOutput);
    }
    return format.isPresent()
        ? FileSink.text(path(), force, format.get(), columns)
        : FileSink.parquet(path(), force, columns, compression, footer);
  }
}
