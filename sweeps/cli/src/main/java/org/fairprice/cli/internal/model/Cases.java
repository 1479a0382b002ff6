package org.fairprice.cli.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairprice.cli.internal.chart.Spread;
import org.fairprice.sweep.internal.output.CaseEvaluator;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Table;

/** An experiment's table, case by case. */
final class Cases {
  /** As many as can be told apart in a picture. */
  private static final int MOST_LINES = 8;

  private final Plan plan;
  private final Experiment experiment;
  private final List<Case> all = new ArrayList<>();

  /** Consecutive rows of a block; blocks hold whole points, so no case straddles two. */
  record Case(Block block, int firstRow, int rows, int variant) {
    double first(Column column) {
      return block.cells(column).numberAtRow(firstRow);
    }

    double[] numbers(Column column) {
      Cells cells = block.cells(column);
      double[] numbers = new double[rows];
      Arrays.setAll(numbers, row -> cells.numberAtRow(firstRow + row));
      return numbers;
    }

    boolean hasAny(Column column) {
      return !Arrays.stream(numbers(column)).allMatch(Double::isNaN);
    }

    boolean hasAll(Column column) {
      return Arrays.stream(numbers(column)).noneMatch(Double::isNaN);
    }
  }

  /** The cases behind one line, or one panel of bars. */
  record Group(String name, List<Case> cases) {
    Spread spread(Function<Case, double[]> curve) {
      return Spread.of(cases.stream().map(curve).toList());
    }

    /** Row by row, over the cases that have a value; NaN if none has. */
    double[] mean(Column column) {
      List<double[]> curves = cases.stream().map(each -> each.numbers(column)).toList();
      return IntStream.range(0, cases.get(0).rows())
          .mapToDouble(
              row ->
                  curves.stream()
                      .mapToDouble(curve -> curve[row])
                      .filter(Double::isFinite)
                      .average()
                      .orElse(Double.NaN))
          .toArray();
    }
  }

  Cases(Plan plan, Table table) {
    this.plan = plan;
    experiment = plan.experiment().orElseThrow();
    int rows = experiment.rowsPerCase();
    for (Block block : table.blocks()) {
      for (int row = 0; row < block.rows(); row += rows) {
        all.add(new Case(block, row, rows, all.size() % experiment.variants()));
      }
    }
  }

  /** Whether there are too many to draw one by one. */
  static boolean areMany(Plan plan) {
    return plan.cases() > MOST_LINES;
  }

  boolean areMany() {
    return areMany(plan);
  }

  Plan plan() {
    return plan;
  }

  List<Case> all() {
    return all;
  }

  /** Each case alone or, if they are many, those of each model together. */
  List<Group> groups() {
    if (!areMany()) {
      return all.stream()
          .map(
              c ->
                  new Group(
                      CaseEvaluator.name(experiment, c.block(), c.firstRow(), c.variant()),
                      List.of(c)))
          .toList();
    }
    return byVariant();
  }

  /** Those of each model together. */
  List<Group> byVariant() {
    return IntStream.range(0, experiment.variants())
        .mapToObj(
            v -> new Group(experiment.name(v), all.stream().filter(c -> c.variant() == v).toList()))
        .toList();
  }

  boolean isSolved(Group group) {
    return group.cases().stream().anyMatch(this::isSolved);
  }

  /** A case with a solution may still lack a variable, as passthrough is lacking after a series. */
  boolean isSolved(Case one) {
    return experiment.ownColumns().stream()
        .filter(column -> column.role() == Column.Role.RESULT && !column.isText())
        .anyMatch(one::hasAny);
  }
}
