package org.fairprice.cli.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.fairprice.cli.internal.chart.BarCharts;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Scale;

/** Pictures that show a few cases one by one, and summarise many. */
final class CaseCharts {
  private static final String BANDS = "Pointwise medians, with 68% and 90% bands,";

  private CaseCharts() {}

  static Figure overTime(Drawing.OverTime paths, Cases cases) {
    List<Cases.Group> drawn = cases.groups().stream().filter(cases::isSolved).toList();
    List<PaperCharts.Panel> panels = new ArrayList<>();
    for (Drawing.Panel panel : paths.panels()) {
      Optional<Series> reference = Optional.empty();
      if (panel.cause().isPresent() && varies(panel.cause().get(), cases)) {
        Drawing.Panel cause = panel.cause().get();
        reference = shared(cause, cases);
        if (reference.isEmpty()) {
          panels.add(new PaperCharts.Panel(cause.scale(), lines(cause, drawn)));
        }
      }
      panels.add(new PaperCharts.Panel(panel.scale(), lines(panel, drawn), reference));
    }
    Caption caption = new Caption(cases);
    String time = caption.hasNews() ? "Quarters after the news" : PaperCharts.AFTER_SHOCK;
    return PaperCharts.overTime(panels, paths.chosen(), cases.all().get(0).rows() - 1, time)
        .title(paths.title())
        .caption(
            (caption.text(BANDS, cases::isSolved) + " " + paths.caption()).strip()
                + caption.failures());
  }

  private static List<Series> lines(Drawing.Panel panel, List<Cases.Group> groups) {
    return groups.stream()
        .map(
            group ->
                group
                    .spread(one -> path(panel, one))
                    .drawn(path -> Series.fromRest(group.name(), path)))
        .toList();
  }

  /** The one line that serves for all the cases, if there is one. Among bands it would be lost. */
  private static Optional<Series> shared(Drawing.Panel panel, Cases cases) {
    if (cases.areMany()) {
      return Optional.empty();
    }
    List<Series> lines =
        cases.all().stream()
            .filter(cases::isSolved)
            .map(one -> Series.fromRest(panel.scale().title(), path(panel, one)))
            .toList();
    return lines.stream().findFirst().filter(first -> lines.stream().allMatch(first::coincides));
  }

  /** Whether it moves by more than rounding after quarter 0, in any case. */
  private static boolean varies(Drawing.Panel panel, Cases cases) {
    return cases.all().stream()
        .map(one -> one.numbers(panel.column()))
        .anyMatch(path -> Arrays.stream(path).anyMatch(v -> Math.abs(v - path[0]) > 1e-12));
  }

  /** As it is shown, from quarter −1. */
  private static double[] path(Drawing.Panel panel, Cases.Case one) {
    double over = panel.over().map(one::first).orElse(1.0);
    DoubleUnaryOperator shown = value -> panel.scale().shown().applyAsDouble(value / over);
    double rest = panel.rest().map(column -> shown.applyAsDouble(one.first(column))).orElse(0.0);
    return DoubleStream.concat(
            DoubleStream.of(one.hasAny(panel.column()) ? rest : Double.NaN),
            Arrays.stream(one.numbers(panel.column())).map(shown))
        .toArray();
  }

  static Figure shares(Drawing.Shares bars, Cases cases) {
    List<Cases.Group> groups = cases.groups();

    Map<String, double[]> parts = new LinkedHashMap<>();
    for (Column part : bars.parts()) {
      parts.put(
          part.label(),
          groups.stream().flatMapToDouble(group -> Arrays.stream(group.mean(part))).toArray());
    }
    boolean whole =
        parts.values().stream().flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN);
    Caption caption = new Caption(cases);
    return BarCharts.shares(groups.stream().map(Cases.Group::name).toList(), bars.rows(), parts)
        .title(bars.title())
        .caption(
            caption.text("Mean shares", cases::isSolved)
                + caption.failures()
                + (whole ? "" : " A variable that does not move, or has no solution, has no bar."));
  }

  /** Several cases are averaged, since means add up and medians do not. */
  static Figure stacks(Drawing.Stacks drawn, Cases cases) {
    Cases.Group all = cases.byVariant().get(0);
    List<BarCharts.Stack> panels = new ArrayList<>();
    for (Drawing.Stack stack : drawn.stacks()) {
      Scale scale = stack.scale();
      panels.add(
          new BarCharts.Stack(
              scale,
              Series.overTime("Total", all.mean(stack.total()), scale),
              stack.parts().stream()
                  .map(part -> Series.overTime(part.label(), all.mean(part), scale))
                  .toList()));
    }
    Caption caption = new Caption(cases);
    return BarCharts.stacks(panels, drawn.firstYear())
        .title(drawn.title())
        .caption(
            drawn.caption()
                + (all.cases().size() > 1
                    ? caption.summarised("Means", cases::isSolved)
                    : caption.text()));
  }

  static Figure phillipsCurves(Cases cases) {
    List<Cases.Group> groups = cases.groups();
    Column markup = Column.of(Output.named("markup"));
    Column employment = Column.of(Output.named("employment_gain"));
    // The caption of many cases already counts those that have no curve at all.
    boolean whole =
        cases.all().stream()
            .allMatch(one -> one.hasAll(markup) || (cases.areMany() && !one.hasAny(markup)));
    return PaperCharts.longRun(
            groups.stream().map(Cases.Group::name).toList(),
            cases.all().get(0).numbers(Column.of(Parameter.INFLATION)),
            g -> groups.get(g).spread(one -> one.numbers(markup)),
            g -> groups.get(g).spread(one -> one.numbers(employment)))
        .caption(
            new Caption(cases).text(BANDS, one -> one.hasAny(markup))
                + (whole ? "" : " Points with no solution are left out."));
  }
}
