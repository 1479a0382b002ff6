package org.fairprice.cli.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;

/** The long-run Phillips curves, drawn as in the paper. */
public final class LongRunCurves {
  private static final Output MARKUP = Output.named("markup");
  private static final Output EMPLOYMENT = Output.named("employment_gain");

  private LongRunCurves() {}

  /** The markups at these annual rates, and employment in percent from zero inflation. */
  public static List<double[]> values(Parameters point, double[] rates) {
    Results results =
        new Evaluator(List.of(MARKUP, EMPLOYMENT), Kernel.SCALAR)
            .evaluate(point, Map.of(Parameter.INFLATION, rates));
    return List.of(
        results.column(MARKUP),
        Arrays.stream(results.column(EMPLOYMENT)).map(gain -> 100 * Math.expm1(gain)).toArray());
  }

  /** A curve for each point, with no caption. */
  public static Figure draw(
      List<Parameters> points, Function<Parameters, String> name, double[] rates) {
    double[] sorted = Arrays.stream(rates).sorted().toArray();
    double[] percent = Arrays.stream(sorted).map(rate -> 100 * rate).toArray();
    List<Series> markups = new ArrayList<>();
    List<Series> employment = new ArrayList<>();
    for (Parameters point : points) {
      List<double[]> values = values(point, sorted);
      markups.add(new Series(name.apply(point), values.get(0), percent));
      employment.add(new Series(name.apply(point), values.get(1), percent));
    }
    return PaperCharts.longRun(markups, employment).title("Long-run Phillips curves").legend();
  }
}
