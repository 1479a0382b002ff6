package org.fairprice.spark;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.run.Tally;
import org.fairprice.sweep.internal.table.Column;

/**
 * What tasks computed. It travels as an array of counts, which any of Spark's serialisers can
 * carry.
 */
record PartReport(Tally tally, long parts, long vectorParts) {
  private static final List<String> STATUSES = Column.STATUS.categories();
  private static final int FIRST_STATUS = 4;

  long[] encode() {
    return LongStream.concat(
            LongStream.of(tally.rows(), tally.pathsSolved(), parts, vectorParts),
            STATUSES.stream().mapToLong(status -> tally.statuses().getOrDefault(status, 0L)))
        .toArray();
  }

  static long[] add(long[] a, long[] b) {
    return IntStream.range(0, a.length).mapToLong(i -> a[i] + b[i]).toArray();
  }

  static PartReport decode(long[] counts) {
    Map<String, Long> statuses = new TreeMap<>();
    IntStream.range(FIRST_STATUS, counts.length)
        .filter(i -> counts[i] > 0)
        .forEach(i -> statuses.put(STATUSES.get(i - FIRST_STATUS), counts[i]));
    return new PartReport(new Tally(counts[0], counts[1], statuses), counts[2], counts[3]);
  }

  String kernel() {
    if (vectorParts == 0) {
      return parts == 0 ? "no" : Kernel.SCALAR.label();
    }
    return vectorParts == parts ? Kernel.VECTOR.label() : "vector and scalar";
  }
}
