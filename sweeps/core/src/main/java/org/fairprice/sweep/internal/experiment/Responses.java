package org.fairprice.sweep.internal.experiment;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Scale;

/** The columns of an impulse response, and how they are drawn. */
public final class Responses {
  private Responses() {}

  /** Some variables and any path of the shock itself, in the economy's order. */
  public static List<Endogenous> to(
      Exogenous shock, LinearEconomy economy, List<Endogenous> variables) {
    return Stream.concat(variables.stream(), economy.level(shock).stream())
        .sorted(Comparator.comparingInt(Endogenous::index))
        .toList();
  }

  public static Drawing.Panel panel(Endogenous variable) {
    String title = title(variable);
    return new Drawing.Panel(
        Column.number(variable.name(), variable.unit(), title + ", from the steady state")
            .headed(title),
        scale(variable, "% from steady state"));
  }

  /** Rates are annualised and logs are shown in percent. Any other unit is left as it is. */
  static Scale scale(Endogenous variable, String percent) {
    String title = title(variable);
    return switch (variable.unit()) {
      case Endogenous.RATE -> new Scale(title, "pp, annualised", value -> 400 * value, true);
      case Endogenous.LOG -> new Scale(title, percent, value -> 100 * value, true);
      default -> new Scale(title, "deviation, in the model's units", value -> value, true);
    };
  }

  /** Such as "Natural-rate", to stand before "shock". */
  static String name(Exogenous shock) {
    return capitalised(shock.words(), shock.name(), shock.unit());
  }

  static String title(Endogenous variable) {
    return capitalised(variable.words(), variable.name(), variable.unit());
  }

  /** A bare name in an unknown unit is a user's symbol, such as c, whose case must stay. */
  private static String capitalised(String words, String name, String unit) {
    return words.equals(name) && unit.isEmpty() ? name : Labels.capitalised(words);
  }
}
