package org.fairprice.sweep.internal.spec;

import java.util.Map;
import org.fairprice.engine.ModelParameter;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.design.LatinHypercube;
import org.fairprice.sweep.internal.design.SampledDesign;
import org.fairprice.sweep.internal.design.ScrambledSobol;
import org.fairprice.sweep.internal.design.UnitSample;

/** How many points to draw from the parameters' distributions, and how. */
public record Sample(Kind kind, long size, long seed) {
  /** A scrambled Sobol sequence, or a Latin hypercube. */
  public enum Kind {
    SOBOL,
    LHS;

    public long maxSize() {
      return this == SOBOL ? ScrambledSobol.MAX_POINTS : Design.MAX_ROWS;
    }
  }

  Design draw(Map<ModelParameter, Distribution> sampled) {
    UnitSample unit =
        kind == Kind.SOBOL
            ? ScrambledSobol.of(sampled.size(), seed)
            : new LatinHypercube(size, seed);
    return new SampledDesign(sampled, unit, size);
  }
}
