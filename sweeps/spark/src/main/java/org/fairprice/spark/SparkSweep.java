package org.fairprice.spark;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.util.SerializableConfiguration;
import org.fairprice.sweep.internal.design.PointsFile;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.request.CommandArguments;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.SweepRequest;
import org.fairprice.sweep.internal.run.BlockSize;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.run.Quantities;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.run.SweepRun;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.store.Build;
import org.fairprice.sweep.internal.store.FolderClaim;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.Storage;
import org.fairprice.sweep.internal.store.SweepFolder;
import org.jspecify.annotations.Nullable;

/** The main class for {@code spark-submit}. It takes the flags of {@code fairprice sweep}. */
public final class SparkSweep {
  private final long start = System.nanoTime();
  private final SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "fairprice");
  private final Consumer<String> notes = System.err::println;
  private @Nullable JavaSparkContext context;

  private SparkSweep() {}

  public static void main(String[] args) {
    try {
      new SparkSweep().run(List.of(args));
    } catch (Exception e) {
      // Spark throws checked exceptions that Java's compiler does not know of.
      System.exit(ExitStatus.report(e, System.err));
    }
  }

  private void run(List<String> args) throws IOException {
    Submission submission = Submission.of(conf, args);
    try {
      // A cluster manager gives up on a driver that makes no context, or is slow to. A driver on
      // the user's own machine waits, so that bad input is refused before any executor starts.
      if (conf.get("spark.submit.deployMode", "client").equals("cluster")) {
        context();
      }
      if (args.isEmpty() || CommandArguments.asksForHelp(args)) {
        printHelp();
      } else if (args.equals(List.of("--version"))) {
        System.out.println("fairprice " + Build.describe());
      } else {
        sweep(args.get(0).equals("sweep") ? args.subList(1, args.size()) : args, submission);
      }
    } finally {
      if (context != null) {
        context.close();
      }
    }
  }

  private JavaSparkContext context() {
    if (context == null) {
      context = new JavaSparkContext(conf);
    }
    return context;
  }

  private static void printHelp() {
    System.out.println(
        """
        Runs a sweep on Spark, into a resumable folder. For example:
          spark-submit fairprice-spark.jar --theta 1..20x1000 --gamma 0.1..0.95x1000 --out hdfs:///sweeps/grid
        """);
    Setting.FOR_SWEEP.forEach(s -> System.out.println(s.helpLine()));
  }

  private void sweep(List<String> flags, Submission submission) throws IOException {
    Configuration hadoop = SparkHadoopUtil.get().newConfiguration(conf);
    try (InputFiles files = new InputFiles(hadoop)) {
      Settings settings =
          Settings.of(CommandArguments.parse(flags, Setting.FOR_SWEEP, 0).settings())
              .locatingFilesBy(files::localCopy);
      SweepRequest request = ModelCommands.sweep(settings, notes);
      RunOptions options = request.options();
      if (!options.destination().isFolder()) {
        throw settings.refusal(
            Setting.OUT, "Spark writes a folder; give a path or URL with no extension");
      }
      String out = HadoopStorage.qualified(options.destination().out().orElseThrow(), hadoop);
      Storage storage = HadoopStorage.at(out, hadoop);
      try (Plan sweep = request.open(notes)) {
        if (options.dryRun()) {
          System.out.print(new SweepRun(sweep, options).describeCost(() -> storage));
          return;
        }
        BlockSize.forParquet(sweep, Manifest.plan(sweep, options.partRows()).partRows());
        FolderClaim claim = new FolderClaim(storage, sweep, options.partRows());
        SweepFolder folder =
            options.destination().force() ? submission.forceOnce(claim, notes) : claim.join();
        PointsFile.Index index = null;
        if (sweep.design() instanceof PointsFile points) {
          files.distribute(points, context());
          index = points.index();
        }
        int threads = options.chosenThreads().orElse(conf.getInt("spark.task.cpus", 1));
        PartJob job =
            new PartJob(
                out,
                new SerializableConfiguration(context().hadoopConfiguration()),
                folder.manifest().toJson(),
                index,
                options.kernel(),
                options.destination().compression(),
                threads);
        PartReport report =
            new Driver(context(), folder, job).fill(options.shard().parts(folder.manifest()));
        notes.accept(
            report.tally().summary(sweep, Quantities.secondsSince(start), report.kernel()));
      }
    }
  }
}
