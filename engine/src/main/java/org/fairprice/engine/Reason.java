package org.fairprice.engine;

import java.util.Locale;

/**
 * Why a value is missing, as the solver that met the failure saw it. Finer than a {@link Status}.
 */
public enum Reason {
  /** The value is not missing. */
  NONE(Status.OK),
  /**
   * Trend inflation drives steady-state fairness to zero or below, or the steady interest rate to
   * its floor.
   */
  NO_STEADY_STATE(Status.NO_STEADY_STATE),
  /** The firm's price has no stable way back to its steady state. */
  NO_STABLE_PATH(Status.NO_SADDLE_PATH),
  /** The economy has many equilibria. */
  INDETERMINATE(Status.NO_SADDLE_PATH),
  /** The shock drives fairness to zero or below. */
  FAIRNESS_REACHES_ZERO(Status.FAIRNESS_NOT_POSITIVE),
  /** The path folds back before the shock is full, while fairness is still positive. */
  PATH_FOLDS_BACK(Status.NOT_CONVERGED),
  /** The solver reached its limit on work or on the horizon. */
  WORK_LIMIT(Status.NOT_CONVERGED),
  /** The numbers are too large for double precision. */
  OVERFLOW(Status.NOT_CONVERGED),
  /** At the floor on the interest rate, deflation and the slump feed each other without bound. */
  DEFLATIONARY_SPIRAL(Status.NOT_CONVERGED),
  /** No θ, γ and ε were found to meet the targets. */
  TARGETS_NOT_MET(Status.TARGETS_NOT_MET),
  /** Rounding would leave fewer digits than are promised. */
  PRECISION_LOST(Status.NOT_CONVERGED),
  /** The effect of a shock never dies out, so variances are infinite. */
  NOT_STATIONARY(Status.NO_VARIANCE),
  /** No shock moves a variable, so it has no correlations and no shares. */
  NO_VARIATION(Status.NO_VARIANCE),
  /** Fewer shocks than series move the data, so these have no likelihood. */
  TOO_FEW_SHOCKS(Status.NO_VARIANCE);

  private final Status status;

  Reason(Status status) {
    this.status = status;
  }

  /** The status in a table. */
  public Status status() {
    return status;
  }

  /** The name in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
