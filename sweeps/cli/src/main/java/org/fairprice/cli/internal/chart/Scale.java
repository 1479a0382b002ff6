package org.fairprice.cli.internal.chart;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.TransitionVariable;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.sweep.internal.table.Labels;

/**
 * How a variable is shown over time, in the paper's units.
 *
 * @param shown from the number in a table to the number on the axis
 */
public record Scale(String title, String unit, DoubleUnaryOperator shown, boolean showsZero) {
  /** The impulse responses that the paper draws, in its order. */
  public static final List<Variable> RESPONSES =
      List.of(
          Variable.SHOCK_LEVEL,
          Variable.INFLATION,
          Variable.PERCEIVED_MARKUP,
          Variable.MARKUP,
          Variable.EMPLOYMENT,
          Variable.OUTPUT);

  private static final String PERCENT_CHANGE = "% change";

  /** An impulse response. */
  public static Scale of(Variable variable, Shock shock) {
    boolean isShock = variable == Variable.SHOCK_LEVEL;
    String title =
        isShock
            ? (shock == Shock.MONETARY ? "Exogenous part of the interest rate" : "Technology")
            : Labels.heading(variable.label());
    return isRate(variable, shock)
        ? new Scale(title, "pp, annualised", value -> 400 * value, true)
        : new Scale(title, "% from steady state", value -> 100 * value, true);
  }

  public static boolean isRate(Variable variable, Shock shock) {
    return variable == Variable.INFLATION
        || variable == Variable.INTEREST_RATE
        || (variable == Variable.SHOCK_LEVEL && shock == Shock.MONETARY);
  }

  public static Scale of(TransitionVariable variable) {
    String title = Labels.heading(variable.label());
    return switch (variable) {
      case INFLATION, INTEREST_RATE -> new Scale(title, "% a year", value -> 400 * value, true);
      case EMPLOYMENT, OUTPUT -> new Scale(title, PERCENT_CHANGE, value -> 100 * value, true);
      case MARKUP, PERCEIVED_MARKUP, FAIRNESS -> level(title);
    };
  }

  public static Scale level(String title) {
    return new Scale(title, "Level", value -> value, false);
  }

  /** A ratio to the value without the shock. */
  public static Scale change(String title) {
    return new Scale(title, PERCENT_CHANGE, ratio -> 100 * (ratio - 1), true);
  }

  /** A line through these values, which start in quarter 0. */
  public Series line(String name, double[] values) {
    return new Series(
        name,
        IntStream.range(0, values.length).asDoubleStream().toArray(),
        Arrays.stream(values).map(shown).toArray());
  }
}
