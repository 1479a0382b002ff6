package org.fairprice.sweep.internal.parquet;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;

/** Turns blocks into compressed row groups, on a worker's thread and in its own buffers. */
public final class RowGroupEncoder implements BlockSink.Encoder {
  /** Takes each row group in its turn. */
  public interface Target {
    void accept(RowGroupEncoder group, long firstRow) throws IOException;
  }

  private final List<Column> columns;
  private final Target target;
  private final List<ChunkEncoder> chunks;
  private final Map<String, Long> statuses = new TreeMap<>();
  private final ChunkEncoder.Scratch scratch = new ChunkEncoder.Scratch();
  private int rows;

  public RowGroupEncoder(List<Column> columns, Compression compression, Target target) {
    this.columns = columns;
    this.target = target;
    Preloading.begin(compression);

    chunks =
        TableWriter.schema(columns).getColumns().stream()
            .map(column -> new ChunkEncoder(column, compression, scratch))
            .toList();
  }

  @Override
  public void encode(Block block, long firstRow) throws IOException {
    rows = block.rows();
    statuses.clear();
    Block chosen = new Block(rows, block.select(columns));
    chosen.countStatuses(statuses);
    for (int c = 0; rows > 0 && c < chunks.size(); c++) {
      chunks.get(c).encode(chosen.cells().get(c));
    }
  }

  @Override
  public void append(long firstRow) throws IOException {
    target.accept(this, firstRow);
  }

  /** The rows of the block last encoded. */
  public int rows() {
    return rows;
  }

  void write(ParquetFileWriter file, Map<String, Long> statusTotals) throws IOException {
    if (rows > 0) {
      file.startBlock(rows);
      for (ChunkEncoder chunk : chunks) {
        chunk.write(file);
      }
      file.endBlock();
      statuses.forEach((status, count) -> statusTotals.merge(status, count, Long::sum));
    }
  }
}
