package org.fairprice.sweep.internal.experiment;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.sampler.Posterior;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Table;

/**
 * One model's posterior.
 *
 * @param priors of its unknowns
 * @param draws of the unknowns, and then of any parameters that targets imply
 */
public record ModelFit(
    String model,
    Map<ModelParameter, Distribution> priors,
    Map<ModelParameter, double[]> draws,
    Posterior posterior) {
  private static final Column PARAMETER =
      Column.of("parameter", Column.Type.NAMES).as(Column.Role.INDEX);

  static final List<Column> COLUMNS =
      List.of(
          Models.COLUMN,
          PARAMETER,
          inItsUnit("prior_mean", "Mean of the prior"),
          inItsUnit("mean", "Mean of the posterior"),
          inItsUnit("sd", "Standard deviation of the posterior"),
          inItsUnit("p5", "5th percentile of the posterior"),
          inItsUnit("p95", "95th percentile of the posterior"),
          Column.number(
              "log_marginal_likelihood",
              "log density",
              "Log likelihood of the model, averaged over its prior"),
          Column.number("log_marginal_likelihood_se", "log density", "Its numerical error"));

  /**
   * The data have hardly moved a parameter if no interval has gained or lost this much probability.
   */
  private static final double HARDLY = 0.15;

  /** A smaller share of lost points moves no figure by as much as its numerical error. */
  private static final double NEGLIGIBLE = 0.005;

  private static Column inItsUnit(String name, String label) {
    return Column.inUnitsOf(PARAMETER, name, label);
  }

  /** Copies of the columns of the built-in parameters among some, in their order. */
  public static Map<Parameter, double[]> builtIn(Map<ModelParameter, double[]> columns) {
    Map<Parameter, double[]> some = new LinkedHashMap<>();
    columns.forEach(
        (parameter, values) -> {
          if (parameter instanceof Parameter ours) {
            some.put(ours, values.clone());
          }
        });
    return some;
  }

  void addRows(Table table) {
    draws.forEach(
        (parameter, values) -> {
          DescriptiveStatistics sample = new DescriptiveStatistics(values);
          // R's rule, as in the bands of a picture and the quantiles of a stored result.
          sample.setPercentileImpl(
              new Percentile().withEstimationType(Percentile.EstimationType.R_7));
          Distribution prior = priors.get(parameter);
          table.add(
              model,
              parameter.label(),
              prior == null ? Double.NaN : prior.mean(),
              sample.getMean(),
              sample.getStandardDeviation(),
              sample.getPercentile(5),
              sample.getPercentile(95),
              posterior.logMarginalLikelihood(),
              posterior.error());
        });
  }

  /** Says how far to trust it. */
  void tell(Consumer<String> notes) {
    notes.accept(
        String.format(
            Locale.ROOT,
            "%s model: the log marginal likelihood is %.2f, with a numerical error of %.2f. The %,d draws are worth about %,.0f independent ones; %.0f%% of the last moves were accepted. Stages: %s. Likelihoods: %,d.",
            model,
            posterior.logMarginalLikelihood(),
            posterior.error(),
            posterior.draws().size(),
            posterior.effectiveSample(),
            100 * posterior.acceptance(),
            posterior.stages(),
            posterior.likelihoods()));
    tellLosses(notes);
    String unmoved =
        priors.keySet().stream()
            .filter(this::isUnmoved)
            .map(ModelParameter::label)
            .collect(Collectors.joining(", "));
    if (!unmoved.isEmpty()) {
      notes.accept(
          "Note: In the %s model the data hardly moved %s: what the table says there is mostly your prior."
              .formatted(model, unmoved));
    }
    if (isRough()) {
      notes.accept(
          "Warning: the %s model's posterior is rough, and its marginal likelihood is probably too low, by several times its error. Raise --particles or --moves, and compare another --seed."
              .formatted(model));
    }
  }

  private void tellLosses(Consumer<String> notes) {
    Map<String, Double> lost = posterior.lostOfPrior();
    if (lost.values().stream().mapToDouble(share -> share).sum() >= NEGLIGIBLE) {
      String causes =
          lost.entrySet().stream()
              .map(cause -> percent(cause.getValue()) + " of the prior " + cause.getKey())
              .collect(Collectors.joining("; "));
      notes.accept(
          "%s model: %s. That counts against the model, since the prior is not rescaled."
              .formatted(model, causes));
    }
    if (lostToRounding()) {
      notes.accept(
          "Warning: in the %s model, rounding left no likelihood for %s of the prior and %s of the last moves. Such points do have one, so the marginal likelihood may be too low, and the posterior cut short. Keep the priors away from extremes, such as a persistence of 1 or a shock of size 0."
              .formatted(
                  model,
                  percent(rounded(posterior.lostOfPrior())),
                  percent(rounded(posterior.lostOfMoves()))));
    }
  }

  private static String percent(double share) {
    return Decimals.rounded(100 * share, 2) + "%";
  }

  private static double rounded(Map<String, Double> lost) {
    return lost.getOrDefault(PointLikelihood.ROUNDING, 0.0);
  }

  /**
   * A sliver of the prior matters only if the posterior presses against it, as the moves show. A
   * larger part could hide a peak of its own.
   */
  boolean lostToRounding() {
    return rounded(posterior.lostOfMoves()) >= NEGLIGIBLE
        || rounded(posterior.lostOfPrior()) >= 10 * NEGLIGIBLE;
  }

  boolean isRough() {
    return posterior.error() > 0.3
        || posterior.effectiveSample() < 200
        || posterior.acceptance() < 0.05;
  }

  private boolean isUnmoved(ModelParameter parameter) {
    double[] values = Objects.requireNonNull(draws.get(parameter));
    DoubleSummaryStatistics gained = DoubleStream.of(0).summaryStatistics();
    for (double u = 0.025; u < 1; u += 0.05) {
      double edge = Objects.requireNonNull(priors.get(parameter)).quantile(u);
      gained.accept(
          (double) Arrays.stream(values).filter(value -> value < edge).count() / values.length - u);
    }
    return gained.getMax() - gained.getMin() < HARDLY;
  }
}
