package org.fairprice.internal.economy;

import java.util.Arrays;
import java.util.function.Predicate;
import org.fairprice.engine.internal.numerics.Smoother;

/** The expected path of each shock and variable given a whole sample, as deviations by quarter. */
public final class Smoothed {
  private final Smoother smoother;

  private final Predicate<Endogenous> wanders;

  Smoothed(Smoother smoother, Predicate<Endogenous> wanders) {
    this.wanders = wanders;
    this.smoother = smoother;
  }

  /** A shock's level. */
  public double[] level(Exogenous shock) {
    return smoother.level(shock.index());
  }

  /** The part of that level which is new in each quarter. */
  public double[] innovations(Exogenous shock) {
    return smoother.innovations(shock.index());
  }

  /** The part of a variable that one shock's innovations since the first quarter have caused. */
  public double[] contribution(Endogenous variable, Exogenous shock) {
    return ifKnown(variable, smoother.contribution(variable.index(), shock.index()));
  }

  /** The part of a variable that is left over from before the first quarter. */
  public double[] initialContribution(Endogenous variable) {
    return ifKnown(variable, smoother.initialContribution(variable.index()));
  }

  /** The sum of a variable's parts. */
  public double[] path(Endogenous variable) {
    return ifKnown(variable, smoother.path(variable.index()));
  }

  /** Stationary data cannot tell the level of a variable that a unit root moves, so that is NaN. */
  private double[] ifKnown(Endogenous variable, double[] path) {
    if (wanders.test(variable)) {
      Arrays.fill(path, Double.NaN);
    }
    return path;
  }
}
