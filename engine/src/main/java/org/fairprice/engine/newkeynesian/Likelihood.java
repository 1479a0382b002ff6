package org.fairprice.engine.newkeynesian;

import java.util.List;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.Reason;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.economy.DataFit;

/**
 * How likely the linear economy makes a point's {@link Parameters#withData data}
 * (docs/estimation.md). Each series is taken less its own mean, and has no measurement error. The
 * log density is right to a relative 1e-9. It allocates nothing for a point whose data it has seen
 * last, and is not thread-safe.
 */
public final class Likelihood {
  /** The variables that can be observed, in the order of {@link QuarterlySeries#OBSERVED}. */
  public static final List<Variable> OBSERVED =
      Model.FAIRNESS.declared().observed().stream()
          .map(series -> Variable.values()[series.index()])
          .toList();

  private final DataFit fit;

  /** A solver for one point after another in this model. */
  public Likelihood(Model model) {
    this(model, Kernel.SCALAR);
  }

  /**
   * A solver for batches. The vector kernel filters several points at once, and gives the same
   * bits.
   */
  public Likelihood(Model model, Kernel kernel) {
    fit = new DataFit(model.declared(), kernel.resolve() == Kernel.VECTOR);
  }

  /**
   * The log likelihood at one point.
   *
   * @throws NoSolutionException if it has none
   * @throws IllegalArgumentException if the point has no data
   */
  public double at(Parameters point) {
    return fit.at(point);
  }

  /**
   * Solves every point of a batch.
   *
   * @throws IllegalArgumentException if a point has no data
   */
  public void solve(PointBatch points) {
    fit.solve(points);
  }

  /** The log likelihood at a point of the last batch; NaN if it has none. */
  public double value(int point) {
    return fit.value(point);
  }

  /** Why a point of the last batch has no likelihood, if it has none. */
  public Reason reason(int point) {
    return fit.reason(point);
  }
}
