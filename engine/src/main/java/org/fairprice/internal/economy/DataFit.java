package org.fairprice.internal.economy;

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
 * How likely an economy makes each point's {@link Parameters#withData data}, from which each series
 * loses its own mean. It allocates nothing for a point whose data it has seen last, and is not
 * thread-safe.
 */
public final class DataFit {
  private final LinearEconomy economy;
  private final Solution solution;
  private final int[] observed;
  private final Likelihoods likelihoods;
  private @Nullable QuarterlySeries data;

  /** The data less their means, quarter by quarter. */
  private double[] deviations = new double[0];

  /** For each point of the last batch, why it has no unique equilibrium, if it has none. */
  private Reason[] reasons = new Reason[0];

  /** With {@code vector}, several points are filtered at once, to the same bits. */
  public DataFit(LinearEconomy economy, boolean vector) {
    this.economy = economy;
    solution = new Solution(economy);
    observed = economy.observed().stream().mapToInt(Endogenous::index).toArray();
    likelihoods = new Likelihoods(solution.space, observed, vector);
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
      default ->
          throw new NoSolutionException(
              reason(0),
              "The likelihood cannot be computed to nine digits here. Is a persistence very near 1, or a shock so small that the series nearly foretell one another?");
    };
  }

  private String whySingular(Parameters point) {
    QuarterlySeries given = point.data().orElseThrow();
    long series = given.names().stream().filter(name -> !Double.isNaN(given.mean(name))).count();
    List<ModelParameter> absent =
        economy.deviations().stream().filter(sd -> point.get(sd) == 0).toList();
    int shocks = economy.deviations().size() - absent.size();
    return shocks < series && !absent.isEmpty()
        ? "There is no likelihood: %s series need at least as many shocks, and only %s have a standard deviation above 0. Add one, such as %s, or leave a series out."
            .formatted(series, shocks, absent.get(absent.size() - 1).label())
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
    }
    likelihoods.begin(points.size());
    for (int i = 0; i < points.size(); i++) {
      observe(points.data(i));
      reasons[i] = solution.solve(points, i);
      if (reasons[i] == Reason.NONE) {
        likelihoods.add(i);
      }
    }
    likelihoods.finish();
  }

  /** The log likelihood at a point of the last batch; NaN if it has none. */
  public double value(int point) {
    return reasons[point] == Reason.NONE ? likelihoods.value(point) : Double.NaN;
  }

  /** Why a point of the last batch has no likelihood, if it has none. */
  public Reason reason(int point) {
    Reason unsolved = reasons[point];
    return unsolved == Reason.NONE ? Outcomes.reason(likelihoods.outcome(point)) : unsolved;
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
    return new Smoothed(smoother);
  }

  @SuppressWarnings(
      "ReferenceEquality") // Comparing the numbers would cost as much as reading them.
  private void observe(@Nullable QuarterlySeries given) {
    if (given == null) {
      throw new IllegalArgumentException("the likelihood needs data, and this point has none");
    }
    if (given != data) {
      data = given;
      deviations = new double[given.size() * observed.length];
      for (int k = 0; k < observed.length; k++) {
        String name = economy.observed().get(k).name();
        double mean = given.mean(name);
        for (int t = 0; t < given.size(); t++) {
          deviations[t * observed.length + k] = given.value(name, t) - mean;
        }
      }
      likelihoods.observe(deviations);
    }
  }
}
