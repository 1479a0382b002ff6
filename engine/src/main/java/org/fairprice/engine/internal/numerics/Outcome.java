package org.fairprice.engine.internal.numerics;

/** Whether the linear core found what it was asked for, and if it did not, why. */
public enum Outcome {
  OK,
  /** More than one stable path fits the equations. */
  NOT_UNIQUE,
  /** From some initial states, every path that fits the equations explodes. */
  NO_STABLE_PATH,
  /** A coefficient is not a finite number. */
  OVERFLOW,
  /** An optimal policy did not converge within the limit on steps. */
  WORK_LIMIT,
  /** The result exists, but rounding would leave it fewer than nine digits. */
  PRECISION_LOST,
  /** The solution has a root on or outside the unit circle, so variances are infinite. */
  NOT_STATIONARY,
  /** No shock moves an output, so it has no correlations and no shares. */
  NO_VARIATION,
  /** Fewer shocks than series move the data, so the data have no density. */
  TOO_FEW_SHOCKS
}
