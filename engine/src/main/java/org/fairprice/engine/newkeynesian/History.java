package org.fairprice.engine.newkeynesian;

import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.Smoother;

/**
 * What the linear economy takes to have happened in a point's {@link Parameters#withData data}: the
 * expected path of each shock and variable, given the whole sample. Each array has a deviation from
 * the sample's mean for every quarter. Immutable.
 */
public final class History {
  private final Smoother smoother;

  private History(Smoother smoother) {
    this.smoother = smoother;
  }

  /**
   * The history at one point.
   *
   * @throws NoSolutionException if it has no likelihood, or rounding would spoil its history
   * @throws IllegalArgumentException if it has no data
   */
  public static History of(Model model, Parameters point) {
    Likelihood likelihood = new Likelihood(model);
    likelihood.at(point);
    Smoother smoother = likelihood.smooth();
    if (!smoother.isAccurate()) {
      throw new NoSolutionException(
          Reason.PRECISION_LOST,
          "The history cannot be computed to nine digits here: a shock or a root is so persistent that the data barely tell the level at which it began.");
    }
    return new History(smoother);
  }

  /** A shock's level. */
  public double[] shock(Shock shock) {
    return smoother.level(shock.ordinal());
  }

  /** The part of it that is new in each quarter. */
  public double[] innovations(Shock shock) {
    return smoother.innovations(shock.ordinal());
  }

  /** The part of a variable that one shock's innovations since the first quarter have caused. */
  public double[] contribution(Variable variable, Shock shock) {
    return smoother.contribution(variable.ordinal(), shock.ordinal());
  }

  /** The part that is left over from before the first quarter. */
  public double[] initialContribution(Variable variable) {
    return smoother.initialContribution(variable.ordinal());
  }

  /** The sum of those parts. Where a variable is observed, it is the data less their mean. */
  public double[] path(Variable variable) {
    return smoother.path(variable.ordinal());
  }
}
