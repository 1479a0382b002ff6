package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.newkeynesian.TransitionVariable;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.table.TextFormat;

/** {@code fairprice transition}. */
public final class TransitionCommand implements ModelCommand {
  private static final Setting PLOT =
      new Setting(Setting.PLOT.name(), "FILE", "Also draw the paths, as .png or .svg.");
  private static final Set<Parameter> USED = Output.named("transition_welfare").dependsOn();
  private static final int MAX_CASES = 8;

  @Override
  public Usage usage() {
    return new Usage(
        "Print the economy's exact path after shocks or a change of inflation target.",
        "--initial-inflation 0.04 --inflation 0.02 --chi 0,0.7,1",
        "The two rates are per quarter. Employment and output are log differences from the initial steady state. Lists of values give up to "
            + MAX_CASES
            + " cases, one below another. Welfare is given on standard error.",
        ModelCommand.settings(USED, List.of(Flags.QUARTERS, Flags.FORMAT, PLOT, Setting.FORCE)));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    TextFormat format = Flags.format(settings);
    int quarters = Flags.quarters(settings);
    Cases cases = Cases.of(settings, MAX_CASES);
    Optional<PictureFile> picture = Flags.picture(settings, PLOT);
    Table table =
        new Table()
            .numbers(cases.varying().stream().map(Parameter::label).toArray(String[]::new))
            .numbers("quarter");
    Arrays.stream(TransitionVariable.values()).forEach(variable -> table.numbers(variable.label()));
    List<TransitionSolver> paths =
        cases.points().stream().map(point -> solve(point, cases.name(point))).toList();
    for (int c = 0; c < paths.size(); c++) {
      for (int t = 0; t < quarters; t++) {
        List<Object> row =
            new ArrayList<>(cases.varying().stream().map(cases.points().get(c)::get).toList());
        row.add(t);
        for (TransitionVariable variable : TransitionVariable.values()) {
          row.add(paths.get(c).value(variable, t));
        }
        table.addRow(row);
      }
    }
    table.print(format, console.out());
    console.out().flush();
    for (int c = 0; c < paths.size(); c++) {
      Parameters point = cases.points().get(c);
      console.err().println(about(cases.name(point), remarks(point, paths.get(c))));
    }
    if (picture.isPresent()) {
      picture.get().write(() -> draw(cases, paths, quarters));
    }
    return ExitStatus.DONE;
  }

  private static TransitionSolver solve(Parameters point, String name) {
    try {
      return new TransitionSolver().solve(Calibrator.meet(point));
    } catch (NoSolutionException e) {
      throw new NoSolutionException(e.reason(), about(name, String.valueOf(e.getMessage())));
    }
  }

  private static String about(String name, String words) {
    return name.isEmpty() ? words : name + ": " + words;
  }

  private static String remarks(Parameters point, TransitionSolver path) {
    String welfare =
        "Against staying in the initial steady state, welfare changes by "
            + Decimals.rounded(100 * path.welfare(), 3)
            + "% of consumption.";
    if (!Double.isNaN(point.get(Parameter.RATE_FLOOR))) {
      return welfare + " The floor binds for " + count(path.quartersAtFloor()) + ".";
    }
    double negative = path.quartersBelowZero();
    if (Double.isInfinite(negative)) {
      return welfare
          + " Note: the interest rate stays below zero for ever, so this target is too low for a zero bound.";
    }
    return negative == 0
        ? welfare
        : welfare
            + " Note: the interest rate is below zero for "
            + count(negative)
            + "; --rate-floor 0 adds the zero bound.";
  }

  private static String count(double quarters) {
    return Decimals.exact(quarters) + (quarters == 1 ? " quarter" : " quarters");
  }

  private static Figure draw(Cases cases, List<TransitionSolver> paths, int quarters) {
    double[] time = IntStream.range(0, quarters).asDoubleStream().toArray();
    List<PaperCharts.Panel> panels = new ArrayList<>();
    for (TransitionVariable variable : TransitionVariable.values()) {
      Scale scale = Scale.of(variable);
      List<Series> lines =
          IntStream.range(0, paths.size())
              .mapToObj(
                  c ->
                      new Series(
                          cases.name(cases.points().get(c)),
                          time,
                          Arrays.stream(time)
                              .map(t -> scale.factor() * paths.get(c).value(variable, (int) t))
                              .toArray()))
              .toList();
      // Fairness tells the same story as the perceived markup, so six panels do.
      if (variable != TransitionVariable.PERCEIVED_MARKUP) {
        panels.add(
            new PaperCharts.Panel(
                variable.name().charAt(0) + variable.label().substring(1).replace('_', ' '),
                scale.unit(),
                lines,
                scale.factor() != 1));
      }
    }
    Parameters first = cases.points().get(0);
    List<Parameter> changed =
        USED.stream()
            .filter(
                p ->
                    !cases.varying().contains(p)
                        && Double.compare(first.get(p), p.defaultValue()) != 0)
            .toList();
    return PaperCharts.overTime(panels, quarters - 1, PaperCharts.AFTER_SHOCK)
        .title("The economy's transition")
        .legend()
        .caption(
            (changed.isEmpty() ? "" : "At " + Cases.describe(changed, first) + ". ")
                + "Employment and output are against the initial steady state.");
  }

  private record Scale(double factor, String unit) {
    static Scale of(TransitionVariable variable) {
      return switch (variable) {
        case INFLATION, INTEREST_RATE -> new Scale(400, "% a year");
        case EMPLOYMENT, OUTPUT -> new Scale(100, "% change");
        case MARKUP, PERCEIVED_MARKUP, FAIRNESS -> new Scale(1, "Level");
      };
    }
  }
}
