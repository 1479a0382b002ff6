package org.fairprice.sweep.internal.query;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Status;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.design.ListedCursor;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.output.Output;
import org.fairprice.sweep.internal.output.Outputs;
import org.fairprice.sweep.internal.spec.Setting;
import org.fairprice.sweep.internal.spec.StoredSpecification;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * Finds why one output is missing from a stored row. The row's status is the earliest reason among
 * all its outputs, and so may be another's. Where it may be, this output is solved again alone.
 */
final class GapFinder extends ListedCursor {
  private final List<Column> columns;
  private final List<Parameter> varying;
  private final boolean hasStatus;
  private final boolean isResponse;
  private final @Nullable BlockEvaluator evaluator;
  private final double[] point;

  private GapFinder(Selection selection, Column drawn, List<Parameter> varying) {
    super(varying);
    this.varying = varying;
    point = new double[varying.size()];
    hasStatus = Column.names(selection.columns()).contains(Column.STATUS.name());
    columns =
        Stream.concat(
                varying.stream().map(Parameter::label),
                Stream.of(Column.STATUS.name()).filter(name -> hasStatus))
            .map(selection::column)
            .toList();
    StoredSpecification stored = selection.result().specification();
    Optional<Output> output =
        Outputs.parse(stored.entries().getOrDefault(Setting.OUTPUTS.name(), "default")).stream()
            .filter(found -> found.name().equals(drawn.name()))
            .findFirst();
    Set<Parameter> needed = output.map(found -> found.dependence().parameters()).orElse(Set.of());
    isResponse = needed.contains(Parameter.PSI);
    Parameters fixed = Parameters.defaults();
    for (Parameter parameter : needed) {
      fixed = fixed.with(parameter, stored.fixedValue(parameter).orElse(parameter.defaultValue()));
    }
    boolean known =
        output.isPresent()
            && needed.stream()
                .allMatch(p -> varying.contains(p) || stored.fixedValue(p).isPresent());
    evaluator =
        known
            ? new BlockEvaluator(
                this, varying, List.of(), fixed, List.of(output.get()), Kernel.SCALAR)
            : null;
  }

  static GapFinder of(Selection selection, Column drawn) {
    return new GapFinder(
        selection,
        drawn,
        selection.columns().stream()
            .flatMap(column -> Slice.parameter(column).stream())
            .sorted()
            .toList());
  }

  /** The columns that {@link #explain} needs. */
  List<Column> columns() {
    return columns;
  }

  Gap explain(List<Cells> cells, int row) throws IOException {
    String status = hasStatus ? String.valueOf(cells.get(varying.size()).text(row)) : "";
    boolean mayBeAnothers =
        !status.equals(Status.FAIRNESS_NOT_POSITIVE.label())
            && !status.equals(Status.NOT_CONVERGED.label());
    if (mayBeAnothers && evaluator != null) {
      Arrays.setAll(
          point,
          p ->
              cells.get(p).column().isText()
                  ? varying.get(p).categories().indexOf(cells.get(p).text(row))
                  : cells.get(p).numbers()[row]);
      List<Cells> alone = evaluator.evaluate(0, 1).cells();
      status = String.valueOf(alone.get(alone.size() - 1).textAtRow(0));
    }
    if (isResponse && status.equals(Status.NO_SADDLE_PATH.label())) {
      return Gap.INDETERMINATE;
    }
    String name = status.toUpperCase(Locale.ROOT);
    return Arrays.stream(Gap.values())
        .filter(gap -> gap.name().equals(name))
        .findFirst()
        .orElse(Gap.UNEXPLAINED);
  }

  @Override
  protected void load(long firstRow, int count, double[][] into) {
    for (int p = 0; p < point.length; p++) {
      into[p][0] = point[p];
    }
  }
}
