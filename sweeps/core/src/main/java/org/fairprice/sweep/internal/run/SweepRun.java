package org.fairprice.sweep.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.fairprice.engine.Status;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.FolderClaim;
import org.fairprice.sweep.internal.store.Footer;
import org.fairprice.sweep.internal.store.LocalStorage;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.OutputPath;
import org.fairprice.sweep.internal.store.Storage;
import org.fairprice.sweep.internal.store.SweepFolder;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Printer;
import org.fairprice.sweep.internal.table.Table;
import org.fairprice.sweep.internal.table.TextFormat;

/** Runs a checked sweep in this process, to a file, a folder or a stream. */
public final class SweepRun {
  private static final long HUGE_FILE_ROWS = 1_000_000_000;

  private final Plan sweep;
  private final RunOptions options;
  private final Destination destination;
  private final Kernel kernel;
  private final List<Column> columns;

  public SweepRun(Plan sweep, RunOptions options) {
    this.sweep = sweep;
    this.options = options;
    destination = options.destination();
    kernel = sweep.experiment().isPresent() ? Kernel.SCALAR : options.kernel().resolve();
    Predicate<Column> isAnswer =
        c ->
            c.role() == Column.Role.RESULT
                || (c.role() == Column.Role.FOUND && sweep.experiment().isPresent());
    columns = sweep.columns().stream().filter(isAnswer.or(c -> !isPlain())).toList();
    if (isPlain() && columns.stream().anyMatch(Column::isText)) {
      throw new IllegalArgumentException(
          "--format plain holds numbers only; leave determinacy and reason out of --outputs");
    }
  }

  /** Vector or scalar. */
  public Kernel kernel() {
    return kernel;
  }

  /** A pipeline for files of up to so many rows. */
  private Pipeline pipeline(long fileRows, Progress progress) {
    BlockSize size =
        destination.format().isPresent()
            ? BlockSize.forText(sweep)
            : BlockSize.forParquet(sweep, fileRows);
    Pipeline pipeline = new Pipeline(sweep, kernel, options.threads(), size);
    if (pipeline.threads() < options.threads()) {
      progress.note(
          "The heap has room for %s of %s threads; a larger -Xmx allows more."
              .formatted(pipeline.threads(), options.threads()));
    }
    return pipeline;
  }

  public Tally run(Printer printer, Progress progress) throws IOException {
    if (destination.isFolder()) {
      return fillFolder(progress);
    }
    if (sweep.experiment().isEmpty()) {
      destination.requireRoomFor(sweep.rows(), printer);
    }
    Pipeline pipeline = pipeline(sweep.rows(), progress);
    if (destination.out().isPresent()) {
      for (Path draft : OutputPath.leftovers(destination.path())) {
        progress.note(
            draft + " is another run's unfinished output. If that run has ended, delete it.");
      }
    }
    if (destination.format().isEmpty() && sweep.rows() > HUGE_FILE_ROWS) {
      progress.note(
          "One file this large cannot be resumed, and its footer grows in memory. A folder (--out with no extension) has neither limit.");
    }
    try (BlockSink sink = open(printer)) {
      Tally tally = pipeline.run(sink, progress);
      if (isPlain() && tally.statuses().getOrDefault(Status.OK.label(), 0L) < tally.rows()) {
        progress.note(
            "Warning: some points have no solution and are written as nan. Indices computed from them mean nothing.");
      }
      return tally;
    }
  }

  /** Computes the table into memory, and writes nothing. */
  public Tally gather(Table into, Progress progress) throws IOException {
    return pipeline(sweep.rows(), progress).run(into, progress);
  }

  /** Writes what was gathered. */
  public void write(Table table, Printer printer) throws IOException {
    try (BlockSink sink = open(printer)) {
      table.writeTo(sink);
    }
  }

  private BlockSink open(Printer printer) {
    return destination.open(columns, Footer.of(sweep.specification(), kernel.label()), printer);
  }

  private boolean isPlain() {
    return destination.format().equals(Optional.of(TextFormat.PLAIN));
  }

  private Tally fillFolder(Progress progress) throws IOException {
    // Parts too large to write are refused before the folder is touched.
    BlockSize.forParquet(sweep, Manifest.plan(sweep, options.partRows()).partRows());
    FolderClaim claim =
        new FolderClaim(new LocalStorage(destination.path()), sweep, options.partRows());
    SweepFolder folder = destination.force() ? claim.replace(Optional.empty()) : claim.join();
    BitSet mine = options.shard().parts(folder.manifest());
    BitSet toDo = (BitSet) mine.clone();
    List<String> damages = new ArrayList<>();
    for (int part : folder.present().stream().filter(mine::get).toArray()) {
      folder.damage(part).ifPresentOrElse(damages::add, () -> toDo.clear(part));
    }
    if (!damages.isEmpty()) {
      progress.note(
          damages.get(0)
              + "; computing it again"
              + (damages.size() == 1
                  ? "."
                  : ", and the other damaged parts (" + damages.size() + " in all)."));
    }
    if (mine.isEmpty()) {
      progress.note(
          "This shard has nothing to do: the folder has only %s parts. A smaller --part-rows makes more."
              .formatted(folder.manifest().parts()));
    } else if (toDo.cardinality() < mine.cardinality()) {
      int done = mine.cardinality() - toDo.cardinality();
      progress.note(
          done
              + " of "
              + mine.cardinality()
              + " parts are already done, and are not counted below.");
    }
    Tally tally =
        pipeline(folder.manifest().partRows(), progress)
            .run(folder, toDo, destination.compression(), progress);
    progress.note(folder.conclude(mine));
    return tally;
  }

  /** The rows, paths, time and size to expect. It computes a few blocks, and writes nothing. */
  public String describeCost(Supplier<Storage> storage) throws IOException {
    Optional<SweepFolder> begun =
        destination.isFolder() && !destination.force()
            ? new FolderClaim(storage.get(), sweep, options.partRows()).find()
            : Optional.empty();
    Manifest manifest =
        begun.map(SweepFolder::manifest).orElseGet(() -> Manifest.plan(sweep, options.partRows()));
    Pipeline pipeline =
        pipeline(destination.isFolder() ? manifest.partRows() : sweep.rows(), Progress.SILENT);
    Estimate estimate = Estimate.of(sweep, options, kernel, pipeline);
    String parts =
        String.format(
            Locale.ROOT,
            "parts           %,d, of up to %,d rows; %,d are there already\n",
            manifest.parts(),
            manifest.partRows(),
            begun.isPresent() ? begun.get().present().cardinality() : 0);
    return """
        rows            %s
        distinct paths  %s%s
        columns         %s
        %stime            about %s for all rows on %s threads, %s kernel, if the disk keeps up
        size            about %s
        """
        .formatted(
            Quantities.count(sweep.rows()),
            sweep.specification().listing().isPresent() ? "at most " : "",
            Quantities.count(
                sweep.experiment().isPresent() ? sweep.cases() : sweep.distinctPaths()),
            TextFormat.printable(String.join(", ", Column.names(sweep.columns()))),
            destination.isFolder() ? parts : "",
            Quantities.duration(estimate.seconds()),
            pipeline.threads(),
            kernel.label(),
            Quantities.bytes(estimate.bytes()));
  }
}
