package org.fairprice.sweep.internal.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Sharing;
import org.fairprice.sweep.internal.table.TextFormat;

/**
 * Computes an experiment's table, a block of whole points at a time. A sweep's evaluator gives each
 * point's own columns, which its rows then share.
 */
public final class CaseEvaluator implements BlockSource {
  private final Experiment experiment;
  private final Design design;
  private final Parameters fixed;
  private final Design.Cursor cursor;
  private final BlockEvaluator perPoint;
  private final Consumer<Case> solver;
  private final int rowsPerPoint;
  private final int rowsPerCase;
  private final Map<Column, Cells> own = new LinkedHashMap<>();
  private final List<Cells> indices = new ArrayList<>();
  private Remarks remarks = Remarks.NONE;

  public CaseEvaluator(Experiment experiment, Design design, Parameters fixed) {
    this.experiment = experiment;
    this.design = design;
    this.fixed = fixed;
    cursor = design.cursor();
    List<Output> outputs = new ArrayList<>(List.of(Output.named(Column.REASON.name())));
    experiment.outputs().stream().filter(output -> !outputs.contains(output)).forEach(outputs::add);
    perPoint =
        new BlockEvaluator(cursor, design.varying(), design.kept(), fixed, outputs, Kernel.SCALAR);
    solver = experiment.solver.get();
    rowsPerCase = experiment.rowsPerCase();
    rowsPerPoint = rowsPerCase * experiment.variants();
    Stream.concat(experiment.results.stream(), Stream.of(Column.STATUS, Column.REASON))
        .forEach(column -> own.put(column, new Cells(column)));
    for (Experiment.Index index : experiment.indices) {
      List<List<Object>> values =
          IntStream.range(0, rowsPerPoint)
              .mapToObj(row -> List.of(experiment.indexAt(index, row)))
              .toList();
      indices.addAll(Block.of(List.of(index.column()), values).cells());
    }
  }

  @Override
  public Block evaluate(long firstRow, int rows) throws IOException {
    Block points = perPoint.evaluate(firstRow / rowsPerPoint, rows / rowsPerPoint);
    own.values().forEach(cells -> cells.reset(Sharing.none(rows)).clear());
    remarks = Remarks.NONE;
    for (int row = 0; row < rows; row += rowsPerCase) {
      solve(points, row);
    }
    List<Cells> all = new ArrayList<>(own.values());
    for (Cells index : indices) {
      index.sharing().cycle(rows, 1, 0, rowsPerPoint);
      all.add(index);
    }
    Sharing byPoint = new Sharing().cycle(rows, rowsPerPoint, 0, points.rows());
    for (Cells cells : points.cells()) {
      if (!own.containsKey(cells.column())) {
        Cells spread = new Cells(experiment.beside(cells.column())).reset(byPoint);
        IntStream.range(0, points.rows())
            .forEach(point -> spread.copy(point, cells, cells.sharing().slotOfRow(point)));
        all.add(spread);
      }
    }
    return new Block(rows, all);
  }

  @Override
  public Remarks remarks() {
    return remarks;
  }

  private void solve(Block points, int firstRow) {
    int point = firstRow / rowsPerPoint;
    int variant = firstRow % rowsPerPoint / rowsPerCase;
    byte earlier = cursor.earlierStatus(point);
    Case next =
        new Case(
            earlier == 0 ? parameters(points, point) : fixed, variant, own, firstRow, rowsPerCase);
    next.set(Column.STATUS, earlier);
    if (earlier != 0) {
      return;
    }
    next.set(Column.REASON, Reason.NONE.ordinal());
    boolean alone = design.varying().isEmpty() && rowsPerPoint == rowsPerCase;
    Reason lacking = Reason.values()[(int) points.cells(Column.REASON).numberAtRow(point)];
    next.fallShort(lacking, () -> Case.whyMissing(lacking, experiment.outputs(), next.asked()));
    Optional<NoSolutionException> failure = attempt(next);
    if (!alone) {
      failure.ifPresent(e -> next.remark(Remarks.WARNING + e.getMessage()));
    }
    Optional<NoSolutionException> shortfall =
        Optional.ofNullable(alone ? next.shortfall : null).map(Supplier::get);
    for (String text : next.remarks) {
      remarks = remarks.plus(text, () -> alone ? "" : name(experiment, points, point, variant));
    }
    if (failure.isPresent() || shortfall.isPresent()) {
      int failed = failure.isPresent() ? 1 : 0;
      remarks = remarks.plus(new Remarks(Map.of(), failed, failure.or(() -> shortfall)));
    }
  }

  private Optional<NoSolutionException> attempt(Case next) {
    try {
      solver.accept(next);
      return Optional.empty();
    } catch (NoSolutionException e) {
      experiment.results.stream()
          .filter(column -> !column.isText())
          .forEach(column -> next.set(column, Double.NaN));
      next.fallShort(e.reason(), () -> e);
      return Optional.of(e);
    }
  }

  private Parameters parameters(Block points, int point) {
    Parameters result = fixed;
    for (int p = 0; p < design.varying().size(); p++) {
      result = result.with(design.varying().get(p), points.cells().get(p).numberAtRow(point));
    }
    return result;
  }

  /**
   * What tells a case from the others, from a row of its point: the user's own text, its values
   * such as "χ = 0.7", and the variant.
   */
  public static String name(Experiment experiment, Block block, int row, int variant) {
    List<String> own = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (Cells cells : block.cells()) {
      Column column = cells.column();
      if (column.isKept()) {
        own.add(TextFormat.printable(Objects.requireNonNullElse(cells.textAtRow(row), "")));
      } else if (column.role() == Column.Role.PARAMETER
          && !experiment.ownColumns().contains(column)) {
        values.add(Labels.value(column.parameter().orElseThrow(), cells.numberAtRow(row)));
      }
    }
    return Lists.join(own, values, List.of(experiment.name(variant))).stream()
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
