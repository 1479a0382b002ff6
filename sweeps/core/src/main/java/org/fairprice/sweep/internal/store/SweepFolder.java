package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.sweep.internal.parquet.DamagedFileException;
import org.fairprice.sweep.internal.parquet.FileChecksum;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.table.Json;
import org.fairprice.sweep.internal.table.TextFormat;

/**
 * A resumable sweep: a manifest, and parts that each appear whole or not at all. A part is a pure
 * function of the manifest, so processes need no coordination: if two write the same one, either
 * copy will do.
 */
public record SweepFolder(Storage storage, Manifest manifest) {
  static final Pattern PART = Pattern.compile("part-([0-9]{8})\\.parquet");
  static final Pattern PART_DRAFT =
      Pattern.compile("\\.part-([0-9]{8})\\.parquet\\.[0-9a-f]+\\.tmp");

  /** A folder that already holds a sweep. */
  public static SweepFolder open(Storage storage) throws IOException {
    if (!storage.list().contains(Manifest.NAME)) {
      throw new IllegalArgumentException(
          storage + " is not a sweep's folder: it has no " + Manifest.NAME);
    }
    return new SweepFolder(storage, Manifest.read(storage));
  }

  /** The parts that have a file, sound or not. */
  public BitSet present() throws IOException {
    return numbers(storage.list()).get(0, manifest.parts());
  }

  static BitSet numbers(List<String> names) {
    BitSet parts = new BitSet();
    names.stream()
        .map(PART::matcher)
        .filter(Matcher::matches)
        .forEach(match -> parts.set(Integer.parseInt(match.group(1))));
    return parts;
  }

  /** Files that other programs would read as part of the table, though they are not. */
  public List<String> strays() throws IOException {
    return storage.list().stream()
        .filter(name -> name.endsWith(".parquet") && !name.startsWith(".") && !name.startsWith("_"))
        .filter(
            name ->
                !PART.matcher(name).matches() || numbers(List.of(name)).length() > manifest.parts())
        .sorted()
        .toList();
  }

  /** Opens a part, after checking from its footer that it is the right piece of the right sweep. */
  public TableReader read(int part) throws IOException {
    String name = Manifest.partName(part);
    TableReader reader = TableReader.open(storage + "/" + name, storage.input(name));
    Optional<String> fault = fault(reader, part);
    if (fault.isPresent()) {
      reader.close();
      throw new DamagedFileException(storage + "/" + name, fault.get());
    }
    return reader;
  }

  private Optional<String> fault(TableReader file, int part) {
    Map<String, String> footer = file.metadata();
    if (file.otherWriter().isPresent()) {
      return Optional.of("another program rewrote it (" + file.otherWriter().get() + ")");
    }
    if (file.rows() != manifest.rowsIn(part)
        || !manifest.format().text().equals(footer.get(Footer.FORMAT_VERSION))
        || !Long.toString(manifest.firstRow(part)).equals(footer.get(Footer.FIRST_ROW))
        || !Json.write(manifest.specification().stored())
            .equals(footer.get(Footer.SPECIFICATION))) {
      return Optional.of("it holds other rows than its name says");
    }
    // Release 1 copies the manifest's specification into its parts, even the keys that it ignored.
    List<String> ignored =
        Footer.isByReleaseOne(footer)
            ? Format.missedByReleaseOne(manifest.specification())
            : List.of();
    return ignored.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "release 1 of fairprice computed it without "
                + TextFormat.printable(String.join(", ", ignored)));
  }

  /**
   * Reads every byte of a part, and says what is wrong with it, if anything.
   *
   * @throws IOException if it cannot be read, which is no evidence against it
   */
  public Optional<String> damage(int part) throws IOException {
    String name = Manifest.partName(part);
    try {
      FileChecksum.verify(storage + "/" + name, storage.input(name));
      read(part).close();
      return Optional.empty();
    } catch (DamagedFileException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** Throws unless the folder still has the manifest that this run began with. */
  public void requireOwn() throws IOException {
    try {
      if (manifest.equals(Manifest.read(storage))) {
        return;
      }
    } catch (IOException e) {
      if (storage.list().contains(Manifest.NAME)) {
        throw e;
      }
    }
    throw new FolderLostException(storage);
  }

  /** Gives a draft its part's name, unless the folder has passed to another run. */
  void publish(Draft draft, int part) throws IOException {
    // The draft can be listed before this check, which FolderClaim.replace relies on.
    draft.finish();
    requireOwn();
    try {
      rename(draft, part);
    } catch (IOException e) {
      // Another process swept the draft away: it took the folder, or it finished the same part.
      withdrawUnlessOwn(part);
      if (!isSound(part)) {
        throw e;
      }
    }
    withdrawUnlessOwn(part);
  }

  /** Replaces a file that already has the part's name only if that file is damaged. */
  private void rename(Draft draft, int part) throws IOException {
    try {
      draft.publish(false);
    } catch (FileAlreadyExistsException taken) {
      if (damage(part).isPresent()) {
        draft.publish(true);
      }
    }
  }

  /** An object store's copy can end after {@code --force} has cleared the folder. */
  private void withdrawUnlessOwn(int part) throws IOException {
    try {
      requireOwn();
    } catch (FolderLostException lost) {
      try {
        boolean wanted = storage.list().contains(Manifest.NAME) && open(storage).isSound(part);
        if (!wanted && isSound(part)) {
          storage.delete(Manifest.partName(part));
        }
      } catch (IOException e) {
        lost.addSuppressed(e);
      }
      throw lost;
    }
  }

  private boolean isSound(int part) throws IOException {
    return present().get(part) && damage(part).isEmpty();
  }

  /**
   * Checks that a run's parts are all there, deletes the drafts that killed processes left of them,
   * and says how full the folder is.
   */
  public String conclude(BitSet finished) throws IOException {
    // Listed before the check, so that nothing in the list can be a later sweep's.
    List<String> names = storage.list();
    requireOwn();
    BitSet present = numbers(names).get(0, manifest.parts());
    long lacking = finished.stream().filter(part -> !present.get(part)).count();
    if (lacking > 0) {
      throw new IOException(
          "%s lacks %s of the parts that this run finished. They were deleted, or written to storage that this machine does not share."
              .formatted(storage, lacking));
    }
    for (String name : names) {
      Matcher draft = PART_DRAFT.matcher(name);
      if (draft.matches() && finished.get(Integer.parseInt(draft.group(1)))) {
        storage.delete(name);
      }
    }
    return storage + " holds " + present.cardinality() + " of " + manifest.parts() + " parts.";
  }
}
