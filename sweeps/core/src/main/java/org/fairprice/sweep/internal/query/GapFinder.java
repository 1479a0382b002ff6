package org.fairprice.sweep.internal.query;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;

/**
 * Finds why one output is missing from a stored row. The row's status is the earliest reason among
 * all its outputs, and so may be another's. Where it may be, this output is solved again alone.
 */
final class GapFinder {
  private final List<ModelParameter> varying;
  private final List<Column> columns = new ArrayList<>();
  private final boolean hasStatus;
  private final boolean isSweep;
  private final PointBatch point = PointBatch.of(Parameters.defaults());

  /** The drawn output; empty if the result lacks a parameter that it needs. */
  private final List<Output> solvable;

  private final Evaluator evaluator;
  private final Results results;

  GapFinder(Selection selection, Column drawn) {
    selection.columns().stream()
        .filter(c -> selection.parameter(c).isPresent())
        .forEach(columns::add);
    varying = columns.stream().flatMap(column -> column.parameter().stream()).toList();
    hasStatus = Column.names(selection.columns()).contains(Column.STATUS.name());
    if (hasStatus) {
      columns.add(selection.column(Column.STATUS.name()));
    }
    Specification stored = selection.result().specification();
    point.set(0, stored.fixed());
    isSweep = stored.command().equals(Specification.SWEEP);
    Predicate<ModelParameter> isKnown = p -> varying.contains(p) || !selection.varies(p);
    solvable =
        stored.economies().output(drawn.name()).stream()
            .filter(output -> output.inputs().stream().allMatch(isKnown))
            .filter(output -> Calibrator.inputs(stored.targets()).stream().allMatch(isKnown))
            .toList();
    evaluator = new Evaluator(solvable, Kernel.SCALAR);
    results = evaluator.newResults(1);
  }

  /** The columns that {@link #explain} needs. */
  List<Column> columns() {
    return columns;
  }

  Gap explain(List<Cells> cells, int row) {
    String label = hasStatus ? String.valueOf(cells.get(varying.size()).text(row)) : "ok";
    Status status = Names.require("status", label, Status.class);
    // These statuses rank last, so they can hide no other reason, and are slow to find again.
    if (!isSweep || status.compareTo(Status.NO_SADDLE_PATH) > 0) {
      return Gap.of(status);
    }
    if (solvable.isEmpty()) {
      return Gap.UNEXPLAINED;
    }
    for (int p = 0; p < varying.size(); p++) {
      Cells column = cells.get(p);
      ModelParameter parameter = varying.get(p);
      double value =
          column.column().isText()
              ? parameter.categories().indexOf(String.valueOf(column.text(row)))
              : column.numbers()[row];
      if (!parameter.allows(value) || (parameter.isTarget() && Double.isNaN(value))) {
        return Gap.of(status);
      }
      point.fill(0, 1, parameter, value);
    }
    evaluator.evaluate(point, results);
    Reason reason = results.reason(solvable.get(0), 0);
    if (reason == Reason.NONE) {
      // The row came with its status from a points file, or the two kernels differ.
      return Gap.of(status);
    }
    return reason == Reason.INDETERMINATE ? Gap.INDETERMINATE : Gap.of(reason.status());
  }
}
