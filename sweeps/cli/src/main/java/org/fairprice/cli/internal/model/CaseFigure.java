package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.cli.internal.chart.BarCharts;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.calibration.Curve;
import org.fairprice.engine.calibration.CurveFit;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.output.CaseEvaluator;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Scale;
import org.fairprice.sweep.internal.table.Table;

/** Draws an experiment's table, with a line for each case. */
final class CaseFigure {
  /** As many as can be told apart in a picture. */
  private static final int MOST_LINES = 8;

  private final Plan plan;
  private final Experiment experiment;
  private final Drawing drawing;
  private final PictureFile file;

  /** Refuses too many cases, before any is solved. */
  CaseFigure(Plan plan, PictureFile file) {
    this.plan = plan;
    this.file = file;
    experiment = plan.experiment().orElseThrow();
    drawing = experiment.drawing().orElseThrow();
    int most = (drawing instanceof Drawing.Fit ? 1 : MOST_LINES) / experiment.variants();
    if (plan.design().rows() > most || plan.design().rows() == 0) {
      throw new IllegalArgumentException(
          "--plot: a picture shows at most %s, and there are %s"
              .formatted(most + (most == 1 ? " case" : " cases"), plan.design().rows()));
    }
  }

  void write(Table table) throws IOException {
    file.write(
        () -> {
          if (drawing instanceof Drawing.OverTime paths) {
            return overTime(paths, table);
          }
          if (drawing instanceof Drawing.Shares bars) {
            return shares(bars, table);
          }
          return drawing instanceof Drawing.Fit fit ? fit(fit, table) : phillipsCurves(table);
        });
  }

  private Figure overTime(Drawing.OverTime paths, Table table) {
    List<String> names = names(table);
    // A case with a solution may still lack a variable, as passthrough is lacking after a series.
    List<Column> results =
        experiment.ownColumns().stream()
            .filter(column -> column.role() == Column.Role.RESULT && !column.isText())
            .toList();
    Predicate<Integer> hasValue =
        c -> results.stream().anyMatch(column -> !Double.isNaN(ofCase(table, column, c)[0]));
    Map<Boolean, List<Integer>> solved =
        IntStream.range(0, names.size()).boxed().collect(Collectors.partitioningBy(hasValue));
    List<PaperCharts.Panel> panels = new ArrayList<>();
    for (Drawing.Panel panel : paths.panels()) {
      List<Series> lines = new ArrayList<>();
      for (int c : solved.getOrDefault(true, List.of())) {
        double over = panel.over().map(column -> ofCase(table, column, c)[0]).orElse(1.0);
        double[] path =
            Arrays.stream(ofCase(table, panel.column(), c)).map(v -> v / over).toArray();
        lines.add(Series.overTime(names.get(c), path, panel.scale()));
      }
      panels.add(new PaperCharts.Panel(panel.scale(), lines));
    }
    String failed =
        solved.getOrDefault(false, List.of()).stream()
            .map(c -> " No solution at " + names.get(c) + ".")
            .collect(Collectors.joining());
    return PaperCharts.overTime(panels, experiment.rowsPerCase() - 1, PaperCharts.AFTER_SHOCK)
        .title(paths.title())
        .legend()
        .caption((held() + ignored() + " " + paths.caption()).strip() + failed);
  }

  private Figure shares(Drawing.Shares bars, Table table) {
    Cells index = table.blocks().get(0).cells(bars.index());
    List<String> rows =
        IntStream.range(0, experiment.rowsPerCase())
            .mapToObj(row -> Labels.heading(String.valueOf(index.textAtRow(row))))
            .toList();
    Map<String, double[]> parts = new LinkedHashMap<>();
    bars.parts().forEach(part -> parts.put(part.label(), table.numbers(part)));
    boolean whole = Arrays.stream(table.numbers(bars.parts().get(0))).noneMatch(Double::isNaN);
    return BarCharts.shares(names(table), rows, parts)
        .title(bars.title())
        .legend()
        .caption(
            held()
                + ignored()
                + (whole ? "" : " A variable that does not move, or has no solution, has no bar."));
  }

  private Figure phillipsCurves(Table table) {
    List<String> names = names(table);
    Column markup = Column.of(Output.named("markup"));
    Column employment = Column.of(Output.named("employment_gain"));
    boolean whole = Arrays.stream(table.numbers(markup)).noneMatch(Double::isNaN);
    return PaperCharts.longRun(
            names,
            ofCase(table, Column.of(Parameter.INFLATION), 0),
            c -> ofCase(table, markup, c),
            c -> ofCase(table, employment, c))
        .caption(held() + ignored() + (whole ? "" : " Points with no solution are left out."));
  }

  private Figure fit(Drawing.Fit drawn, Table table) {
    Parameters asked = plan.fixed();
    for (Parameter parameter : plan.design().varying()) {
      asked = asked.with(parameter, table.numbers(Column.of(parameter))[0]);
    }
    CurveFit fit = drawn.at().apply(asked);
    List<Curve.Point> points = drawn.curve().points();
    double[] quarters = points.stream().mapToDouble(Curve.Point::quarter).toArray();
    double[] path =
        fit.path((int) quarters[quarters.length - 1] + 3).stream()
            .mapToDouble(PricePath.Quarter::passthrough)
            .toArray();
    Series data =
        new Series(
            "Estimates", quarters, points.stream().mapToDouble(Curve.Point::passthrough).toArray());
    StringJoiner found = new StringJoiner(", ");
    for (Parameter p : Calibrator.FOUND) {
      String value = Decimals.rounded(fit.estimate(p).value(), 3);
      String se = Decimals.rounded(fit.estimate(p).se(), 2);
      found.add(Labels.symbol(p.label()) + " = " + value + " (" + se + ")");
    }
    String caption =
        "%s, with standard errors in brackets. The markup is %s."
            .formatted(found, Decimals.exact(asked.get(Parameter.TARGET_MARKUP)));
    return PaperCharts.passthrough(
            Series.overTime("Fitted path", path, Scale.level("")),
            data,
            points.stream().mapToDouble(point -> 1.96 * point.se()).toArray())
        .title("Passthrough in the data and in the model")
        .legend()
        .caption(caption + (drawn.curve().isWeighted() ? " Bars are 95% intervals." : ""));
  }

  private double[] ofCase(Table table, Column column, int index) {
    return Arrays.copyOfRange(
        table.numbers(column),
        index * experiment.rowsPerCase(),
        (index + 1) * experiment.rowsPerCase());
  }

  private List<String> names(Table table) {
    List<String> names = new ArrayList<>();
    for (Block block : table.blocks()) {
      for (int row = 0; row < block.rows(); row += experiment.rowsPerCase()) {
        names.add(CaseEvaluator.name(experiment, block, row, names.size() % experiment.variants()));
      }
    }
    return names;
  }

  /** Some parameters, with the inputs of any calibration that sets one of them. */
  private List<Parameter> withTargets(Set<Parameter> used) {
    Set<Parameter> targets = plan.specification().targets();
    boolean matter = Calibrator.implied(targets).stream().anyMatch(used::contains);
    return Stream.concat(
            used.stream(), matter ? Calibrator.inputs(targets).stream() : Stream.empty())
        .distinct()
        .sorted()
        .toList();
  }

  /** Those that matter and are held away from their defaults. */
  private List<Parameter> changed() {
    return withTargets(experiment.uses()).stream()
        .filter(p -> Double.compare(plan.fixed().get(p), p.defaultValue()) != 0)
        .toList();
  }

  /** The sentences that name them. */
  private String held() {
    // The paper has no values for the shocks' variances, or for the central bank's loss.
    boolean ours = experiment.uses().contains(Parameter.GAP_WEIGHT);
    String implied =
        plan.specification().implied().stream()
            .map(p -> Labels.symbol(p.label()))
            .collect(Collectors.joining(", "));
    return (changed().isEmpty() ? "" : "At " + Labels.values(changed(), plan.fixed()) + ". ")
        + (withTargets(experiment.uses()).contains(Parameter.TARGET_MARKUP)
            ? "The targets fix " + implied + ". "
            : "")
        + (changed().isEmpty() && plan.design().varying().isEmpty()
            ? "Parameters"
            : "Other parameters")
        + (ours ? " have their defaults." : " have the paper's values.");
  }

  /** Says which of the values in the caption and the legend mean nothing to some of the lines. */
  private String ignored() {
    StringBuilder words = new StringBuilder();
    for (int variant = 0; variant < experiment.variants(); variant++) {
      List<Parameter> used = withTargets(experiment.usesByVariant().get(variant));
      String names =
          Stream.concat(changed().stream(), plan.design().varying().stream())
              .filter(p -> !used.contains(p))
              .map(p -> Labels.symbol(p.label()))
              .collect(Collectors.joining(", "));
      String who = experiment.name(variant).isEmpty() ? "figure" : experiment.name(variant);
      words.append(names.isEmpty() ? "" : " The " + who + " does not depend on " + names + ".");
    }
    return words.toString();
  }
}
