package org.fairprice.cli.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairprice.cli.internal.chart.BarCharts;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.cli.internal.chart.Spread;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Scale;

/** Pictures that show a few cases one by one, and summarise many. */
final class CaseCharts {
  private static final String BANDS = "Pointwise medians, with 68% and 90% bands,";

  private CaseCharts() {}

  static Figure overTime(Drawing.OverTime paths, Cases cases) {
    List<Cases.Group> drawn = new ArrayList<>();
    StringBuilder failed = new StringBuilder();
    for (Cases.Group group : cases.groups()) {
      if (group.cases().stream().anyMatch(cases::isSolved)) {
        drawn.add(group);
      } else if (!cases.areMany()) {
        failed.append(" No solution at ").append(group.name()).append('.');
      }
    }
    List<PaperCharts.Panel> panels = new ArrayList<>();
    for (Drawing.Panel panel : paths.panels()) {
      List<Series> lines = new ArrayList<>();
      for (Cases.Group group : drawn) {
        Spread spread = group.spread(one -> path(panel, one));
        lines.add(spread.drawn(path -> Series.overTime(group.name(), path, panel.scale())));
      }
      panels.add(new PaperCharts.Panel(panel.scale(), lines));
    }
    String caption = new Caption(cases).text(BANDS, cases::isSolved);
    return PaperCharts.overTime(panels, cases.all().get(0).rows() - 1, PaperCharts.AFTER_SHOCK)
        .title(paths.title())
        .legend()
        .caption((caption + " " + paths.caption()).strip() + failed);
  }

  private static double[] path(Drawing.Panel panel, Cases.Case one) {
    double over = panel.over().map(one::first).orElse(1.0);
    double[] path = one.numbers(panel.column());
    Arrays.setAll(path, t -> path[t] / over);
    return path;
  }

  static Figure shares(Drawing.Shares bars, Cases cases) {
    List<Cases.Group> groups = cases.groups();
    List<String> rows =
        cases.all().get(0).texts(bars.index()).stream().map(Labels::heading).toList();
    Map<String, double[]> parts = new LinkedHashMap<>();
    for (Column part : bars.parts()) {
      parts.put(
          part.label(),
          groups.stream().flatMapToDouble(group -> Arrays.stream(group.mean(part))).toArray());
    }
    boolean whole =
        parts.values().stream().flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN);
    return BarCharts.shares(groups.stream().map(Cases.Group::name).toList(), rows, parts)
        .title(bars.title())
        .legend()
        .caption(
            new Caption(cases).text("Mean shares", cases::isSolved)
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
        .legend()
        .caption(
            "Deviations from the sample's mean. "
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
