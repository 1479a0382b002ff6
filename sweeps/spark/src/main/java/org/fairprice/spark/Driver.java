package org.fairprice.spark;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.run.Tally;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.SweepFolder;

/** Hands part numbers to Spark, and gets counts back. No row passes through here. */
record Driver(JavaSparkContext spark, SweepFolder folder, PartJob job) {
  private static final int MAX_TASKS = 100_000;

  /** Computes those of these parts that are missing or damaged. */
  PartReport fill(BitSet mine) throws IOException {
    try {
      List<Integer> toDo = unfinished(mine);
      int done = mine.cardinality() - toDo.size();
      System.err.println(done + " of " + mine.cardinality() + " parts are already done.");
      PartReport report = toDo.isEmpty() ? new PartReport(Tally.NOTHING, 0, 0) : compute(toDo);
      System.err.println(folder.conclude(mine));
      return report;
    } catch (SparkException e) {
      folder.requireOwn();
      // Spark's own message is the executor's stack trace.
      String reason =
          e.getCause() == null
              ? String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              : ExitStatus.explain(e.getCause());
      throw new IOException(
          reason + "\nFinished parts are kept. To resume, submit the sweep again without --force.",
          e);
    }
  }

  private PartReport compute(List<Integer> parts) throws SparkException {
    PartJob task = job;
    return PartReport.decode(
        spark
            .parallelize(parts, Math.min(parts.size(), MAX_TASKS))
            .map(part -> task.compute(part).encode())
            .reduce(PartReport::add));
  }

  /** A damaged part stays where it is until the task that computes it again replaces it. */
  private List<Integer> unfinished(BitSet mine) throws IOException {
    BitSet sound = folder.present();
    sound.and(mine);
    if (!sound.isEmpty()) {
      List<Integer> present = sound.stream().boxed().toList();
      int tasks = Math.min(present.size(), 4 * spark.defaultParallelism());
      for (int part : spark.parallelize(present, tasks).filter(job::isDamaged).collect()) {
        System.err.println(Manifest.partName(part) + " is damaged; computing it again.");
        sound.clear(part);
      }
    }
    return mine.stream().filter(part -> !sound.get(part)).boxed().toList();
  }
}
