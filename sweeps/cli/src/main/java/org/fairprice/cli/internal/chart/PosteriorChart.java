package org.fairprice.cli.internal.chart;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.fairprice.engine.ModelParameter;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.experiment.ModelFit;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;

/** Each unknown's prior, and its posterior in every model that has it. */
public final class PosteriorChart {
  private static final int POINTS = 120;

  private PosteriorChart() {}

  public static Figure draw(List<ModelFit> fits) {
    Map<ModelParameter, Distribution> priors = new TreeMap<>(ModelParameter.ORDER);
    fits.forEach(fit -> priors.putAll(fit.priors()));
    List<JFreeChart> panels =
        priors.entrySet().stream()
            .map(unknown -> panel(unknown.getKey(), unknown.getValue(), fits))
            .toList();
    int columns = Math.min(3, panels.size());
    return new Figure(panels, columns, columns == 1 ? 500 : 240, columns == 1 ? 270 : 115)
        .title("Priors and posteriors")
        .caption(
            "Each curve is a density. Where a posterior follows its prior, the data say little.");
  }

  private static JFreeChart panel(
      ModelParameter parameter, Distribution prior, List<ModelFit> fits) {
    DoubleSummaryStatistics extent =
        DoubleStream.of(prior.quantile(0.02), prior.quantile(0.95)).summaryStatistics();
    for (ModelFit fit : fits) {
      if (fit.priors().containsKey(parameter)) {
        DescriptiveStatistics sample = new DescriptiveStatistics(fit.draws().get(parameter));
        DoubleStream.of(0.2, 99.8).map(sample::getPercentile).forEach(extent);
      }
    }
    double step = (extent.getMax() - extent.getMin()) / POINTS;
    double[] x =
        IntStream.rangeClosed(0, POINTS).mapToDouble(i -> extent.getMin() + i * step).toArray();
    NumberAxis across = Theme.axis("");
    across.setRange(extent.getMin(), extent.getMax());
    NumberAxis density = Theme.axis("");
    density.setAutoRangeIncludesZero(true);
    density.setTickLabelsVisible(false);
    density.setTickMarksVisible(false);
    LineChart chart = new LineChart(across, density);
    chart.plot().setRangeGridlinesVisible(false);
    for (ModelFit fit : fits) {
      // A model without this unknown keeps its place, and so its colour and its line in the legend.
      double[] values = fit.draws().getOrDefault(parameter, new double[0]);
      chart.line(new Series("Posterior, " + fit.model() + " model", x, smoothed(values, x, prior)));
    }
    chart.line(new Series("Prior", x, density(prior, x)));
    return chart.chart(Labels.heading(Column.of(parameter)));
  }

  /** The kernel, scaled by the probability of a sliver. */
  private static double[] density(Distribution prior, double[] x) {
    double low = prior.quantile(0);
    double high = prior.quantile(1);
    // A density can be infinite at an end, so the sliver and the curve both keep away from those.
    double u =
        Stream.of(0.5, 0.005, 0.995)
            .max(
                Comparator.comparingDouble(
                    share -> Math.min(prior.quantile(share) - low, high - prior.quantile(share))))
            .orElseThrow();
    double height = 2e-6 / (prior.quantile(u + 1e-6) - prior.quantile(u - 1e-6));
    double kernel = prior.logKernel(prior.quantile(u));
    double margin = (x[1] - x[0]) / 2;
    return Arrays.stream(x)
        .map(at -> Math.max(low + margin, Math.min(high - margin, at)))
        .map(at -> height * Math.exp(prior.logKernel(at) - kernel))
        .map(y -> Double.isFinite(y) ? y : Double.NaN)
        .toArray();
  }

  /** A normal kernel of Silverman's width, reflected at the ends of the prior. */
  private static double[] smoothed(double[] values, double[] x, Distribution prior) {
    DescriptiveStatistics sample = new DescriptiveStatistics(values);
    double spread =
        Math.min(
            sample.getStandardDeviation(),
            (sample.getPercentile(75) - sample.getPercentile(25)) / 1.34);
    double width = Math.max(0.9 * spread * Math.pow(values.length, -0.2), (x[1] - x[0]) / 2);
    double low = prior.quantile(0);
    double high = prior.quantile(1);
    DoubleUnaryOperator bell =
        distance ->
            Math.exp(-distance * distance / (2 * width * width)) / (width * Math.sqrt(2 * Math.PI));
    return Arrays.stream(x)
        .map(
            at ->
                Arrays.stream(values)
                        .flatMap(v -> DoubleStream.of(v, 2 * low - v, 2 * high - v))
                        .map(v -> bell.applyAsDouble(at - v))
                        .sum()
                    / values.length)
        .toArray();
  }
}
