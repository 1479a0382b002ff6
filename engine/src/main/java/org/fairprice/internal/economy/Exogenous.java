package org.fairprice.internal.economy;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fairprice.engine.ModelParameter;

/**
 * A shock of an economy.
 *
 * @param index its place among the shocks of the economy's linear system
 * @param name what tables and outputs call it
 * @param words what stands before "shock" in a sentence, such as "natural-rate"
 * @param unit as for a {@link Endogenous variable}
 * @param deviation the standard deviation of its innovations
 * @param persistence its autocorrelation, if it is an AR(1) and not an innovation itself
 * @param usualSize the impulse behind its responses, if that is not one standard deviation
 */
public record Exogenous(
    int index,
    String name,
    String words,
    String unit,
    ModelParameter deviation,
    Optional<ModelParameter> persistence,
    OptionalDouble usualSize) {
  /** A shock that is drawn anew in each quarter. */
  public Exogenous(int index, String name, String words, String unit, ModelParameter deviation) {
    this(index, name, words, unit, deviation, Optional.empty(), OptionalDouble.empty());
  }
}
