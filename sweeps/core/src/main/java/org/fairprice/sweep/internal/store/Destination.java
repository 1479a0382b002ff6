package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.parquet.ParquetSink;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Printer;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextSink;
import org.fairprice.sweep.internal.table.TextStyle;

/**
 * Where a table goes, and in what form.
 *
 * @param out empty for standard output
 * @param format empty for Parquet
 */
public record Destination(
    Optional<String> out,
    Optional<TextFormat> format,
    OptionalInt digits,
    boolean isFolder,
    Compression compression,
    boolean force) {

  public Path path() {
    String name = out.orElseThrow();
    if (name.matches("[A-Za-z][A-Za-z0-9+.-]*://.*")) {
      throw new IllegalArgumentException(
          "--out %s: a storage URL needs the Spark jar; here, give a local path"
              .formatted(Names.show(name)));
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
          "%s is inside %s, where it would be taken for a part or the manifest; choose another place"
              .formatted(out.get(), input));
    }
  }

  /** Whether this is an aligned table that would be too long to read. */
  public boolean isTooLong(long rows, Printer printer) {
    return (out.isPresent() || printer.writesText())
        && format.filter(TextFormat::isAligned).isPresent()
        && rows > TextSink.MAX_ALIGNED_ROWS;
  }

  /** Refuses such a table. */
  public void requireRoomFor(long rows, Printer printer) {
    if (isTooLong(rows, printer)) {
      throw new IllegalArgumentException(
          "the table has more than %s rows, too many to print. Add --out FILE.parquet, or --format csv to stream it."
              .formatted(TextSink.MAX_ALIGNED_ROWS));
    }
  }

  /** Opens a file or standard output; not a folder. */
  public BlockSink open(List<Column> columns, Map<String, String> footer, Printer printer) {
    if (out.isEmpty()) {
      TableReader.estimatedModel(footer).ifPresent(printer::estimated);
      return printer.open(new TextStyle(format.orElseThrow(), digits), columns);
    }
    Draft draft = LocalDraft.forOutput(path(), force);
    BlockSink content =
        format.isPresent()
            ? new TextSink(new TextStyle(format.get(), digits), columns, draft.stream())
            : new ParquetSink(columns, compression, footer, draft.stream());
    return new FileSink(draft, force, content);
  }
}
