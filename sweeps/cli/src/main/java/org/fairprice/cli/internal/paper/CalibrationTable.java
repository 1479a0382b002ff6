package org.fairprice.cli.internal.paper;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Table;

/** The parameters of the paper's simulations, each with the moment that it gives at a point. */
final class CalibrationTable {
  private static final String COMMON = "both";
  private static final String FAIRNESS = "fairness";
  private static final String TEXTBOOK = "textbook";

  private final Parameters point;
  private final Table table =
      new Table()
          .texts("model")
          .columns(Column.Type.NAMES, "parameter")
          .numbers("value")
          .texts("moment")
          .numbers("implied");

  private CalibrationTable(Parameters point) {
    this.point = point;
  }

  /** Moments are at zero inflation. One that does not exist is left empty. */
  static Table at(Parameters point) {
    List<Output> outputs =
        Stream.of("markup", "passthrough_impact", "passthrough_2y").map(Output::named).toList();
    Results results =
        new Evaluator(outputs, Kernel.SCALAR)
            .evaluate(PointBatch.of(point.with(Parameter.INFLATION, 0)));
    double markup = results.value(outputs.get(0), 0);
    double impact = results.value(outputs.get(1), 0);
    double later = results.value(outputs.get(2), 0);
    CalibrationTable rows = new CalibrationTable(point);
    rows.add(COMMON, Parameter.DELTA, "real return, % a year", delta -> -400 * Math.log(delta));
    rows.add(COMMON, Parameter.ALPHA, "labour share", alpha -> alpha / markup);
    rows.add(COMMON, Parameter.ETA, "Frisch elasticity", eta -> 1 / eta);
    rows.add(COMMON, Parameter.PSI, "response of the real rate", psi -> psi - 1);
    for (Parameter persistence : List.of(Parameter.RHO_MONETARY, Parameter.RHO_TECHNOLOGY)) {
      rows.add(COMMON, persistence, "half-life, quarters", rho -> Math.log(0.5) / Math.log(rho));
    }
    rows.add(FAIRNESS, Parameter.EPSILON, "markup", epsilon -> markup);
    rows.add(FAIRNESS, Parameter.THETA, "passthrough on impact", theta -> impact);
    rows.add(FAIRNESS, Parameter.GAMMA, "passthrough after two years", gamma -> later);
    rows.add(TEXTBOOK, Parameter.TEXTBOOK_EPSILON, "markup", epsilon -> epsilon / (epsilon - 1));
    rows.add(TEXTBOOK, Parameter.XI, "life of a price, quarters", xi -> 1 / (1 - xi));
    return rows.table;
  }

  private void add(String model, Parameter parameter, String moment, DoubleUnaryOperator implied) {
    double value = point.get(parameter);
    table.add(model, parameter.label(), value, moment, implied.applyAsDouble(value));
  }
}
