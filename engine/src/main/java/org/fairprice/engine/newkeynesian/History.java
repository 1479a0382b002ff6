package org.fairprice.engine.newkeynesian;

import java.util.Arrays;
import org.fairprice.engine.Parameters;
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
   * @throws org.fairprice.engine.NoSolutionException if it has no likelihood
   * @throws IllegalArgumentException if it has no data
   */
  public static History of(Model model, Parameters point) {
    Likelihood likelihood = new Likelihood(model);
    likelihood.at(point);
    return new History(
        new Smoother(
            likelihood.space,
            likelihood.filters.filter(0),
            likelihood.deviations,
            point.data().orElseThrow().size()));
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
    return smoother.part(variable.ordinal(), shock.ordinal());
  }

  /** The part that is left over from before the first quarter. */
  public double[] initialContribution(Variable variable) {
    return smoother.initialPart(variable.ordinal());
  }

  /** The sum of those parts. Where a variable is observed, it is the data less their mean. */
  public double[] path(Variable variable) {
    double[] sum = initialContribution(variable);
    for (Shock shock : Shock.values()) {
      double[] part = contribution(variable, shock);
      Arrays.setAll(sum, t -> sum[t] + part[t]);
    }
    return sum;
  }
}
