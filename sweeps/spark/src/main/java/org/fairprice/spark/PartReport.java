package org.fairprice.spark;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.output.Remarks;
import org.fairprice.sweep.internal.run.Tally;
import org.fairprice.sweep.internal.table.Column;

/**
 * What tasks computed. It travels as an array of counts, which any of Spark's serialisers can
 * carry.
 */
record PartReport(Tally tally, long parts, long vectorParts) {
  private static final List<String> STATUSES = Column.STATUS.categories();
  private static final List<String> REASONS = Column.REASON.categories();
  private static final int FIRST_STATUS = 4;

  long[] encode() {
    return Stream.of(
            LongStream.of(tally.rows(), tally.pathsSolved(), parts, vectorParts),
            STATUSES.stream().mapToLong(status -> tally.statuses().getOrDefault(status, 0L)),
            REASONS.stream().mapToLong(reason -> tally.reasons().getOrDefault(reason, 0L)))
        .flatMapToLong(counts -> counts)
        .toArray();
  }

  static long[] add(long[] a, long[] b) {
    return IntStream.range(0, a.length).mapToLong(i -> a[i] + b[i]).toArray();
  }

  static PartReport decode(long[] counts) {
    return new PartReport(
        new Tally(
            counts[0],
            counts[1],
            named(STATUSES, counts, FIRST_STATUS),
            named(REASONS, counts, FIRST_STATUS + STATUSES.size()),
            Remarks.NONE),
        counts[2],
        counts[3]);
  }

  private static Map<String, Long> named(List<String> names, long[] counts, int first) {
    return IntStream.range(0, names.size())
        .filter(i -> counts[first + i] > 0)
        .boxed()
        .collect(Collectors.toMap(names::get, i -> counts[first + i]));
  }

  String kernel() {
    if (vectorParts == 0) {
      return parts == 0 ? "no" : Kernel.SCALAR.label();
    }
    return vectorParts == parts ? Kernel.VECTOR.label() : "vector and scalar";
  }
}
