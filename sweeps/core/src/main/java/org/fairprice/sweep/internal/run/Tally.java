package org.fairprice.sweep.internal.run;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.sweep.internal.output.Remarks;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Column;

/** What a run computed. */
public record Tally(
    long rows,
    long pathsSolved,
    Map<String, Long> statuses,
    Map<String, Long> reasons,
    Remarks remarks) {
  public static final Tally NOTHING = new Tally(0, 0, Map.of(), Map.of(), Remarks.NONE);

  public Tally plus(Tally other) {
    return new Tally(
        rows + other.rows,
        pathsSolved + other.pathsSolved,
        sum(statuses, other.statuses),
        sum(reasons, other.reasons),
        remarks.plus(other.remarks));
  }

  private static Map<String, Long> sum(Map<String, Long> some, Map<String, Long> more) {
    Map<String, Long> sum = new TreeMap<>(some);
    more.forEach((key, count) -> sum.merge(key, count, Long::sum));
    return sum;
  }

  /** The closing summary: rows, paths, time, kernel, and the count by status. */
  public String summary(Plan sweep, double seconds, String kernel) {
    // A path on the border of two blocks is solved twice, so a whole grid is counted by its axes.
    boolean exact = rows == sweep.rows() && sweep.specification().listing().isEmpty();
    long paths = exact ? sweep.distinctPaths() : pathsSolved;
    return String.format(
        Locale.ROOT,
        "%,d rows, %s%.2f s, %s kernel%nstatus: %s%s%s",
        rows,
        paths == 0
            ? ""
            : String.format(
                Locale.ROOT, "%,d %s, ", paths, exact ? "distinct paths" : "paths solved"),
        seconds,
        kernel,
        describe(statuses),
        unconverged(),
        caveat(sweep));
  }

  /** That status reads as the solver's failure, but its cause is mostly economic. */
  private String unconverged() {
    String counts =
        Arrays.stream(Reason.values())
            .filter(
                reason ->
                    reason.status() == Status.NOT_CONVERGED && reasons.containsKey(reason.label()))
            .map(
                reason ->
                    String.format(
                        Locale.ROOT, "%s %,d", reason.label(), reasons.get(reason.label())))
            .collect(Collectors.joining(", "));
    return counts.isEmpty()
        ? ""
        : "\nnot_converged, by reason: "
            + counts
            + ". After a fold or a spiral the model has no path; the output reason marks each row.";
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
