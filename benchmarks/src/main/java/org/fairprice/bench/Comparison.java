package org.fairprice.bench;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.fairprice.internal.Decimals;

/**
 * Two runs, benchmark by benchmark. Each fresh JVM is one observation, since iterations within one
 * share its compiled code and its luck.
 *
 * @param threshold the smallest slowdown that counts, as a fraction
 */
record Comparison(Run before, Run after, double threshold) {
  /** Held over all benchmarks together, so that a longer suite raises no more false alarms. */
  private static final double CONFIDENCE = 0.95;

  /** How many times faster the second run is, with bounds; these are NaN with too few rounds. */
  record Speedup(String name, double ratio, double low, double high) {}

  List<Speedup> speedups() {
    List<String> shared = before.benchmarks().keySet().stream().filter(this::isShared).toList();
    if (shared.isEmpty()) {
      throw new IllegalArgumentException("the two runs have no benchmark in common");
    }
    return shared.stream().map(name -> speedup(name, shared.size())).toList();
  }

  boolean regressed() {
    return speedups().stream().anyMatch(this::isRegression);
  }

  private boolean isRegression(Speedup speedup) {
    return speedup.high() < 1 - threshold;
  }

  private boolean isShared(String name) {
    return before.benchmarks().containsKey(name)
        && after.benchmarks().containsKey(name)
        && of(before, name).unit().equals(of(after, name).unit());
  }

  private static Run.Measurement of(Run run, String name) {
    return Objects.requireNonNull(run.benchmarks().get(name));
  }

  /** Student's two-sample interval, on log scores. */
  private Speedup speedup(String name, int comparisons) {
    double[] a = of(before, name).logScores();
    double[] b = of(after, name).logScores();
    double gain =
        (of(before, name).higherIsBetter() ? 1 : -1) * (StatUtils.mean(b) - StatUtils.mean(a));
    int freedom = a.length + b.length - 2;
    double margin = Double.NaN;
    if (freedom > 0) {
      double variance =
          ((a.length - 1) * StatUtils.variance(a) + (b.length - 1) * StatUtils.variance(b))
              / freedom;
      margin =
          new TDistribution(freedom)
                  .inverseCumulativeProbability(1 - (1 - CONFIDENCE) / (2 * comparisons))
              * Math.sqrt(variance * (1.0 / a.length + 1.0 / b.length));
    }
    return new Speedup(name, Math.exp(gain), Math.exp(gain - margin), Math.exp(gain + margin));
  }

  void print(PrintStream out) {
    List<Speedup> speedups = speedups();
    out.printf(
        "A: %s, %s%nB: %s, %s%n", before.commit(), before.date(), after.commit(), after.date());
    if (!before.machine().equals(after.machine())) {
      out.printf(
          "Warning: the machines differ, so the ratios do not measure the code alone.%n  A: %s%n  B: %s%n",
          before.machine(), after.machine());
    }
    if (!before.effort().equals(after.effort())) {
      out.println("Warning: one run is quick and one is not, so their warm-ups differ.");
    }
    out.printf(
        "%n%-26s %10s %10s %-6s %9s  %-14s %s%n",
        "benchmark", "A", "B", "unit", "B's speed", "95% interval", "verdict");
    for (Speedup s : speedups) {
      out.printf(
          Locale.ROOT,
          "%-26s %10s %10s %-6s %8.3fx  %-14s %s%n",
          s.name(),
          Decimals.rounded(of(before, s.name()).score(), 4),
          Decimals.rounded(of(after, s.name()).score(), 4),
          of(before, s.name()).unit(),
          s.ratio(),
          Double.isNaN(s.low())
              ? "-"
              : String.format(Locale.ROOT, "%.3f to %.3f", s.low(), s.high()),
          verdict(s));
    }
    Stream.concat(before.benchmarks().keySet().stream(), after.benchmarks().keySet().stream())
        .distinct()
        .filter(name -> !isShared(name))
        .forEach(
            name -> out.printf("%-26s not compared: it is not in both runs with one unit%n", name));
    printAccuracy(out);
  }

  private String verdict(Speedup speedup) {
    if (Double.isNaN(speedup.low())) {
      return "too few rounds to tell";
    }
    if (isRegression(speedup)) {
      return "REGRESSION";
    }
    return speedup.low() > 1 + threshold ? "faster" : "within noise";
  }

  private void printAccuracy(PrintStream out) {
    List<String> changes = new ArrayList<>();
    for (Map.Entry<String, Double> was : before.accuracy().entrySet()) {
      Double now = after.accuracy().get(was.getKey());
      if (now != null && !now.equals(was.getValue())) {
        String from = Decimals.rounded(was.getValue(), 5);
        changes.add("  %s: %s -> %s".formatted(was.getKey(), from, Decimals.rounded(now, 5)));
      }
    }
    if (before.accuracy().isEmpty() || after.accuracy().isEmpty()) {
      out.println("\nAccuracy and Newton iterations: not measured in both runs");
    } else {
      out.println(
          "\nAccuracy and Newton iterations: "
              + (changes.isEmpty() ? "unchanged" : "changed\n" + String.join("\n", changes)));
    }
  }
}
