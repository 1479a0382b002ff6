package org.fairprice.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.util.SerializableConfiguration;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.run.Pipeline;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.Tally;
import org.fairprice.sweep.internal.spec.Settings;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.spec.StoredSpecification;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.SweepFolder;

/**
 * What an executor needs to make any part. A task may run twice, or twice at once: every attempt
 * writes the same rows under a hidden name of its own, and the part's name holds one of them.
 *
 * @param settings the sweep as this run's user gave it
 * @param stored the same sweep as the folder's manifest spells it
 */
record PartJob(
    String out,
    SerializableConfiguration hadoop,
    Map<String, String> settings,
    Map<String, String> stored,
    long partRows,
    long rows,
    Kernel kernel,
    Compression compression,
    int threads)
    implements Serializable {

  /** Reading a points file is costly, so an executor does it once. */
  private static final Map<Map<String, String>, Specification> SWEEPS = new ConcurrentHashMap<>();

  boolean isDamaged(int part) throws IOException {
    return folder().damage(part).isPresent();
  }

  PartReport compute(int part) throws IOException {
    Kernel resolved = kernel.resolve();
    BitSet parts = new BitSet();
    parts.set(part);
    Tally tally =
        new Pipeline(SWEEPS.computeIfAbsent(settings, key -> sweep()), resolved, threads, false)
            .run(folder(), parts, compression, Progress.SILENT);
    return new PartReport(tally, 1, resolved == Kernel.VECTOR ? 1 : 0);
  }

  private SweepFolder folder() throws IOException {
    return new SweepFolder(
        new HadoopStorage(out, hadoop.value()), new Manifest(stored, rows, partRows));
  }

  private Specification sweep() {
    try {
      Specification sweep =
          Specification.from(
              Settings.of(settings).locatingFilesBy(InputFiles::onExecutor), note -> {});
      List<String> differences =
          new StoredSpecification(stored).differences(new StoredSpecification(sweep.stored()));
      if (!differences.isEmpty()) {
        throw new IOException(
            "an input file changed after the sweep began: " + String.join("; ", differences));
      }
      return sweep;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
