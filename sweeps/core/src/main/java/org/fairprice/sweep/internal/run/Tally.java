package org.fairprice.sweep.internal.run;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.design.PointsFile;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Column;

/** What a run computed. */
public record Tally(long rows, long pathsSolved, Map<String, Long> statuses) {
  public static final Tally NOTHING = new Tally(0, 0, Map.of());

  public Tally plus(Tally other) {
    Map<String, Long> sum = new TreeMap<>(statuses);
    other.statuses.forEach((status, count) -> sum.merge(status, count, Long::sum));
    return new Tally(rows + other.rows, pathsSolved + other.pathsSolved, sum);
  }

  /** The closing summary: rows, paths, time, kernel, and the count by status. */
  public String summary(Plan sweep, double seconds, String kernel) {
    // A path on the border of two blocks is solved twice, so a whole grid is counted by its axes.
    boolean exact = rows == sweep.rows() && !(sweep.design() instanceof PointsFile);
    return String.format(
        Locale.ROOT,
        "%,d rows, %,d %s, %.2f s, %s kernel%nstatus: %s%s",
        rows,
        exact ? sweep.distinctPaths() : pathsSolved,
        exact ? "distinct paths" : "paths solved",
        seconds,
        kernel,
        describe(statuses),
        caveat(sweep));
  }

  private static String caveat(Plan sweep) {
    boolean derived =
        sweep.fixed().demand() == Demand.DERIVED
            || sweep.design().varying().contains(Parameter.DEMAND);
    return derived
            && sweep.outputs().stream()
                .anyMatch(output -> output.dependsOn().contains(Parameter.DEMAND))
        ? "\nUnder the derived demand, ok means that a path meets the firm's first-order condition, not that it earns most; the output cycle_gain tells."
        : "";
  }

  /** Such as "ok 990, no_saddle_path 10". */
  public static String describe(Map<String, Long> statuses) {
    String counts =
        Column.STATUS.categories().stream()
            .filter(statuses::containsKey)
            .map(status -> String.format(Locale.ROOT, "%s %,d", status, statuses.get(status)))
            .collect(Collectors.joining(", "));
    return counts.isEmpty() ? "none" : counts;
  }
}
