package org.fairprice.sweep.internal.experiment;

import java.util.List;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Scale;

/** The columns of an impulse response, and how the paper draws them. */
public final class Responses {
  /** Those that the paper draws, in its order. */
  public static final List<Variable> DRAWN =
      List.of(
          Variable.SHOCK_LEVEL,
          Variable.INFLATION,
          Variable.PERCEIVED_MARKUP,
          Variable.MARKUP,
          Variable.EMPLOYMENT,
          Variable.OUTPUT);

  private Responses() {}

  public static Drawing.Panel panel(Variable variable, Shock shock) {
    String shockTitle =
        shock == Shock.MONETARY
            ? "Exogenous part of the interest rate"
            : Labels.heading(shock.label());
    String title = variable == Variable.SHOCK_LEVEL ? shockTitle : Labels.heading(variable.label());
    boolean rate = isRate(variable, shock);
    return new Drawing.Panel(
        Column.number(
            variable.label(),
            rate ? "fraction per quarter" : "log deviation",
            title + ", from the steady state"),
        rate
            ? new Scale(title, "pp, annualised", value -> 400 * value, true)
            : new Scale(title, "% from steady state", value -> 100 * value, true));
  }

  public static boolean isRate(Variable variable, Shock shock) {
    return (variable == Variable.SHOCK_LEVEL ? shock.firstValue().unit() : variable.unit())
        .endsWith("per quarter");
  }

  /** Such as "Natural-rate", to stand before "shock". */
  static String name(Shock shock) {
    return Labels.heading(shock.label()).replace(' ', '-');
  }
}
