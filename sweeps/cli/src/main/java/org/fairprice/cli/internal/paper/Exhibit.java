package org.fairprice.cli.internal.paper;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Table;

/** A table, and the figure that shows it, if it has one. */
record Exhibit(Optional<Figure> figure, Table data) {
  Exhibit(Figure figure, Table data) {
    this(Optional.of(figure), data);
  }

  /** The values of θ, γ, ε and δ, and of any of these others that is not the paper's. */
  static String calibration(Parameters point, Collection<Parameter> others) {
    Set<Parameter> named =
        EnumSet.of(Parameter.THETA, Parameter.GAMMA, Parameter.EPSILON, Parameter.DELTA);
    others.stream()
        .filter(p -> Double.compare(point.get(p), p.defaultValue()) != 0)
        .forEach(named::add);
    return Labels.values(named, point);
  }
}
