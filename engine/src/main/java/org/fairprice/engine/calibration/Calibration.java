package org.fairprice.engine.calibration;

import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;

/**
 * The result of matching {@link Targets} (docs/model.md, "Calibration").
 *
 * @param parameters the base parameters with θ, γ and ε replaced, at zero inflation
 * @param markup the markup achieved, which always meets its target
 * @param impact the passthrough achieved in quarter 0
 * @param later the passthrough achieved in the targets' later quarter
 * @param met whether both passthroughs are within 1e-9 of their targets; if not, this is the
 *     closest fit found, in the least-squares sense
 */
public record Calibration(
    Parameters parameters, double markup, double impact, double later, boolean met) {
  /**
   * Finds θ, γ and ε. It needs no starting point.
   *
   * @param base gives δ, the size of a permanent cost shock and the demand curve
   * @throws NoSolutionException if no point with the target markup has a price path
   */
  public static Calibration fit(Targets targets, Parameters base) {
    if (base.costs().isPresent()) {
      throw new IllegalArgumentException(
          "the targets are for a permanent change in cost, not for a series");
    }
    return new MomentSearch(
            targets,
            base.with(Parameter.INFLATION, 0)
                .with(Parameter.COST_PERSISTENCE, 1)
                .with(Parameter.COST_DELAY, 0))
        .run();
  }
}
