package org.fairprice.spark;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.run.Quantities;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.run.SweepRun;
import org.fairprice.sweep.internal.spec.CommandArguments;
import org.fairprice.sweep.internal.spec.Setting;
import org.fairprice.sweep.internal.spec.Settings;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.store.Build;
import org.fairprice.sweep.internal.store.SweepFolder;

/** The main class for {@code spark-submit}. It takes the flags of {@code fairprice sweep}. */
public final class SparkSweep {
  private SparkSweep() {}

  public static void main(String[] args) {
    try {
      run(List.of(args));
    } catch (Exception e) {
      // Spark throws checked exceptions that Java's compiler does not know of.
      System.exit(ExitStatus.report(e, System.err));
    }
  }

  private static void run(List<String> args) throws IOException {
    if (args.isEmpty() || CommandArguments.asksForHelp(args)) {
      System.out.println(
          """
          Runs a sweep on Spark, into a resumable folder. For example:

            spark-submit fairprice-spark.jar --theta 1..20x1000 --gamma 0.1..0.95x1000 --out hdfs:///sweeps/grid
          """);
      Setting.FOR_SWEEP.forEach(s -> System.out.println(s.helpLine()));
      return;
    }
    if (args.equals(List.of("--version"))) {
      System.out.println("fairprice " + Build.describe());
      return;
    }
    long start = System.nanoTime();
    Consumer<String> notes = System.err::println;
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "fairprice");
    try (InputFiles files = new InputFiles(SparkHadoopUtil.get().newConfiguration(conf))) {
      List<String> flags = args.get(0).equals("sweep") ? args.subList(1, args.size()) : args;
      Settings settings =
          Settings.of(CommandArguments.parse(flags, Setting.FOR_SWEEP, 0).settings())
              .locatingFilesBy(files::localCopy)
              .withSpecFile(Setting.FOR_SWEEP);
      RunOptions options = RunOptions.from(settings);
      if (!options.destination().isFolder()) {
        throw settings.refusal(
            Setting.OUT, "Spark writes a folder; give a path or URL with no extension");
      }
      try (Specification sweep = Specification.from(settings, notes)) {
        HadoopStorage storage =
            new HadoopStorage(options.destination().out().orElseThrow(), files.configuration());
        if (options.dryRun()) {
          System.out.print(new SweepRun(sweep, options).describeCost(() -> storage));
          return;
        }
        SweepFolder folder =
            SweepFolder.begin(storage, sweep, options.partRows(), options.destination().force());
        try (JavaSparkContext spark = new JavaSparkContext(conf)) {
          files.distribute(settings, spark);
          PartReport report =
              new Driver(spark, folder, options, settings.has(Setting.THREADS)).fill(sweep);
          System.err.println(
              report.tally().summary(sweep, Quantities.secondsSince(start), report.kernel()));
        }
      }
    }
  }
}
