package org.fairprice.engine.newkeynesian;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairprice.engine.Parameter;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;

/** An AR(1) disturbance. The first two are the paper's, and the others ours. */
public enum Shock {
  /** A shock to the intercept of the interest-rate rule. A negative one loosens policy. */
  MONETARY(-0.0025),
  /** A shock to log technology. */
  TECHNOLOGY(0.01),
  /** A shock to the natural rate of interest. A negative one makes households save. */
  NATURAL_RATE(-0.0025),
  /** A shock to the log markup in wages: the cost-push shock. */
  WAGE_MARKUP(0.01);

  private final double defaultSize;
  private final Parameter firstValue = Parameter.valueOf(name() + "_SHOCK");
  private final Parameter persistence = Parameter.valueOf("RHO_" + name());
  private final Parameter deviation = Parameter.valueOf("SIGMA_" + name());

  @SuppressWarnings("ImmutableEnumChecker") // A record of immutable values.
  final Exogenous declared;

  Shock(double defaultSize) {
    this.defaultSize = defaultSize;
    String unit = firstValue.unit().equals(Endogenous.RATE) ? Endogenous.RATE : Endogenous.LOG;
    declared =
        new Exogenous(
            ordinal(),
            label(),
            label().replace('_', '-'),
            unit,
            deviation,
            Optional.of(persistence),
            OptionalDouble.of(defaultSize));
  }

  /** The shock's usual value at quarter 0 of a response, as a quarterly fraction. */
  public double defaultSize() {
    return defaultSize;
  }

  /** The parameter that is this shock's first value in a transition. */
  public Parameter firstValue() {
    return firstValue;
  }

  /** The parameter that is this shock's autocorrelation. */
  public Parameter persistence() {
    return persistence;
  }

  /** The parameter that is the standard deviation of this shock's innovations. */
  public Parameter standardDeviation() {
    return deviation;
  }

  /** The name in flags and tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
