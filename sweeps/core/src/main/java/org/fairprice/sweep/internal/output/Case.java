package org.fairprice.sweep.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.jspecify.annotations.Nullable;

/** One point in one variant, and the rows that an experiment fills for it. They start empty. */
public final class Case {
  private final Parameters asked;
  private final int variant;
  private final Map<Column, Cells> cells;
  private final int first;
  private final int rows;
  final List<String> remarks = new ArrayList<>();
  @Nullable Supplier<NoSolutionException> shortfall;

  Case(Parameters asked, int variant, Map<Column, Cells> cells, int first, int rows) {
    this.asked = asked;
    this.variant = variant;
    this.cells = cells;
    this.first = first;
    this.rows = rows;
  }

  /** The point, with any targets yet to be met. */
  public Parameters asked() {
    return asked;
  }

  /** The point with its targets met, which a remark reports. */
  public Parameters met() {
    return met(asked);
  }

  /** The same, once an economy has given the point its own values. */
  public Parameters met(Parameters completed) {
    Parameters met = Calibrator.meet(completed);
    List<Parameter> implied = Calibrator.implied(asked.targets());
    if (!implied.isEmpty()) {
      remark("The targets imply " + Labels.values(implied, met) + ".");
    }
    return met;
  }

  public int rows() {
    return rows;
  }

  public int variant() {
    return variant;
  }

  public void set(Column column, IntToDoubleFunction byRow) {
    double[] numbers = cells(column).numbers();
    for (int row = 0; row < rows; row++) {
      numbers[first + row] = byRow.applyAsDouble(row);
    }
  }

  /** The same number in every row. */
  public void set(Column column, double value) {
    set(column, row -> value);
  }

  /** The same text in every row. */
  public void set(Column column, @Nullable String text) {
    IntStream.range(first, first + rows).forEach(row -> cells(column).setText(row, text));
  }

  /** A text for each row. */
  public void setTexts(Column column, List<String> texts) {
    IntStream.range(0, rows).forEach(row -> cells(column).setText(first + row, texts.get(row)));
  }

  /** Says why a row lacks some of its values. Of two reasons, the earlier stands. */
  public void mark(int row, Reason reason) {
    double[] reasons = cells(Column.REASON).numbers();
    if (reason != Reason.NONE
        && !(reasons[first + row] > 0 && reasons[first + row] < reason.ordinal())) {
      reasons[first + row] = reason.ordinal();
      cells(Column.STATUS).numbers()[first + row] = reason.status().ordinal();
    }
  }

  /**
   * Marks every row with any reason, and keeps their values. A run of this case alone ends with the
   * exception.
   */
  public void fallShort(Reason reason, Supplier<NoSolutionException> why) {
    IntStream.range(0, rows).forEach(row -> mark(row, reason));
    shortfall = reason == Reason.NONE ? shortfall : why;
  }

  /** A sentence for standard error. One that starts with "Warning: " is told even with bands. */
  public void remark(String sentence) {
    remarks.add(sentence);
  }

  /** Why some outputs lack a value at a point, in the words of the first that does. */
  public static NoSolutionException whyMissing(
      Reason reason, List<Output> outputs, Parameters point) {
    return new NoSolutionException(
        reason,
        outputs.stream()
            .flatMap(output -> output.explain(point).stream())
            .findFirst()
            .orElse("Some outputs have no value here."));
  }

  private Cells cells(Column column) {
    return Objects.requireNonNull(cells.get(column));
  }
}
