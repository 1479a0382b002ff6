package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.parquet.FileChecksum;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.spec.StoredSpecification;
import org.fairprice.sweep.internal.table.Json;

/**
 * A resumable sweep: a manifest, and parts that each appear whole or not at all. A part is a pure
 * function of the manifest, so processes need no coordination: if two write the same one, either
 * copy will do.
 */
public record SweepFolder(Storage storage, Manifest manifest) {
  private static final Pattern PART = Pattern.compile("part-([0-9]{8})\\.parquet");
  private static final Pattern PART_DRAFT =
      Pattern.compile("\\.part-([0-9]{8})\\.parquet\\.[0-9a-f]+\\.tmp");

  /** A folder that already holds a sweep. */
  public static SweepFolder open(Storage storage) throws IOException {
    if (!storage.list().contains(Manifest.NAME)) {
      throw new IllegalArgumentException(
          storage + " is not a sweep's folder: it has no " + Manifest.NAME);
    }
    return new SweepFolder(storage, Manifest.read(storage));
  }

  /**
   * The sweep that the folder holds, if any. Refuses a different sweep, and other people's files.
   */
  public static Optional<SweepFolder> find(
      Storage storage, Specification sweep, Optional<Long> partRows) throws IOException {
    List<String> names = storage.list();
    // A listing made while another shard starts can show its first part but miss its manifest.
    if (!names.contains(Manifest.NAME)
        && (names.isEmpty() || !storage.list().contains(Manifest.NAME))) {
      return recover(storage, sweep.rows(), names)
          .map(folder -> folder.requireSame(sweep, partRows));
    }
    return Optional.of(open(storage).requireSame(sweep, partRows));
  }

  /** Starts the sweep in the folder, or joins it if it is already there. */
  public static SweepFolder begin(
      Storage storage, Specification sweep, Optional<Long> partRows, boolean force)
      throws IOException {
    Manifest planned = Manifest.plan(sweep, partRows);
    storage.create();
    if (force) {
      clear(storage);
    }
    Manifest manifest =
        force ? planned : find(storage, sweep, partRows).map(SweepFolder::manifest).orElse(planned);
    if (!storage.list().contains(Manifest.NAME)) {
      try (Draft draft = storage.draft(Manifest.NAME)) {
        draft.stream().write(manifest.toJson());
        draft.publish(false);
      } catch (FileAlreadyExistsException lostTheRace) {
        // The winner's manifest is checked next.
      }
    }
    return open(storage).requireSame(sweep, partRows);
  }

  /**
   * Without a manifest, a sound part tells which sweep the folder holds and how it is cut. A folder
   * with no such part must be empty.
   */
  private static Optional<SweepFolder> recover(Storage storage, long rows, List<String> names) {
    for (int part : numbers(names).stream().toArray()) {
      String name = Manifest.partName(part);
      try (TableReader reader = TableReader.open(name, storage.input(name))) {
        FileChecksum.verify(name, storage.input(name));
        long size =
            part == 0
                ? reader.rows()
                : Long.parseLong(reader.metadata().getOrDefault(Footer.FIRST_ROW, "0")) / part;
        return Optional.of(
            new SweepFolder(
                storage,
                new Manifest(
                    Json.read(reader.metadata().getOrDefault(Footer.SPECIFICATION, "{}")),
                    rows,
                    Math.max(1, size))));
      } catch (IOException damaged) {
        // A later part may be sound.
      }
    }
    names.stream()
        .filter(name -> !name.startsWith("."))
        .findFirst()
        .ifPresent(
            name -> {
              throw new IllegalArgumentException(
                  storage
                      + " holds other files, such as "
                      + Names.show(name)
                      + ", and is not a sweep's folder. Choose a new or empty folder.");
            });
    return Optional.empty();
  }

  /**
   * Deletes a sweep's own files, and no others. The manifest goes last, so that an interruption
   * leaves a folder that is still described.
   */
  private static void clear(Storage storage) throws IOException {
    List<String> names = storage.list();
    if (!names.contains(Manifest.NAME)) {
      // This refuses a folder that never held a sweep.
      recover(storage, 0, names);
    }
    for (String name : names) {
      if (PART.matcher(name).matches() || PART_DRAFT.matcher(name).matches()) {
        storage.delete(name);
      }
    }
    storage.delete(Manifest.NAME);
  }

  private SweepFolder requireSame(Specification sweep, Optional<Long> partRows) {
    List<String> differences =
        new StoredSpecification(manifest.specification())
            .differences(new StoredSpecification(sweep.stored()));
    if (differences.isEmpty() && manifest.rows() != sweep.rows()) {
      differences.add("it has " + manifest.rows() + " rows, not " + sweep.rows());
    }
    partRows
        .filter(
            rows ->
                Math.min(rows, manifest.rows()) != Math.min(manifest.partRows(), manifest.rows()))
        .ifPresent(
            rows ->
                differences.add(
                    "part_rows is " + manifest.partRows() + " there and " + rows + " here"));
    if (!differences.isEmpty()) {
      throw new IllegalArgumentException(
          storage
              + " holds a different sweep: "
              + String.join("; ", differences)
              + ". Choose another folder, or add --force to replace it.");
    }
    return this;
  }

  /** The parts that have a file, sound or not. */
  public BitSet present() throws IOException {
    return numbers(storage.list()).get(0, manifest.parts());
  }

  private static BitSet numbers(List<String> names) {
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
    Map<String, String> footer = reader.metadata();
    if (reader.rows() != manifest.rowsIn(part)
        || !Long.toString(manifest.firstRow(part)).equals(footer.get(Footer.FIRST_ROW))
        || !Json.write(manifest.specification()).equals(footer.get(Footer.SPECIFICATION))) {
      reader.close();
      throw new IOException(
          storage + "/" + name + " is damaged: it holds other rows than its name says");
    }
    return reader;
  }

  /** Reads every byte of a part, and says what is wrong with it, if anything. */
  public Optional<String> damage(int part) {
    String name = Manifest.partName(part);
    try {
      FileChecksum.verify(storage + "/" + name, storage.input(name));
      read(part).close();
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** Deletes what killed processes left of these parts, which are now finished. */
  public void deleteDrafts(BitSet finished) throws IOException {
    for (String name : storage.list()) {
      Matcher draft = PART_DRAFT.matcher(name);
      if (draft.matches() && finished.get(Integer.parseInt(draft.group(1)))) {
        storage.delete(name);
      }
    }
  }
}
