package org.fairprice.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.fairprice.sweep.internal.input.Names;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The benchmarks by name, and how to run one of them in a fresh JVM. */
final class Suite {
  private static final Map<String, String> METHODS = methods();

  /** How long to spend. A round is one fresh JVM for each benchmark. */
  enum Effort {
    /** One call of each, in this JVM, to see that it works. */
    ONCE(1, 0, 1),
    QUICK(4, 1000, 500),
    FULL(8, 3000, 2000);

    final int rounds;
    private final int warmUpMillis;
    private final int measureMillis;

    Effort(int rounds, int warmUpMillis, int measureMillis) {
      this.rounds = rounds;
      this.warmUpMillis = warmUpMillis;
      this.measureMillis = measureMillis;
    }
  }

  private Suite() {}

  private static Map<String, String> methods() {
    Map<String, String> methods = new LinkedHashMap<>();
    for (Workload workload : Workload.values()) {
      methods.put(
          "paths.vector." + workload.name().toLowerCase(Locale.ROOT), "PathBenchmark.solve");
    }
    methods.put("paths.scalar.standard", "PathBenchmark.solve");
    methods.put("cycle_gain", "OptimumBenchmark.cycleGain");
    methods.put("transitions", "TransitionBenchmark.transitions");
    methods.put("liquidity_trap", "TransitionBenchmark.liquidityTrap");
    methods.put("moments.rule", "CycleBenchmark.rule");
    methods.put("moments.commitment", "CycleBenchmark.commitment");
    methods.put("likelihood", "LikelihoodBenchmark.likelihood");
    methods.put("calibration.ordinary", "CalibrationBenchmark.ordinary");
    methods.put("calibration.unmet", "CalibrationBenchmark.unmet");
    methods.put("closed_forms", "ClosedFormBenchmark.steadyState");
    methods.put("all_outputs", "OutputsBenchmark.all");
    methods.put("parquet_rows", "ParquetBenchmark.write");
    methods.put("read_points", "ReadingBenchmark.points");
    methods.put("parquet_points", "ReadingBenchmark.parquetPoints");
    methods.put("slice_rows", "ReadingBenchmark.slice");
    methods.put("standard_sweep", "ParquetBenchmark.sweep");
    return methods;
  }

  /** The names that start with any of the comma-separated prefixes. */
  static List<String> names(String prefixes) {
    List<String> wanted = List.of(prefixes.split(",", -1));
    for (String prefix : wanted) {
      if (METHODS.keySet().stream().noneMatch(name -> name.startsWith(prefix))) {
        throw new IllegalArgumentException(Names.unknown("benchmark", prefix, METHODS.keySet()));
      }
    }
    return METHODS.keySet().stream()
        .filter(name -> wanted.stream().anyMatch(name::startsWith))
        .toList();
  }

  static Run.Measurement measure(String name, Effort effort) throws IOException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("\\." + METHODS.get(name) + "$")
            .forks(effort == Effort.ONCE ? 0 : 1)
            .jvmArgsAppend("-Xmx1g")
            .warmupIterations(effort == Effort.ONCE ? 0 : 2)
            .warmupTime(TimeValue.milliseconds(effort.warmUpMillis / 2))
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(effort.measureMillis))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true);
    if (name.startsWith("paths.")) {
      String[] parts = name.toUpperCase(Locale.ROOT).split("\\.", -1);
      options.param("kernel", parts[1]).param("workload", parts[2]);
    }
    try {
      PrintStream nowhere =
          new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
      RunResult result =
          new Runner(
                  options.build(),
                  OutputFormatFactory.createFormatInstance(nowhere, VerboseMode.SILENT))
              .runSingle();
      double bytes =
          Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
      return new Run.Measurement(
          result.getPrimaryResult().getScoreUnit(),
          List.of(result.getPrimaryResult().getScore()),
          List.of(bytes));
    } catch (RunnerException e) {
      Throwable[] reasons = e.getCause() == null ? new Throwable[0] : e.getCause().getSuppressed();
      throw new IOException(
          name + " failed: " + (reasons.length > 0 ? reasons[0] : e).getMessage(), e);
    }
  }
}
