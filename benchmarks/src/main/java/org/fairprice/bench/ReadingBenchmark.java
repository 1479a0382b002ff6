package org.fairprice.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.fairprice.sweep.internal.query.Export;
import org.fairprice.sweep.internal.query.Selection;
import org.fairprice.sweep.internal.request.SweepRequest;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.SweepRun;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.StoredResult;
import org.fairprice.sweep.internal.table.Printer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Rows a second read from a points file in CSV or Parquet, and searched for a slice of a result.
 */
@State(Scope.Thread)
public class ReadingBenchmark {
  private static final int POINTS = 100_000;
  private static final int ROWS = 1_100_000;
  private static final int ROWS_IN_SLICE = 1000;

  private Path folder = Path.of("");
  private Path points = folder;
  private Path parquetPoints = folder;
  private Path result = folder;

  @Setup
  public void check() throws IOException {
    folder = Files.createTempDirectory("fairprice");
    points = folder.resolve("points.csv");
    result = folder.resolve("result.parquet");
    parquetPoints = folder.resolve("points.parquet");
    store("--theta 1..20x10 " + Sweeps.OTHER_AXES, result);
    store(Sweeps.SAMPLE + " --outputs markup --samples " + ROWS, parquetPoints);
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines = new ArrayList<>(List.of("theta,gamma,epsilon"));
    while (lines.size() <= POINTS) {
      double theta = random.nextDouble(1, 20);
      double gamma = random.nextDouble(0.1, 0.95);
      double epsilon = random.nextDouble(1.5, 10);
      lines.add(theta + "," + gamma + "," + epsilon);
    }
    Files.write(points, lines);
    Accuracy.require("the number of points read", (double) Math.abs(points() - POINTS));
    Accuracy.require("the number of Parquet points", (double) Math.abs(parquetPoints() - ROWS));
    Accuracy.require("the number of rows in the slice", (double) Math.abs(slice() - ROWS_IN_SLICE));
  }

  private static void store(String flags, Path file) throws IOException {
    SweepRequest request = Sweeps.request(flags + " --out", file);
    new SweepRun(request.open(note -> {}), request.options())
        .run(Printer.to(OutputStream.nullOutputStream()), Progress.SILENT);
  }

  @TearDown
  public void delete() throws IOException {
    for (Path made : List.of(points, parquetPoints, result, folder)) {
      Files.deleteIfExists(made);
    }
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public long points() throws IOException {
    return rowsIn(points);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public long parquetPoints() throws IOException {
    return rowsIn(parquetPoints);
  }

  private static long rowsIn(Path file) throws IOException {
    try (Plan sweep = Sweeps.of("--points", file)) {
      return sweep.rows();
    }
  }

  /** With the file's checksum and those of its pages. */
  @Benchmark
  @OperationsPerInvocation(ROWS)
  public long slice() throws IOException {
    Selection chosen = Selection.of(StoredResult.open(result), List.of("chi=0.3", "epsilon=10"));
    Destination nowhere = Sweeps.request("--format csv").options().destination();
    return Export.write(
        chosen, chosen.columns(), "", nowhere, Printer.to(OutputStream.nullOutputStream()));
  }
}
