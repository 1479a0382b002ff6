package org.fairprice.engine.newkeynesian;

import java.util.Locale;
import org.fairprice.engine.Parameter;

/** An unexpected AR(1) disturbance at quarter 0. */
public enum Shock {
  /** To the intercept of the interest-rate rule. A negative one loosens policy. */
  MONETARY(-0.0025),
  /** To log technology. */
  TECHNOLOGY(0.01);

  private final double defaultSize;

  Shock(double defaultSize) {
    this.defaultSize = defaultSize;
  }

  /** The paper's value at quarter 0, as a quarterly fraction. */
  public double defaultSize() {
    return defaultSize;
  }

  /** The parameter that is this shock's autocorrelation. */
  public Parameter persistence() {
    return this == MONETARY ? Parameter.RHO_MONETARY : Parameter.RHO_TECHNOLOGY;
  }

  /** The name in flags and tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
