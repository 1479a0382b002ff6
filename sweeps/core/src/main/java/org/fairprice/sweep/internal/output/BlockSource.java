package org.fairprice.sweep.internal.output;

import java.io.IOException;
import java.util.Map;
import org.fairprice.sweep.internal.table.Block;

/** Computes any block of a table, for one thread. */
public interface BlockSource {
  /** It has every column of the table, and perhaps more. Valid until the next call. */
  Block evaluate(long firstRow, int rows) throws IOException;

  /** The paths that a sweep has solved so far. */
  default long pathsSolved() {
    return 0;
  }

  /** How many rows of a sweep's last block have each reason. */
  default Map<String, Long> reasonCounts() {
    return Map.of();
  }

  /** What the cases of the last block had to say. */
  default Remarks remarks() {
    return Remarks.NONE;
  }
}
