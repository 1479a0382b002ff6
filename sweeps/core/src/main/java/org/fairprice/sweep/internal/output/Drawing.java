package org.fairprice.sweep.internal.output;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Curve;
import org.fairprice.engine.calibration.CurveFit;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Scale;

/** What to draw of an experiment's table. Each case is a line. */
public sealed interface Drawing {
  /**
   * A column over the quarters, divided by another if there is one.
   *
   * @param rest its value in the steady state before the shock; without one, that is shown as 0
   * @param cause what drives it, which is drawn beside it if it varies
   */
  record Panel(
      Column column,
      Optional<Column> over,
      Scale scale,
      Optional<Column> rest,
      Optional<Panel> cause) {
    public Panel(Column column, Optional<Column> over, Scale scale) {
      this(column, over, scale, Optional.empty(), Optional.empty());
    }

    public Panel(Column column, Scale scale) {
      this(column, Optional.empty(), scale);
    }

    public Panel from(Column steady) {
      return new Panel(column, over, scale, Optional.of(steady), cause);
    }

    public Panel beside(Panel driver) {
      return new Panel(column, over, scale, rest, Optional.of(driver));
    }
  }

  /**
   * Panels over time. The caption follows the values of the parameters.
   *
   * @param chosen whether the user named the panels, so that none may be left out
   */
  record OverTime(String title, String caption, List<Panel> panels, boolean chosen)
      implements Drawing {}

  /**
   * The steady markup and employment against inflation, from the sweep's outputs of those names.
   */
  record PhillipsCurves() implements Drawing {}

  /** A bar for each row of a case, under these names, divided among some columns. */
  record Shares(String title, List<String> rows, List<Column> parts) implements Drawing {}

  /** A column, and the parts that add up to it. */
  record Stack(Column total, List<Column> parts, Scale scale) {}

  /** A panel of stacked bars for each, over quarters that may start at a year of the calendar. */
  record Stacks(String title, String caption, List<Stack> stacks, Optional<Double> firstYear)
      implements Drawing {}

  /** A curve, and the path that is fitted to it at a point, which no table holds. */
  record Fit(Curve curve, Function<Parameters, CurveFit> at) implements Drawing {}
}
