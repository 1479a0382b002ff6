package org.fairprice.internal.economy;

import java.util.Arrays;
import java.util.List;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.Likelihoods;
import org.fairprice.engine.internal.numerics.Smoother;
import org.jspecify.annotations.Nullable;

/**
 * How likely an economy makes each point's {@link Parameters#withData data}, around its steady
 * state or their own means. It allocates nothing for a point whose data it has seen last, and is
 * not thread-safe.
 */
public final class DataFit {
  private final LinearEconomy economy;
  private final Solution solution;
  private final List<Endogenous> series;
  private final int[] observed;
  private final Likelihoods likelihoods;

  /** Of the presample alone. Dividing by this makes a likelihood conditional on those quarters. */
  private final Likelihoods ofPresample;

  private @Nullable QuarterlySeries data;
  private int presample;

  /** By series, its sample mean, and what has been taken from it. */
  private final double[] means;

  private final double[] centres;

  // Quarter by quarter: the data, the same less their centres, and the presample of those.
  private double[] levels = new double[0];
  private double[] deviations = new double[0];
  private double[] early = new double[0];

  /** For each point of the last batch, whether it has a presample. */
  private boolean[] conditional = new boolean[0];

  /** For each point of the last batch, why it has no unique equilibrium, if it has none. */
  private Reason[] reasons = new Reason[0];

  /** With {@code vector}, several points are filtered at once, to the same bits. */
  public DataFit(LinearEconomy economy, boolean vector) {
    this.economy = economy;
    solution = new Solution(economy);
    series = economy.observed();
    observed = series.stream().mapToInt(Endogenous::index).toArray();
    likelihoods = new Likelihoods(solution.space, observed, vector);
    ofPresample = new Likelihoods(solution.space, observed, vector);
    means = new double[observed.length];
    centres = new double[observed.length];
  }

  /**
   * The log likelihood at one point.
   *
   * @throws NoSolutionException if it has none
   */
  public double at(Parameters point) {
    solve(PointBatch.of(point.requireNoTargets()));
    solution.require();
    return switch (reason(0)) {
      case NONE -> value(0);
      case TOO_FEW_SHOCKS -> throw new NoSolutionException(reason(0), whySingular(point));
      case NOT_STATIONARY ->
          throw new NoSolutionException(
              reason(0),
              "There is no likelihood: the effect of a shock on an observed series never dies out, so it has no unconditional distribution. Observe its change instead.");
      default ->
          throw new NoSolutionException(
              reason(0),
              "The likelihood cannot be computed to nine digits here. Is a persistence very near 1, or a shock so small that the series nearly foretell one another?");
    };
  }

  private String whySingular(Parameters point) {
    QuarterlySeries given = point.data().orElseThrow();
    long count = given.names().stream().filter(name -> !Double.isNaN(given.mean(name))).count();
    List<ModelParameter> absent =
        economy.deviations().stream().filter(sd -> point.get(sd) == 0).toList();
    int shocks = economy.deviations().size() - absent.size();
    return shocks < count && !absent.isEmpty()
        ? "There is no likelihood: %s series need at least as many shocks, and only %s have a standard deviation above 0. Add one, such as %s, or leave a series out."
            .formatted(count, shocks, absent.get(absent.size() - 1).label())
        : "There is no likelihood: too few shocks move these series independently, so the model foretells one of them exactly. Add a shock, or leave a series out.";
  }

  /**
   * Solves every point of a batch.
   *
   * @throws IllegalArgumentException if a point has no data
   */
  public void solve(PointBatch points) {
    if (reasons.length < points.size()) {
      reasons = new Reason[points.size()];
      conditional = new boolean[points.size()];
    }
    likelihoods.begin(points.size());
    ofPresample.begin(points.size());
    for (int i = 0; i < points.size(); i++) {
      take(points.data(i), points.presample(i));
      reasons[i] = solution.solve(points, i);
      for (int k = 0; k < observed.length; k++) {
        reasons[i] =
            !Double.isNaN(means[k]) && solution.wanders(series.get(k))
                ? Reason.NOT_STATIONARY
                : reasons[i];
      }
      if (reasons[i] == Reason.NONE) {
        centre(economy.isInDeviations() || points.demeans(i));
        likelihoods.add(i);
        conditional[i] = presample > 0;
        if (conditional[i]) {
          ofPresample.add(i);
        }
      }
    }
    likelihoods.finish();
    ofPresample.finish();
  }

  /** The log likelihood at a point of the last batch; NaN if it has none. */
  public double value(int point) {
    return reasons[point] == Reason.NONE
        ? likelihoods.value(point) - (conditional[point] ? ofPresample.value(point) : 0)
        : Double.NaN;
  }

  /** Why a point of the last batch has no likelihood, if it has none. */
  public Reason reason(int point) {
    if (reasons[point] != Reason.NONE) {
      return reasons[point];
    }
    Reason whole = Outcomes.reason(likelihoods.outcome(point));
    return whole == Reason.NONE && conditional[point]
        ? Outcomes.reason(ofPresample.outcome(point))
        : whole;
  }

  /**
   * What the economy takes to have happened in a point's data. Valid until the next point.
   *
   * @throws NoSolutionException if they have no likelihood, or rounding would spoil their history
   */
  public Smoothed smooth(Parameters point) {
    at(point);
    Smoother smoother = new Smoother(solution.space, observed, deviations);
    if (!smoother.isAccurate()) {
      throw new NoSolutionException(
          Reason.PRECISION_LOST,
          "The history cannot be computed to nine digits here. Is a persistence very near 1, or a shock so small that the data lie very far from the model?");
    }
    return new Smoothed(smoother, solution::wanders);
  }

  @SuppressWarnings(
      "ReferenceEquality") // Comparing the numbers would cost as much as reading them.
  private void take(@Nullable QuarterlySeries given, int skipped) {
    if (given == null) {
      throw new IllegalArgumentException("the likelihood needs data, and this point has none");
    }
    if (given != data || skipped != presample) {
      data = given;
      presample = skipped;
      levels = new double[given.size() * observed.length];
      Arrays.setAll(
          levels, k -> given.value(series.get(k % observed.length).name(), k / observed.length));
      Arrays.setAll(means, k -> given.mean(series.get(k).name()));
      deviations = new double[levels.length];
      early = new double[Math.min(levels.length, skipped * observed.length)];
      // No centre equals this, so the next point's are applied.
      Arrays.fill(centres, Double.POSITIVE_INFINITY);
    }
  }

  /** Takes each series' mean or its steady state from it, unless the last point had the same. */
  private void centre(boolean onMeans) {
    boolean moved = false;
    for (int k = 0; k < centres.length; k++) {
      double centre = onMeans ? means[k] : solution.steadyState(series.get(k));
      moved |= Double.compare(centre, centres[k]) != 0;
      centres[k] = centre;
    }
    if (moved) {
      // Points that wait for a filter still need the arrays as they are.
      likelihoods.finish();
      ofPresample.finish();
      for (int k = 0; k < levels.length; k++) {
        deviations[k] = levels[k] - centres[k % centres.length];
      }
      System.arraycopy(deviations, 0, early, 0, early.length);
      likelihoods.observe(deviations);
      ofPresample.observe(early);
    }
  }
}
