package org.fairprice.spark;

import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.run.Tally;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.SweepFolder;

/** Hands part numbers to Spark, and gets counts back. No row passes through here. */
record Driver(
    JavaSparkContext spark, SweepFolder folder, RunOptions options, boolean threadsChosen) {
  private static final int MAX_TASKS = 100_000;

  PartReport fill(Specification sweep) throws IOException {
    Manifest manifest = folder.manifest();
    int threads = threadsChosen ? options.threads() : spark.getConf().getInt("spark.task.cpus", 1);
    PartJob job =
        new PartJob(
            folder.storage().toString(),
            new SerializableConfiguration(spark.hadoopConfiguration()),
            new LinkedHashMap<>(sweep.stored()),
            new LinkedHashMap<>(manifest.specification()),
            manifest.partRows(),
            manifest.rows(),
            options.kernel(),
            options.destination().compression(),
            threads);
    BitSet mine = options.shard().parts(manifest);
    discardDamaged(job, folder.present().stream().filter(mine::get).boxed().toList());

    List<Integer> toDo = missing(mine);
    System.err.println(
        (mine.cardinality() - toDo.size())
            + " of "
            + mine.cardinality()
            + " parts are already done.");
    PartReport report = new PartReport(Tally.NOTHING, 0, 0);
    if (!toDo.isEmpty()) {
      report =
          PartReport.decode(
              spark
                  .parallelize(toDo, Math.min(toDo.size(), MAX_TASKS))
                  .map(part -> job.compute(part).encode())
                  .reduce(PartReport::add));
    }
    folder.deleteDrafts(mine);
    if (!missing(mine).isEmpty()) {
      throw new IOException(
          "the executors finished, but "
              + folder.storage()
              + " lacks "
              + missing(mine).size()
              + " parts. The folder must be on storage that every machine shares.");
    }
    System.err.println(
        folder.storage()
            + " holds "
            + folder.present().cardinality()
            + " of "
            + manifest.parts()
            + " parts.");
    return report;
  }

  /** Only the driver deletes, so that a slow duplicate of a task can never remove a good part. */
  private void discardDamaged(PartJob job, List<Integer> present) throws IOException {
    if (present.isEmpty()) {
      return;
    }
    for (int part :
        spark
            .parallelize(present, Math.min(present.size(), 4 * spark.defaultParallelism()))
            .filter(job::isDamaged)
            .collect()) {
      System.err.println(Manifest.partName(part) + " is damaged; computing it again.");
      folder.storage().delete(Manifest.partName(part));
    }
  }

  private List<Integer> missing(BitSet parts) throws IOException {
    BitSet present = folder.present();
    return parts.stream().filter(part -> !present.get(part)).boxed().toList();
  }
}
