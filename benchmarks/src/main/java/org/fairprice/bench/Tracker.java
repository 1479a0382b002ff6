package org.fairprice.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fairprice.engine.Range;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.request.CommandArguments;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.store.OutputPath;

/** {@code fairprice bench}: runs the suite and stores the result, or compares two runs. */
public final class Tracker {
  private static final Setting QUICK =
      new Setting("quick", "", "Fewer, shorter rounds: about two minutes for the suite.");
  private static final Setting ONLY =
      new Setting("only", "A,B", "Only the benchmarks whose names start so, such as paths.vector.");
  private static final Setting ROUNDS =
      new Setting("rounds", "N", "Fresh JVMs for each benchmark. Default: 8, or 4 with --quick.");
  private static final Setting OUT =
      new Setting("out", "FILE", "Where to store the run. Default: a new file in benchmarks/runs.");
  private static final Setting NO_ACCURACY =
      new Setting(
          "no_accuracy",
          "",
          "Store no measures of accuracy. Each benchmark still checks its answers.");
  private static final Setting THRESHOLD =
      new Setting("threshold", "X", "The smallest slowdown that is a regression. Default: 0.05.");
  private static final List<Setting> FOR_RUN =
      List.of(QUICK, ONLY, ROUNDS, OUT, Setting.FORCE, NO_ACCURACY);
  private static final List<Setting> FOR_COMPARE = List.of(QUICK, ONLY, ROUNDS, THRESHOLD);

  private final Path root;
  private final PrintStream out;
  private final PrintStream err;

  Tracker(Path root, PrintStream out, PrintStream err) {
    this.root = root;
    this.out = out;
    this.err = err;
  }

  public static void main(String[] args) {
    Path root = Path.of(System.getenv().getOrDefault("FAIRPRICE_ROOT", ".")).toAbsolutePath();
    System.exit(new Tracker(root, System.out, System.err).run(List.of(args)));
  }

  int run(List<String> args) {
    try {
      if (CommandArguments.asksForHelp(args)) {
        help();
        return ExitStatus.DONE;
      }
      if (!args.isEmpty() && args.get(0).equals("compare")) {
        return compare(CommandArguments.parse(args.subList(1, args.size()), FOR_COMPARE, 2));
      }
      measure(Settings.of(CommandArguments.parse(args, FOR_RUN, 0).settings()));
      return ExitStatus.DONE;
    } catch (IOException | RuntimeException e) {
      return ExitStatus.report(e, err);
    }
  }

  private void help() {
    out.println(
        "Usage: fairprice bench [OPTIONS]\nRun the JMH suite, and store the result with the commit, JVM and CPU.");
    FOR_RUN.forEach(s -> out.println(s.helpLine()));
    out.println(
        "\nUsage: fairprice bench compare A B [OPTIONS]\nCompare two stored runs, or two git revisions ('.' is the working tree). Exit 1 if B is slower.");
    FOR_COMPARE.forEach(s -> out.println(s.helpLine()));
    out.println("\n" + Revision.LIST + String.join(", ", Suite.names("")));
    out.println("\nExample:\n  fairprice bench compare HEAD . --quick --only paths.vector");
  }

  /** Which benchmarks to run, and how often. */
  private record Plan(List<String> names, Suite.Effort effort, long rounds) {
    static Plan from(Settings settings) {
      Suite.Effort effort = settings.isOn(QUICK) ? Suite.Effort.QUICK : Suite.Effort.FULL;
      return new Plan(
          settings.get(ONLY, Suite::names).orElse(Suite.names("")),
          effort,
          settings.whole(ROUNDS, 1, 1000).orElse((long) effort.rounds));
    }
  }

  private void measure(Settings settings) throws IOException {
    Plan plan = Plan.from(settings);
    Path file =
        settings.has(OUT)
            ? settings.get(OUT, Path::of).orElseThrow()
            : Files.createDirectories(root.resolve("benchmarks/runs"))
                .resolve(Instant.now().toString().replaceAll("\\..*|[-:]", "") + ".json");
    OutputPath.requireFree(file, settings.isOn(Setting.FORCE));
    Run run = Run.start(plan.effort(), settings.isOn(NO_ACCURACY) ? Map.of() : Accuracy.measure());
    // Going round the whole suite each time spreads the machine's slow spells over all benchmarks.
    for (int round = 1; round <= plan.rounds(); round++) {
      err.println("round " + round + " of " + plan.rounds());
      for (String name : plan.names()) {
        run.add(name, Suite.measure(name, plan.effort()));
      }
    }
    run.write(file, settings.isOn(Setting.FORCE));
    out.printf(
        "%-26s %10s %-6s %10s %10s %9s%n",
        "benchmark", "score", "unit", "lowest", "highest", "bytes/op");
    run.benchmarks()
        .forEach(
            (name, m) ->
                out.printf(
                    Locale.ROOT,
                    "%-26s %10s %-6s %10s %10s %9.2f%n",
                    name,
                    Decimals.rounded(m.score(), 4),
                    m.unit(),
                    Decimals.rounded(Collections.min(m.scores()), 4),
                    Decimals.rounded(Collections.max(m.scores()), 4),
                    m.bytes()));
    err.println("Stored in " + file);
  }

  private int compare(CommandArguments given) throws IOException {
    Settings settings = Settings.of(given.settings());
    double threshold = settings.number(THRESHOLD, new Range(0, true, 1, false)).orElse(0.05);
    List<String> sides = given.operands();
    if (sides.size() != 2) {
      throw new IllegalArgumentException(
          "compare needs two stored runs or two git revisions, as in: bench compare HEAD~1 HEAD");
    }
    Comparison comparison;
    if (sides.stream()
        .anyMatch(side -> side.endsWith(".json") || Files.isRegularFile(Path.of(side)))) {
      settings.forbid("this applies only to revisions, not to stored runs", QUICK, ONLY, ROUNDS);
      comparison =
          new Comparison(
              Run.read(Path.of(sides.get(0))), Run.read(Path.of(sides.get(1))), threshold);
    } else {
      comparison = alternate(sides, settings, threshold);
    }
    comparison.print(out);
    return comparison.regressed() ? ExitStatus.FAILED : ExitStatus.DONE;
  }

  private Comparison alternate(List<String> sides, Settings settings, double threshold)
      throws IOException {
    String first = Revision.resolve(root, sides.get(0));
    String second = Revision.resolve(root, sides.get(1));
    Plan plan = Plan.from(settings);
    try (Revision before = new Revision(root, first);
        Revision after = new Revision(root, second)) {
      err.println("building both");
      List<String> names = new ArrayList<>(plan.names());
      names.retainAll(before.benchmarks());
      names.retainAll(after.benchmarks());
      if (names.isEmpty()) {
        throw new IllegalArgumentException("none of these benchmarks is in both revisions");
      }
      plan.names().stream()
          .filter(name -> !names.contains(name))
          .forEach(name -> err.println(name + " is not in both revisions, and is left out"));
      for (int round = 1; round <= plan.rounds(); round++) {
        err.println("round " + round + " of " + plan.rounds());
        for (String name : names) {
          // A B, then B A: a steady drift in the machine's speed then favours neither.
          for (Revision side : round % 2 == 1 ? List.of(before, after) : List.of(after, before)) {
            side.measure(name, plan.effort());
          }
        }
      }
      return new Comparison(before.run(), after.run(), threshold);
    }
  }
}
