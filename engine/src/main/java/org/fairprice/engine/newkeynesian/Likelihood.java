package org.fairprice.engine.newkeynesian;

import java.util.List;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.Covariances;
import org.fairprice.engine.internal.numerics.FilterGroup;
import org.fairprice.engine.internal.numerics.KalmanFilter;
import org.fairprice.engine.internal.numerics.StateSpace;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.steadystate.SteadyState;
import org.jspecify.annotations.Nullable;

/**
 * How likely the linear economy makes a point's {@link Parameters#withData data}
 * (docs/estimation.md). Each series loses its own mean, and is seen without error. The log density
 * is right to a relative 1e-9. It allocates nothing for a point whose data it has seen last, and is
 * not thread-safe.
 */
public final class Likelihood {
  /** The variables that can be observed, in the order of {@link QuarterlySeries#OBSERVED}. */
  public static final List<Variable> OBSERVED =
      List.of(Variable.OUTPUT_GROWTH, Variable.INFLATION, Variable.INTEREST_RATE);

  private static final int[] QUANTITIES = OBSERVED.stream().mapToInt(Variable::ordinal).toArray();
  private static final Shock[] SHOCKS = Shock.values();

  final StateSpace space = LinearModel.newStateSpace();
  final FilterGroup filters;

  /** The data less their means, quarter by quarter. */
  double[] deviations = new double[0];

  private final LinearModel equations;
  private final Covariances covariances = new Covariances(space);
  private final double[] variances = new double[SHOCKS.length];
  private @Nullable QuarterlySeries data;
  private int series;
  private int shocks;

  // By point of the last batch.
  private double[] values = new double[0];
  private Reason[] reasons = new Reason[0];

  /** By lane, the point whose filter is loaded and has yet to run. */
  private final int[] waiting;

  private int loaded;

  /** For one point after another in this model. */
  public Likelihood(Model model) {
    this(model, Kernel.SCALAR);
  }

  /** For batches, of which the vector kernel filters several points at once, to the same bits. */
  public Likelihood(Model model, Kernel kernel) {
    equations = new LinearModel(model);
    filters = FilterGroup.create(kernel.resolve() == Kernel.VECTOR);
    waiting = new int[filters.lanes()];
  }

  /**
   * The log likelihood at one point.
   *
   * @throws NoSolutionException if it has none
   * @throws IllegalArgumentException if the point has no data
   */
  public double at(Parameters point) {
    solve(PointBatch.of(point.requireNoTargets()));
    Reason reason = reason(0);
    if (reason == Reason.NO_STEADY_STATE) {
      SteadyState.of(point).require();
    }
    return switch (reason) {
      case NONE -> value(0);
      case TOO_FEW_SHOCKS -> throw new NoSolutionException(reason, whySingular());
      case PRECISION_LOST, NOT_STATIONARY ->
          throw new NoSolutionException(
              reason,
              "The likelihood cannot be computed to nine digits here. Is a persistence very near 1, or a shock so small that the series nearly foretell one another?");
      default -> throw Equilibrium.whyNone(reason, equations);
    };
  }

  private String whySingular() {
    return shocks < series
        ? "There is no likelihood: %s series need at least as many shocks, and %s of the four have a standard deviation above 0. Add one, such as sigma_wage_markup, or leave a series out."
            .formatted(series, shocks)
        : "There is no likelihood: too few shocks move these series independently, so the model foretells one of them exactly. Add a shock, or leave a series out.";
  }

  /**
   * Solves every point of a batch.
   *
   * @throws IllegalArgumentException if a point has no data
   */
  public void solve(PointBatch points) {
    if (values.length < points.size()) {
      values = new double[points.size()];
      reasons = new Reason[points.size()];
    }
    loaded = 0;
    for (int i = 0; i < points.size(); i++) {
      take(points.data(i));
      values[i] = Double.NaN;
      reasons[i] = load(points, i);
      if (reasons[i] == Reason.NONE) {
        waiting[loaded++] = i;
      }
      if (loaded == waiting.length) {
        filter();
      }
    }
    filter();
  }

  private Reason load(PointBatch points, int i) {
    Reason reason = equations.solve(points, i, space);
    if (reason != Reason.NONE) {
      return reason;
    }
    shocks = 0;
    for (Shock shock : SHOCKS) {
      double deviation = points.get(i, shock.standardDeviation());
      variances[shock.ordinal()] = deviation * deviation;
      shocks += deviation > 0 ? 1 : 0;
    }
    if (shocks < series || !space.isStationary()) {
      return shocks < series ? Reason.TOO_FEW_SHOCKS : Reason.NOT_STATIONARY;
    }
    covariances.load(1);
    filters.filter(loaded).load(space, covariances, QUANTITIES, variances);
    return Reason.NONE;
  }

  private void filter() {
    if (loaded > 0) {
      filters.run(loaded, deviations, deviations.length / OBSERVED.size());
    }
    for (int lane = 0; lane < loaded; lane++) {
      KalmanFilter filter = filters.filter(lane);
      values[waiting[lane]] = filter.logLikelihood();
      if (Double.isNaN(values[waiting[lane]])) {
        reasons[waiting[lane]] =
            filter.isSingular() ? Reason.TOO_FEW_SHOCKS : Reason.PRECISION_LOST;
      }
    }
    loaded = 0;
  }

  /** The log likelihood at a point of the last batch; NaN if it has none. */
  public double value(int point) {
    return values[point];
  }

  /** Why it has none, if it has none. */
  public Reason reason(int point) {
    return reasons[point];
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the numbers would cost as much as taking them.
  private void take(@Nullable QuarterlySeries given) {
    if (given == null) {
      throw new IllegalArgumentException("the likelihood needs data, and this point has none");
    }
    if (given != data) {
      filter();
      data = given;
      deviations = new double[given.size() * OBSERVED.size()];
      series = 0;
      for (int k = 0; k < OBSERVED.size(); k++) {
        String name = OBSERVED.get(k).label();
        double mean = given.mean(name);
        series += Double.isNaN(mean) ? 0 : 1;
        for (int t = 0; t < given.size(); t++) {
          deviations[t * OBSERVED.size() + k] = given.value(name, t) - mean;
        }
      }
    }
  }
}
