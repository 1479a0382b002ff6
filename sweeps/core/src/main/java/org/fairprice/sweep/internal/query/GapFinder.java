package org.fairprice.sweep.internal.query;

import java.util.List;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Status;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;

/**
 * Finds why one output is missing from a stored row. The row's status is the earliest reason among
 * all its outputs, and so may be another's. Where it may be, this output is solved again alone.
 */
final class GapFinder {
  private final List<Parameter> varying;
  private final List<Column> columns;
  private final boolean hasStatus;
  private final PointBatch point = PointBatch.of(Parameters.defaults());

  /** The drawn output; empty if the result lacks a parameter that it needs. */
  private final List<Output> solvable;

  private final Evaluator evaluator;
  private final Results results;

  GapFinder(Selection selection, Column drawn) {
    varying =
        selection.columns().stream().flatMap(column -> Slice.parameter(column).stream()).toList();
    hasStatus = Column.names(selection.columns()).contains(Column.STATUS.name());
    columns =
        Stream.concat(
                varying.stream().map(Parameter::label),
                Stream.of(Column.STATUS.name()).filter(name -> hasStatus))
            .map(selection::column)
            .toList();
    Specification stored = selection.result().specification();
    point.set(0, stored.fixed());
    solvable =
        Output.find(drawn.name()).stream()
            .filter(
                output ->
                    output.dependsOn().stream()
                        .allMatch(p -> varying.contains(p) || stored.fixedValue(p).isPresent()))
            .toList();
    evaluator = new Evaluator(solvable, Kernel.SCALAR);
    results = evaluator.newResults(1);
  }

  /** The columns that {@link #explain} needs. */
  List<Column> columns() {
    return columns;
  }

  Gap explain(List<Cells> cells, int row) {
    String status = hasStatus ? String.valueOf(cells.get(varying.size()).text(row)) : "";
    // These two come last, so they are no other output's, and they are slow to find again.
    if (status.equals(Status.FAIRNESS_NOT_POSITIVE.label())) {
      return Gap.FAIRNESS_NOT_POSITIVE;
    }
    if (status.equals(Status.NOT_CONVERGED.label())) {
      return Gap.NOT_CONVERGED;
    }
    if (solvable.isEmpty()) {
      return Gap.UNEXPLAINED;
    }
    for (int p = 0; p < varying.size(); p++) {
      Cells column = cells.get(p);
      point.fill(
          0,
          1,
          varying.get(p),
          column.column().isText()
              ? varying.get(p).categories().indexOf(column.text(row))
              : column.numbers()[row]);
    }
    evaluator.evaluate(point, results);
    return switch (results.reason(solvable.get(0), 0)) {
      case NO_STEADY_STATE -> Gap.NO_STEADY_STATE;
      case NO_STABLE_PATH -> Gap.NO_SADDLE_PATH;
      case INDETERMINATE -> Gap.INDETERMINATE;
      case FAIRNESS_REACHES_ZERO -> Gap.FAIRNESS_NOT_POSITIVE;
      case NONE, PATH_FOLDS_BACK, WORK_LIMIT, OVERFLOW, DEFLATIONARY_SPIRAL -> Gap.NOT_CONVERGED;
    };
  }
}
