package org.fairprice.engine.newkeynesian;

import java.util.Arrays;
import java.util.List;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.Outcomes;
import org.fairprice.engine.internal.numerics.Likelihoods;
import org.fairprice.engine.internal.numerics.Smoother;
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

  private static final int[] OUTPUTS = OBSERVED.stream().mapToInt(Variable::ordinal).toArray();

  private final LinearModel equations;
  private final StateSpace space;
  private final Likelihoods likelihoods;
  private @Nullable QuarterlySeries data;

  /** The data less their means, quarter by quarter. */
  private double[] deviations = new double[0];

  /** For each point of the last batch, why it has no unique equilibrium, if it has none. */
  private Reason[] reasons = new Reason[0];

  /** For one point after another in this model. */
  public Likelihood(Model model) {
    this(model, Kernel.SCALAR);
  }

  /** For batches, of which the vector kernel filters several points at once, to the same bits. */
  public Likelihood(Model model, Kernel kernel) {
    equations = new LinearModel(model);
    space = equations.newStateSpace();
    likelihoods = new Likelihoods(space, OUTPUTS, kernel.resolve() == Kernel.VECTOR);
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
      case TOO_FEW_SHOCKS -> throw new NoSolutionException(reason, whySingular(point));
      case PRECISION_LOST, NOT_STATIONARY ->
          throw new NoSolutionException(
              reason,
              "The likelihood cannot be computed to nine digits here. Is a persistence very near 1, or a shock so small that the series nearly foretell one another?");
      default -> throw Equilibrium.whyNone(reason, equations);
    };
  }

  private String whySingular(Parameters point) {
    QuarterlySeries given = point.data().orElseThrow();
    long series = given.names().stream().filter(name -> !Double.isNaN(given.mean(name))).count();
    long shocks =
        Arrays.stream(Shock.values())
            .filter(shock -> point.get(shock.standardDeviation()) > 0)
            .count();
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
    if (reasons.length < points.size()) {
      reasons = new Reason[points.size()];
    }
    likelihoods.begin(points.size());
    for (int i = 0; i < points.size(); i++) {
      observe(points.data(i));
      reasons[i] = equations.solve(points, i, space);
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

  /** Smooths the data of the point that was solved last, which must have a likelihood. */
  Smoother smooth() {
    return new Smoother(space, OUTPUTS, deviations);
  }

  @SuppressWarnings(
      "ReferenceEquality") // Comparing the numbers would cost as much as reading them.
  private void observe(@Nullable QuarterlySeries given) {
    if (given == null) {
      throw new IllegalArgumentException("the likelihood needs data, and this point has none");
    }
    if (given != data) {
      data = given;
      deviations = new double[given.size() * OBSERVED.size()];
      for (int k = 0; k < OBSERVED.size(); k++) {
        String name = OBSERVED.get(k).label();
        double mean = given.mean(name);
        for (int t = 0; t < given.size(); t++) {
          deviations[t * OBSERVED.size() + k] = given.value(name, t) - mean;
        }
      }
      likelihoods.observe(deviations);
    }
  }
}
