package org.fairprice.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Optional;
import org.apache.spark.util.SerializableConfiguration;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.design.PointsFile;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.run.BlockSize;
import org.fairprice.sweep.internal.run.Pipeline;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.Tally;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.store.FolderLostException;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.Storage;
import org.fairprice.sweep.internal.store.SweepFolder;
import org.jspecify.annotations.Nullable;

/**
 * What an executor needs to make any part. A task may run twice, or twice at once: every attempt
 * writes the same rows under a hidden name of its own, and the part's name holds one of them.
 *
 * @param points describes the checked copy of a points file, which Spark brings to each executor
 */
record PartJob(
    String out,
    SerializableConfiguration hadoop,
    String manifestJson,
    PointsFile.@Nullable Index points,
    Kernel kernel,
    Compression compression,
    int threads)
    implements Serializable {

  boolean isDamaged(int part) throws IOException {
    return folder().damage(part).isPresent();
  }

  PartReport compute(int part) throws IOException {
    Kernel resolved = kernel.resolve();
    BitSet parts = new BitSet();
    parts.set(part);
    SweepFolder folder = folder();
    Optional<PointsFile> listed =
        points == null ? Optional.empty() : Optional.of(InputFiles.onExecutor(points));
    try (Plan sweep = Plan.of(folder.manifest().specification(), listed)) {
      BlockSize size = BlockSize.forParquet(sweep, folder.manifest().partRows());
      Pipeline pipeline = new Pipeline(sweep, resolved, threads, size);
      Tally tally = pipeline.run(folder, parts, compression, Progress.SILENT);
      return new PartReport(tally, 1, resolved == Kernel.VECTOR ? 1 : 0);
    }
  }

  /** The driver's folder, once it is known to be the one that this executor sees under its name. */
  private SweepFolder folder() throws IOException {
    Storage storage = HadoopStorage.at(out, hadoop.value());
    SweepFolder folder = new SweepFolder(storage, Manifest.parse(manifestJson, storage));
    try {
      folder.requireOwn();
    } catch (FolderLostException e) {
      throw new IOException(
          "an executor does not see this sweep in %s. The folder must be on storage that every machine shares."
              .formatted(out));
    }
    return folder;
  }
}
