package org.fairprice.internal.economy;

import java.util.Optional;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;

/**
 * An economy's equations at one point after another. They are for one thread, and allocate nothing
 * for a point.
 */
public interface Equations {
  /** The linear system that {@link #load} fills. Its shape never changes. */
  Object system(); // A LinearSystem, once the general core has landed.

  /**
   * Finds the steady state at one point of a batch, and sets the system's coefficients, shocks and
   * measurement errors there.
   *
   * @return why that cannot be done, or {@link Reason#NONE}
   */
  Reason load(PointBatch points, int i);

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
