package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.parquet.DamagedFileException;
import org.fairprice.sweep.internal.parquet.FileChecksum;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.spec.Specification;

/** How a run comes by its folder: it starts a sweep there, joins one, or replaces one. */
public record FolderClaim(Storage storage, Plan sweep, Optional<Long> partRows) {
  /**
   * The sweep that the folder holds, if any. Refuses a different sweep, and other people's files.
   */
  public Optional<SweepFolder> find() throws IOException {
    List<String> names = storage.list();
    // A listing made while another shard starts can show its first part but miss its manifest.
    if (!names.contains(Manifest.NAME)
        && (names.isEmpty() || !storage.list().contains(Manifest.NAME))) {
      return recover(names).map(this::requireSame);
    }
    return Optional.of(requireSame(SweepFolder.open(storage)));
  }

  /** Starts the sweep in the folder, or joins it if it is already there. */
  public SweepFolder join() throws IOException {
    Manifest planned = Manifest.plan(sweep, partRows);
    storage.create();
    Manifest manifest = find().map(SweepFolder::manifest).orElse(planned);
    if (!storage.list().contains(Manifest.NAME)) {
      try (Draft draft = draftOf(manifest)) {
        publish(draft);
      }
    }
    return requireSame(SweepFolder.open(storage));
  }

  /**
   * Deletes the sweep that the folder holds, and no other files, and starts this one.
   *
   * <p>The order shuts out a run that is still writing, with no lock. Such a run finishes a draft,
   * then checks the manifest, then renames the draft. If its check came before the manifest was
   * deleted, its draft is among those deleted next, or has become a part in time to be deleted
   * last. Where a rename is a copy that may end later still, the run takes that part back itself.
   *
   * @param mark what to record of this run in {@link Manifest#forcedBy}
   */
  public SweepFolder replace(Optional<String> mark) throws IOException {
    Manifest planned = Manifest.plan(sweep, partRows);
    storage.create();
    List<String> names = storage.list();
    if (!names.contains(Manifest.NAME)) {
      // This refuses a folder that never held a sweep.
      recover(names);
    }
    try (Draft draft = draftOf(planned.replacing(current(), mark))) {
      storage.delete(Manifest.NAME);
      deleteAll(SweepFolder.PART_DRAFT);
      deleteAll(SweepFolder.PART);
      publish(draft);
    }
    return requireSame(SweepFolder.open(storage));
  }

  /** The folder's manifest, of whatever sweep; empty if it has none that this program can read. */
  public Optional<Manifest> current() throws IOException {
    try {
      return Optional.of(SweepFolder.open(storage).manifest());
    } catch (DamagedFileException | IllegalArgumentException none) {
      return Optional.empty();
    }
  }

  private Draft draftOf(Manifest manifest) throws IOException {
    Draft draft = storage.draft(Manifest.NAME);
    try {
      draft.stream().write(manifest.toJson().getBytes(StandardCharsets.UTF_8));
      draft.finish();
      return draft;
    } catch (IOException e) {
      draft.close();
      throw e;
    }
  }

  private static void publish(Draft manifest) throws IOException {
    try {
      manifest.publish(false);
    } catch (FileAlreadyExistsException lostTheRace) {
      // The winner's manifest is checked next.
    }
  }

  private void deleteAll(Pattern kind) throws IOException {
    for (String name : storage.list()) {
      if (kind.matcher(name).matches()) {
        storage.delete(name);
      }
    }
  }

  /**
   * Without a manifest, a sound part tells which sweep the folder holds and how it is cut. A folder
   * with no such part must be empty.
   */
  private Optional<SweepFolder> recover(List<String> names) throws IOException {
    for (int part : SweepFolder.numbers(names).stream().toArray()) {
      String name = Manifest.partName(part);
      try (TableReader reader = TableReader.open(storage + "/" + name, storage.input(name))) {
        FileChecksum.verify(storage + "/" + name, storage.input(name));
        Map<String, String> footer = reader.metadata();
        long size =
            part == 0
                ? reader.rows()
                : Long.parseLong(footer.getOrDefault(Footer.FIRST_ROW, "0")) / part;
        Format format =
            Format.read(storage.toString(), footer.getOrDefault(Footer.FORMAT_VERSION, "1"));
        Specification specification = Footer.specification(footer);
        Manifest manifest =
            new Manifest(format, specification, sweep.rows(), Math.max(1, size), 0, List.of());
        return Optional.of(new SweepFolder(storage, manifest));
      } catch (DamagedFileException damaged) {
        // A later part may be sound.
      }
    }
    Optional<String> other = names.stream().filter(name -> !name.startsWith(".")).findFirst();
    if (other.isPresent()) {
      throw new IllegalArgumentException(
          "%s holds other files, such as %s, and is not a sweep's folder. Choose a new or empty folder."
              .formatted(storage, Names.show(other.get())));
    }
    return Optional.empty();
  }

  private SweepFolder requireSame(SweepFolder folder) {
    Manifest manifest = folder.manifest();
    List<String> differences = manifest.specification().differences(sweep.specification());
    if (differences.isEmpty() && manifest.rows() != sweep.rows()) {
      differences.add("it has " + manifest.rows() + " rows, not " + sweep.rows());
    }
    long chosen = partRows.map(sweep::inWholePoints).orElse(manifest.partRows());
    if (Math.min(chosen, manifest.rows()) != Math.min(manifest.partRows(), manifest.rows())) {
      differences.add("part_rows is " + manifest.partRows() + " there and " + chosen + " here");
    }
    if (!differences.isEmpty()) {
      throw new IllegalArgumentException(
          "%s holds a different sweep: %s. Choose another folder, or add --force to replace it."
              .formatted(storage, String.join("; ", differences)));
    }
    return folder;
  }
}
