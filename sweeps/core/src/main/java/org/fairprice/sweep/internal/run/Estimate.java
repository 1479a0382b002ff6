package org.fairprice.sweep.internal.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.output.BlockSource;
import org.fairprice.sweep.internal.parquet.ParquetSink;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextSink;
import org.fairprice.sweep.internal.table.TextStyle;

/**
 * What a sweep should cost, scaled up from blocks spread over it. The disk's speed is not in it.
 */
record Estimate(double seconds, double bytes) {
  private static final int BLOCKS = 12;
  private static final long NANOS_FOR_SAMPLE = 1_500_000_000;

  static Estimate of(Plan sweep, RunOptions options, Kernel kernel, Pipeline pipeline)
      throws IOException {
    CountingStream out = new CountingStream();
    Optional<TextFormat> format =
        options.destination().format().map(f -> f.isAligned() ? TextFormat.CSV : f);
    BlockSink sink =
        format.isPresent()
            ? new TextSink(
                new TextStyle(format.get(), options.destination().digits()), sweep.columns(), out)
            : new ParquetSink(sweep.columns(), options.destination().compression(), Map.of(), out);
    BlockSink.Encoder encoder = sink.newEncoder();
    BlockSource evaluator = sweep.evaluator(kernel);
    int blockRows = (int) Math.min(sweep.rows(), pipeline.blockSize().rows());
    long rows = 0;
    long warmUp = 0;
    long nanos = 0;
    // The first pass warms the JIT, the second is timed.
    for (int pass = 0; pass < 2; pass++) {
      warmUp = nanos;
      rows = 0;
      out.count = 0;
      long start = System.nanoTime();
      for (int b = 0;
          b < BLOCKS && rows < sweep.rows() && System.nanoTime() - start < NANOS_FOR_SAMPLE;
          b++) {
        // Steps of the golden ratio spread any number of blocks evenly.
        long place = (long) ((0.5 + b * 0.6180339887) % 1 * (double) (sweep.rows() - blockRows));
        long first = place - place % sweep.rowsPerPoint();
        int count = pipeline.blockSize().block(sweep, first, sweep.rows()).rows();
        encoder.encode(evaluator.evaluate(first, count), first);
        encoder.append(first);
        rows += count;
      }
      nanos = System.nanoTime() - start;
    }
    double scale = (double) sweep.rows() / (double) rows;
    int cores = Math.min(pipeline.threads(), Runtime.getRuntime().availableProcessors());
    return new Estimate(
        ((double) warmUp + (double) nanos * scale / cores) / 1e9, (double) out.count * scale);
  }

  private static final class CountingStream extends OutputStream {
    long count;

    @Override
    public void write(int b) {
      count++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      count += length;
    }
  }
}
