package org.fairprice.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.parquet.LocalInput;
import org.fairprice.sweep.internal.parquet.ParquetSink;
import org.fairprice.sweep.internal.parquet.RowGroupEncoder;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.parquet.TableWriter;
import org.fairprice.sweep.internal.run.BlockSize;
import org.fairprice.sweep.internal.run.Pipeline;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.Tally;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Table;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The standard grid into Parquet on one thread, with the bytes thrown away so that no disk is
 * timed.
 */
@State(Scope.Thread)
public class ParquetBenchmark {
  private static final int ROWS = 1 << 17;
  private static final int GROUPS = 8;

  private final Plan sweep = Sweeps.of("--theta 1..20x100 " + Sweeps.OTHER_AXES);
  private final RowGroupEncoder encoder =
      new RowGroupEncoder(sweep.columns(), Compression.SNAPPY, (group, firstRow) -> {});
  private Block block = new Block(0, List.of());

  @Setup
  public void check() throws IOException {
    block = Sweeps.evaluator(sweep).evaluate(sweep.rows() / 2, ROWS);
    Path file = Files.createTempFile("fairprice", ".parquet");
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      new Table().append(block).writeTo(sink(out));
    }
    try (TableReader reader = TableReader.open(file.toString(), new LocalInput(file))) {
      Block read = reader.scan(reader.columns()).next();
      Sweeps.check(sweep, read, "passthrough_impact", Sweeps::impact);
      Sweeps.check(sweep, read, "long_run_slope", point -> SteadyState.of(point).longRunSlope());
    } finally {
      Files.delete(file);
    }
  }

  private BlockSink sink(OutputStream out) {
    return new ParquetSink(sweep.columns(), Compression.SNAPPY, Map.of(), out);
  }

  /** Rows a second, already computed. */
  @Benchmark
  @OperationsPerInvocation(ROWS * GROUPS)
  public void write() throws IOException {
    TableWriter writer = new TableWriter(sweep.columns(), OutputStream.nullOutputStream());
    for (int group = 0; group < GROUPS; group++) {
      encoder.encode(block, 0);
      writer.append(encoder);
    }
    writer.finish(Map.of());
  }

  /** The time for all 11 million rows, computed and written. */
  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  public Tally sweep() throws IOException {
    return new Pipeline(sweep, Kernel.VECTOR, 1, BlockSize.forParquet(sweep, sweep.rows()))
        .run(sink(OutputStream.nullOutputStream()), Progress.SILENT);
  }
}
