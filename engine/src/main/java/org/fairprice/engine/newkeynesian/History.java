package org.fairprice.engine.newkeynesian;

import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.internal.economy.DataFit;
import org.fairprice.internal.economy.Smoothed;

/**
 * What the linear economy takes to have happened in a point's {@link Parameters#withData data}: the
 * expected path of each shock and variable, given the whole sample. Each array has a deviation from
 * the sample's mean for every quarter. Immutable.
 */
public final class History {
  private final Smoothed smoothed;

  private History(Smoothed smoothed) {
    this.smoothed = smoothed;
  }

  /**
   * The history at one point.
   *
   * @throws NoSolutionException if it has no likelihood, or rounding would spoil its history
   * @throws IllegalArgumentException if it has no data
   */
  public static History of(Model model, Parameters point) {
    return new History(new DataFit(model.declared(), false).smooth(point));
  }

  /** A shock's level. */
  public double[] shock(Shock shock) {
    return smoothed.level(shock.declared);
  }

  /** The part of a shock's level that is new in each quarter. */
  public double[] innovations(Shock shock) {
    return smoothed.innovations(shock.declared);
  }

  /** The part of a variable that one shock's innovations since the first quarter have caused. */
  public double[] contribution(Variable variable, Shock shock) {
    return smoothed.contribution(variable.declared, shock.declared);
  }

  /** The part of a variable that is left over from before the first quarter. */
  public double[] initialContribution(Variable variable) {
    return smoothed.initialContribution(variable.declared);
  }

  /**
   * The sum of a variable's contributions. Where a variable is observed, it is the data less their
   * mean.
   */
  public double[] path(Variable variable) {
    return smoothed.path(variable.declared);
  }
}
