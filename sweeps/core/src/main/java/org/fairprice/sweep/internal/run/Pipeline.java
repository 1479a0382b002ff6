package org.fairprice.sweep.internal.run;

import java.io.IOException;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.output.BlockSource;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.store.FolderSink;
import org.fairprice.sweep.internal.store.SweepFolder;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.BlockSink;

/** Evaluates blocks of a sweep on several threads, and passes them to a sink in order. */
public final class Pipeline {
  private final Plan sweep;
  private final Kernel kernel;
  private final int threads;
  private final BlockSize size;
  private Tally tally = Tally.NOTHING;

  public Pipeline(Plan sweep, Kernel kernel, int requestedThreads, BlockSize size) {
    this.sweep = sweep;
    this.kernel = kernel;
    this.size = size;
    threads = OrderedWorkers.threadsThatFit(requestedThreads, size.workerBytes());
  }

  /** The threads asked for, or as many as the heap has room for. */
  public int threads() {
    return threads;
  }

  BlockSize blockSize() {
    return size;
  }

  /** Computes the whole table. */
  public Tally run(BlockSink sink, Progress progress) throws IOException {
    progress.begin(sweep.rows());
    return run(
        Span.cut(sweep, sweep.rows(), BitSet.valueOf(new long[] {Math.min(1, sweep.rows())}), size),
        sink,
        progress);
  }

  /** Computes and publishes some parts of a folder. */
  public Tally run(SweepFolder folder, BitSet parts, Compression compression, Progress progress)
      throws IOException {
    progress.begin(parts.stream().mapToLong(folder.manifest()::rowsIn).sum());
    try (BlockSink sink = new FolderSink(folder, sweep.columns(), compression, kernel)) {
      return run(Span.cut(sweep, folder.manifest().partRows(), parts, size), sink, progress);
    }
  }

  private Tally run(Iterator<Span> spans, BlockSink sink, Progress progress) throws IOException {
    tally = Tally.NOTHING;
    OrderedWorkers.run(spans, threads, () -> new Worker(sink, progress));
    sink.finish();
    return tally;
  }

  private final class Worker implements OrderedWorkers.Worker<Span> {
    private final BlockSource evaluator = sweep.evaluator(kernel);
    private final BlockSink.Encoder encoder;
    private final Progress progress;
    private Tally last = Tally.NOTHING;

    Worker(BlockSink sink, Progress progress) {
      encoder = sink.newEncoder();
      this.progress = progress;
    }

    @Override
    public void compute(Span span) throws IOException {
      long pathsBefore = evaluator.pathsSolved();
      Block block = evaluator.evaluate(span.first(), span.rows());
      Map<String, Long> statuses = new TreeMap<>();
      block.countStatuses(statuses);
      last =
          new Tally(
              span.rows(),
              evaluator.pathsSolved() - pathsBefore,
              statuses,
              evaluator.reasonCounts(),
              evaluator.remarks());
      encoder.encode(block, span.first());
    }

    @Override
    public void commit(Span span) throws IOException {
      encoder.append(span.first());
      tally = tally.plus(last);
      progress.advance(span.rows());
    }
  }
}
