package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.input.UserFile;
import org.fairprice.sweep.internal.parquet.FileChecksum;
import org.fairprice.sweep.internal.parquet.LocalInput;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.spec.Listing;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.system.Scratch;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.TextFormat;
import org.jspecify.annotations.Nullable;

/** A result to be read: one Parquet file, or a folder of parts that may be unfinished. */
public final class StoredResult {
  private final String name;
  private final Path path;
  private final @Nullable SweepFolder folder;
  private final BitSet present;
  private final Specification specification;

  private StoredResult(
      String name, Path path, @Nullable SweepFolder folder, Specification specification)
      throws IOException {
    this.name = name;
    this.path = path;
    this.folder = folder;
    this.specification = specification;
    present = folder == null ? BitSet.valueOf(new long[] {1}) : folder.present();
  }

  public static StoredResult open(Path given) throws IOException {
    String name = UserFile.name(given);
    if (Files.isDirectory(given)) {
      SweepFolder folder = SweepFolder.open(new LocalStorage(given));
      return new StoredResult(name, given, folder, folder.manifest().specification());
    }
    Path path;
    try (InputStream in = UserFile.open(given)) {
      if (!UserFile.peek(in, TableReader.MAGIC.length()).equals(TableReader.MAGIC)) {
        throw new IllegalArgumentException(
            name + " is not Parquet. This command reads a sweep's .parquet file or folder.");
      }
      path = UserFile.isStream(given) ? Scratch.copyOf(in) : given;
    }
    try (TableReader file = TableReader.open(name, new LocalInput(path))) {
      String version = file.metadata().get(Footer.FORMAT_VERSION);
      if (version == null) {
        throw new IllegalArgumentException(
            name + " was not written by fairprice: its footer has no specification");
      }
      Format.read(name, version);
      return new StoredResult(name, path, null, Footer.specification(file.metadata()));
    }
  }

  public Specification specification() {
    return specification;
  }

  /** The folder, if this is one. */
  public Optional<SweepFolder> folder() {
    return Optional.ofNullable(folder);
  }

  /** The parts that have a file. A single file is part 0. */
  public IntStream parts() {
    return present.stream();
  }

  public BitSet missingParts() {
    BitSet missing = (BitSet) present.clone();
    missing.flip(0, folder == null ? 1 : folder.manifest().parts());
    return missing;
  }

  public TableReader read(int part) throws IOException {
    return folder == null ? TableReader.open(name, new LocalInput(path)) : folder.read(part);
  }

  /** Says so if this is a file that another program wrote again, with our footer's keys. */
  public Optional<String> rewritten() throws IOException {
    if (folder != null) {
      return Optional.empty();
    }
    try (TableReader file = read(0)) {
      return file.otherWriter()
          .map(
              writer ->
                  "%s: another program rewrote it (%s), so its checksum and specification no longer vouch for its rows. Read it with that program, or give it as --points. To cut a result and keep its checks, export the original."
                      .formatted(name, writer));
    }
  }

  /** Reads every byte of a part against its file's checksum. */
  public void verify(int part) throws IOException {
    Path file = folder == null ? path : path.resolve(Manifest.partName(part));
    FileChecksum.verify(folder == null ? name : file.toString(), new LocalInput(file));
  }

  /** Refuses an unfinished, rewritten or damaged result. */
  public StoredResult requireWhole() throws IOException {
    Optional<String> rewritten = rewritten();
    if (rewritten.isPresent()) {
      throw new IllegalArgumentException(rewritten.get());
    }
    int missing = missingParts().cardinality();
    if (missing > 0) {
      throw new IllegalArgumentException(
          "%s is unfinished: %s of %s parts are missing. Run the sweep's command again to finish it."
              .formatted(path, missing, missing + present.cardinality()));
    }
    for (int part : parts().toArray()) {
      read(part).close();
      verify(part);
    }
    return this;
  }

  /** The columns of a result that has at least one part. */
  public List<Column> columns() throws IOException {
    try (TableReader file = read(present.nextSetBit(0))) {
      return file.columns();
    }
  }

  /**
   * Says so if this file holds only some of its sweep's rows, or rests on another model's draws.
   */
  public Optional<String> caveat() throws IOException {
    return Stream.of(excerpt(), specification().listing().flatMap(Listing::warning))
        .flatMap(Optional::stream)
        .map(TextFormat::printable)
        .reduce((first, second) -> first + " " + second);
  }

  private Optional<String> excerpt() throws IOException {
    Map<String, String> footer = folder == null ? footer() : Map.of();
    if (footer.containsKey(Footer.FIRST_ROW)) {
      return Optional.of(
          "This is only one part of a sweep's folder, from row %s."
              .formatted(footer.get(Footer.FIRST_ROW)));
    }
    return Optional.ofNullable(footer.get(Footer.SELECTION))
        .filter(how -> how.contains(" where ") || how.contains("one part"))
        .map(how -> "An export: " + how.replaceAll("(; then )?columns [^ ]+", "").strip() + ".");
  }

  /** The footer of the first part. */
  public Map<String, String> footer() throws IOException {
    try (TableReader file = read(present.nextSetBit(0))) {
      return file.metadata();
    }
  }
}
