package org.fairprice.sweep.internal.run;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    String solved = Quantities.count(paths) + (exact ? " distinct paths, " : " paths solved, ");
    String first =
        String.format(Locale.ROOT, "%,d rows, %s%.2f s", rows, paths == 0 ? "" : solved, seconds);
    return first + ", " + kernel + " kernel\nstatus: " + describe(statuses) + remarksOn(sweep);
  }

  private String remarksOn(Plan sweep) {
    // That status reads as the solver's failure, but its cause is mostly economic.
    Stream<Reason> causes =
        Arrays.stream(Reason.values()).filter(r -> r.status() == Status.NOT_CONVERGED);
    String counts = list(causes.map(Reason::label), reasons);
    String text =
        counts.isEmpty()
            ? ""
            : "\nnot_converged, by reason: %s. %s output reason marks each row."
                .formatted(
                    counts,
                    counts.matches(".*(fold|spiral).*")
                        ? "After a fold or a spiral the model has no path; the"
                        : "The");
    boolean derived =
        sweep.fixed().demand() == Demand.DERIVED
            || sweep.design().varying().contains(Parameter.DEMAND);
    if (derived
        && sweep.outputs().stream().anyMatch(o -> o.dependsOn().contains(Parameter.DEMAND))) {
      text +=
          "\nUnder the derived demand, ok means that a path meets the firm's first-order condition, not that it earns most; the output cycle_gain tells.";
    }
    return text;
  }

  /** Such as "ok 990, no_saddle_path 10". */
  public static String describe(Map<String, Long> statuses) {
    return statuses.isEmpty() ? "none" : list(Column.STATUS.categories().stream(), statuses);
  }

  private static String list(Stream<String> labels, Map<String, Long> counts) {
    return labels
        .filter(counts::containsKey)
        .map(label -> label + " " + Quantities.count(counts.getOrDefault(label, 0L)))
        .collect(Collectors.joining(", "));
  }
}
