package org.fairprice.internal.economy;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.LinearSolver;
import org.fairprice.engine.internal.numerics.LinearSystem;
import org.fairprice.engine.internal.numerics.Outcome;
import org.fairprice.engine.internal.numerics.StateSpace;

/**
 * An economy's equations at one point after another. They are for one thread, and allocate nothing
 * for a point.
 */
public interface Equations {
  /** The linear system that {@link #load} fills. Its shape never changes. */
  LinearSystem system();

  /**
   * Finds the steady state at one point of a batch, and sets the system's coefficients, shocks and
   * measurement errors there.
   *
   * @return why that cannot be done, or {@link Reason#NONE}
   */
  Reason load(PointBatch points, int i);

  /** Solves the system as it was loaded last. */
  interface Solver {
    Outcome solve(StateSpace into);
  }

  /** A solver of these equations. Only an economy whose policy is chosen needs one of its own. */
  default Solver newSolver() {
    return new LinearSolver(system())::solve;
  }

  /**
   * Whether a unit root, as of a price level, leaves the variables that it does not move their
   * moments.
   */
  default boolean mayHaveLevels() {
    return true;
  }

  /** The number of lagged variables, in an economy that may have levels. */
  default int lags() {
    return 0;
  }

  /** The roots at the point that was loaded last, if they can be listed. */
  default List<Complex> eigenvalues() {
    return List.of();
  }

  /** The policymaker's expected loss under the solution that was found last, if there is a loss. */
  default double loss(StateSpace solved) {
    return Double.NaN;
  }

  /**
   * Gives a point the economy's own values of the built-in parameters that it shares with the firm,
   * unless the point sets them.
   *
   * @return false if one of them is then outside its range
   */
  default boolean complete(PointBatch points, int i) {
    return true;
  }

  /** A variable's steady state at the point that was loaded last. */
  default double steadyState(Endogenous variable) {
    return 0;
  }

  /**
   * The economy's own words for why the point that was loaded last has no solution, where they say
   * more than the general ones.
   */
  default Optional<String> explain(Reason reason) {
    return Optional.empty();
  }
}
